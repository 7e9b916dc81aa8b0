// Margin from a risk file, and what becomes of a damaged one.
#include "import/cme/risk_file.hpp"

#include "base/random.hpp"
#include "import/cme/risk_files.hpp"
#include "run/margin/margin_books.hpp"
#include "support/zip.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Files with_risk_file(std::string text) {
  Files files = example_book();
  files["grains.pa2"] = std::move(text);
  return files;
}

Files with_change(std::string_view old, std::string_view with) {
  return with_risk_file(replaced(example_file("grains.pa2"), old, with));
}

Lines totals_of(const Results& results) {
  Lines totals;
  for (const MarginLine& line : margin_lines(results)) {
    totals.push_back(fmt::format("{},{},{},{}", line.account, line.standing.maintenance, line.standing.initial,
                                 line.standing.option_value));
  }
  return totals;
}

/// From a separate calculator, which gives all of CME's published examples.
Lines expected_totals() {
  return {"CALENDAR,1200.00,1320.00,0.00",
          "CORN,900.00,990.00,0.00",
          "FAR-SHORT,200.00,220.00,-62.50",
          "NEGATIVE-STRIKE,103.85,114.24,-25.00",
          "OPTIONS-ACROSS,11999.23,13199.15,9000.00",
          "SHORT-STRANGLE,3105.00,3415.50,-6812.50",
          "SPREAD-CALL-HEDGED,2000.00,2200.00,-15250.00",
          "SPREAD-CALL-LONG,6801.25,7481.38,15250.00",
          "SPREAD-CALL-SHORT,7231.25,7954.38,-15250.00",
          "THREE-GRAINS,5476.25,6023.88,0.00",
          "WHEAT-CORN,1046.25,1150.88,0.00"};
}

TEST(RiskFile, TheExampleGivesItsExpectedFigures) {
  const Results results = run_of(example_book());
  EXPECT_EQ(totals_of(results), expected_totals());
  EXPECT_THAT(in_words(results.margin.warnings), IsEmpty());
  EXPECT_THAT(margin_rows(results, "WHEAT-CORN"),
              ElementsAre("2020-05-27,WHEAT-CORN,C,900.00,0.00,0.00,495.00,0.00,405.00,445.50,0.00,span-file,",
                          "2020-05-27,WHEAT-CORN,W,1425.00,0.00,0.00,783.75,0.00,641.25,705.38,0.00,span-file,"));
  EXPECT_THAT(margin_rows(results, "SPREAD-CALL-HEDGED"), testing::Each(HasSubstr("span-file,split-estimate")));
}

TEST(RiskFile, ItMayBeZippedTwiceGivenOrHaveWindowsLineEnds) {
  Files others = example_book();
  const std::string text = others.extract("grains.pa2").mapped();
  for (const char* name : {"cme.20200527.s.pa2.zip", "downloads.zip"}) {
    Files files = others;
    files[name] = zipped({{"cme.20200527.s.pa2", text}});
    EXPECT_EQ(totals_of(run_of(files)), expected_totals()) << name;
    files["cme.20200527.s.PA2"] = fmt::format("{}\r\n", fmt::join(split(text, "\n"), "\r\n"));
    EXPECT_EQ(totals_of(run_of(files)), expected_totals()) << name;
  }
}

TEST(RiskFile, PiecesOfAnySizeReadTheSameAndOnlyWhatIsHeldIsKept) {
  const std::string text = example_file("grains.pa2");
  RiskWants wants = risk_wants(margin_rules());
  wants.options = {instrument("wheat-corn 2020-12 P -10"), instrument("wheat-corn 2020-12 P 10")};
  for (const std::size_t size : {1, 7, 123, 4096}) {
    const auto stream = [&](const auto& take) {
      for (std::size_t at = 0; at < text.size(); at += size) take(std::string_view(text).substr(at, size));
    };
    const ReadRiskFile read = read_risk_file("x.pa2", stream, wants);
    ASSERT_EQ(read.options.size(), 1U) << size;
    EXPECT_EQ(read.options[0].option.instrument, instrument("wheat-corn 2020-12 P -10"));
    EXPECT_EQ(real(read.options[0].option.value), 6.25);
  }
}

TEST(RiskFile, EveryCutWithinALineNamesThatLine) {
  const std::string text = example_file("grains.pa2");
  const RiskWants wants = risk_wants(margin_rules());
  for (const char* start : {"81CBTW ", "82CBTW ", "B CBTW ", "3 W ", "6 ALL0002", "Z CBT"}) {
    const std::size_t first = text.find(start);
    const auto line = 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(first), '\n');
    for (const std::size_t kept : {1, 2, 20, 56}) {
      const std::string cut = text.substr(0, first + kept);
      EXPECT_THAT([&] { read_risk_file("x.pa2", [&](const auto& take) { take(cut); }, wants); },
                  testing::ThrowsMessage<BadInput>(HasSubstr(fmt::format("x.pa2:{}:", line))))
          << start << kept;
    }
  }
}

TEST(RiskFile, ACutBetweenLinesIsAnErrorOrAWarning) {
  const std::string text = example_file("grains.pa2");
  EXPECT_THAT(errors_of(with_risk_file(text.substr(0, text.find("82CBTC ")))),
              ElementsAre(Says("grains.pa2:12", "ends after the first half")));
  EXPECT_THAT(errors_of(with_risk_file(text.substr(0, text.find("X M")))), ElementsAre(HasSubstr("legs (records Z)")));
  EXPECT_THAT(in_words(run_of(with_risk_file(text.substr(0, text.find("6 ALL")))).warnings()),
              Contains(HasSubstr("no credit between commodities")));
}

TEST(RiskFile, AShuffledOrForeignFileIsRefusedAtALine) {
  const std::string text = example_file("grains.pa2");
  Random random(15);
  for (int trial = 0; trial < 5; ++trial) {
    std::vector<std::string_view> lines = split(text, "\n");
    for (std::size_t i = lines.size() - 1; i > 1; --i)
      std::swap(lines[i], lines[1 + random.below(static_cast<std::int64_t>(i))]);
    EXPECT_THAT(errors_of(with_risk_file(fmt::format("{}\n", fmt::join(lines, "\n")))),
                ElementsAre(testing::ContainsRegex("^grains.pa2:[0-9]+: ")));
  }
  for (const std::string& foreign :
       Lines{"", "<?xml version='1.0'?>\n<spanFile/>\n", "date,contract\n", std::string(9000, 'x')})
    EXPECT_THAT(errors_of(with_risk_file(foreign)), ElementsAre(Says("grains.pa2:1", "expanded layout")));
  EXPECT_THAT(errors_of(with_risk_file(text + text)), ElementsAre(HasSubstr("a second risk file")));
  EXPECT_THAT(errors_of(with_change("00600+00900-", "00600+00x00-")),
              ElementsAre(Says("grains.pa2:13", "columns 61 to 65")));
}

TEST(RiskFile, ARowOfNinesIsACabinetAndALongPriceWins) {
  // The July corn call at 600 is the example's FAR-SHORT, of which it is short ten.
  const std::string first = "000060000000+00000+00000+00000+00000+00000+00000+00000+00000+00000000000001N";
  std::string text = replaced(example_file("grains.pa2"), "000000000000001++00000+C", "000000009999999++00000+C");
  text = replaced(text, "0030020 00050000000000000000000", "0030020 00050000000000000003000");
  EXPECT_EQ(line_of(run_of(with_risk_file(text)), "FAR-SHORT").standing.option_value, dollars("-30"));
  text = replaced(text, first, replaced(first, "001N", "025Y"));
  EXPECT_EQ(line_of(run_of(with_risk_file(text)), "FAR-SHORT").standing.option_value, dollars("-1250"));
}

TEST(RiskFile, TheRiskExponentScalesArraysAndRates) {
  const Results results = run_of(with_change("2 CBT C     0USD", "2 CBT C     1USD"));
  EXPECT_EQ(line_of(results, "CALENDAR").standing.maintenance, dollars("12000"));
}

TEST(RiskFile, WideRecordsHaveDecimals) {
  std::string text = replaced(example_file("grains.pa2"), "PN   C         FUT   ", "PN   C         FUT2  ");
  const std::string name = "CBTC         C         FUT 202007            0000000";
  const std::size_t first = text.find("81" + name);
  text.replace(first, text.find("B CBTC         OOF") - first,
               "83" + name + "00000000+00000000+00030008-00030008-00030008+00030008+00060017-00060017-00060017+\n84" +
                   name + "00060017+00090025-00090025-00090025+00090025+00089125-00089125+10000+000000000003200++\n");
  EXPECT_EQ(line_of(run_of(with_risk_file(text)), "CORN").standing.maintenance, dollars("900.25"));
}

TEST(RiskFile, AnOffsetIsTakenFromTheStrikesOfACombination) {
  Files files = with_change("X MQCW       0000000", "X MQCW       0001000");
  files["opening.csv"] = kOpeningHeader + std::string("2020-05-27,A,wheat-corn,2020-12,C,85,-10,,\n");
  EXPECT_EQ(line_of(run_of(files), "A").standing.maintenance, dollars("7231.25"));
}

TEST(RiskFile, AnOptionOnACombinationThatIsNotSplitStaysWhole) {
  const Results results = run_of(with_change("X MQCW", "X  QCW"));
  EXPECT_EQ(line_of(results, "SPREAD-CALL-SHORT").standing.maintenance, dollars("7230"));
  EXPECT_EQ(line_of(results, "SPREAD-CALL-HEDGED").standing.maintenance, dollars("12461.25"));
}

TEST(RiskFile, ADeltaSplitIsRefusedAndTheOptionIsStillMargined) {
  const Results results = run_of(with_change("X MQCW", "X DQCW"));
  EXPECT_THAT(in_words(results.warnings()), Contains(HasSubstr("cannot split it by method D")));
  EXPECT_EQ(line_of(results, "SPREAD-CALL-SHORT").standing.source, MarginSource::rates);
}

TEST(RiskFile, AContractWithADayCodeIsAnotherContract) {
  std::string text = example_file("grains.pa2");
  for (const char* half : {"81", "82"})
    text = replaced(text, fmt::format("{}CBTC         C         FUT 202007  ", half),
                    fmt::format("{}CBTC         C         FUT 20200715", half));
  EXPECT_THAT(margin_rows(run_of(with_risk_file(text)), "CORN"),
              ElementsAre(HasSubstr("rates,not-in-file other-month")));
}

TEST(RiskFile, AnOldOneIsUsedWithItsAgeUntilANewOneComes) {
  Files files = example_book();
  files["later.csv"] = "date,contract,settle\n2020-06-01,ZCN2020,320\n";
  const Results old = run_of(files);
  EXPECT_EQ(line_of(old, "CORN").standing.maintenance, dollars("900"));
  EXPECT_THAT(line_of(old, "CORN").notes, ElementsAre("The risk file is of 2020-05-27, and 5 days old."));
  EXPECT_THAT(in_words(old.margin.warnings), ElementsAre(Says("grains.pa2", "2020-06-01", "5 days old")));

  files["june.pa2"] = replaced(replaced(files["grains.pa2"], "20200527", "20200601"), "2 CBT C     0", "2 CBT C     1");
  EXPECT_THAT(margin_rows(run_of(files), "CORN"),
              ElementsAre(HasSubstr(",900.00,990.00,"), HasSubstr("old-file"), HasSubstr("old-file"),
                          testing::EndsWith(",9000.00,9900.00,0.00,span-file,")));
}

TEST(RiskFile, OneOfALaterDayIsNotUsedAndOneOfAnEarlierDoesNotLengthenTheBook) {
  const Results too_late = run_of(with_change("20200527", "20200528"));
  EXPECT_THAT(report_rows(too_late, "margin"), IsEmpty());
  EXPECT_THAT(in_words(too_late.warnings()), Contains(Says("grains.pa2:1", "2020-05-28", "gives no margin")));
  const Results results = run_of(with_change("20200527", "20200520"));
  EXPECT_EQ(results.first_day, day("2020-05-27"));
  EXPECT_EQ(line_of(results, "CORN").standing.maintenance, dollars("900"));
}

}  // namespace
}  // namespace sheaf::test
