// Margin from typed rates and from history, and what a position takes when the best source lacks it.
#include "run/margin/margin_books.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

Files holding(Files files, std::string_view positions) {
  files["opening.csv"] = kOpeningHeader;
  for (const std::string_view row : split(positions, "\n")) files["opening.csv"] += fmt::format("2020-05-27,{}\n", row);
  return files;
}

Files on_rates(std::string rates, std::string_view positions) {
  Files files = holding(example_on_rates(), positions);
  files["margin_rates.csv"] = std::move(rates);
  return files;
}

/// Made up. Each price goes up by `step` thousandths of itself and down again, and ends at `last` on 2020-05-27.
std::string zigzag(const std::string& contract, double last, int step, int changes) {
  std::string rows;
  Date date = day("2020-05-27");
  for (int back = 0; back <= changes; ++back, date = margin_rules().calendar().previous_business_day(date))
    rows += fmt::format("{},{},{}\n", date, contract, back % 2 == 0 ? last : last * (1000 + step) / 1000);
  return rows;
}

Files with_history(const std::string& settlements, std::string_view positions) {
  return holding({{"settlements.csv", "date,contract,settle\n" + settlements}}, positions);
}

TEST(TypedRates, GiveTheFilesFiguresForFutures) {
  const Results typed = run_of(example_on_rates());
  const Results filed = run_of(example_book());
  for (const char* account : {"CORN", "CALENDAR", "WHEAT-CORN", "THREE-GRAINS"}) {
    EXPECT_EQ(line_of(typed, account).standing.maintenance, line_of(filed, account).standing.maintenance) << account;
    EXPECT_EQ(line_of(typed, account).standing.initial, line_of(filed, account).standing.initial) << account;
    EXPECT_EQ(line_of(typed, account).standing.source, MarginSource::rates);
  }
  EXPECT_EQ(line_of(typed, "FAR-SHORT").standing.maintenance, dollars("200"));
}

// The example's arrays were made apart from Sheaf, by Black-76 and for the spread by Bachelier. Sheaf's models are the
// American and the two-leg lognormal, whose delta at the money is not quite a half.
TEST(TypedRates, BuildArraysCloseToTheFilesAtTheSamePrices) {
  Files files = example_on_rates();
  files["margin_rates.csv"] = "product,maintenance,vol_scan\nZC,900,22%\nZW,1425,20%\n";
  files["option_settlements.csv"] =
      "date,product,month,right,strike,settle\n2020-05-27,OZC,2020-12,P,300,13\n2020-05-27,OZC,2020-12,C,340,14.25\n"
      "2020-05-27,OZC,2020-12,C,320,22.25\n2020-05-27,OZW,2020-12,C,500,40.25\n"
      "2020-05-27,wheat-corn,2020-12,C,185,30.5\n";
  const Results typed = run_of(files);
  const Results filed = run_of(example_book());
  for (const char* account : {"SHORT-STRANGLE", "OPTIONS-ACROSS", "SPREAD-CALL-SHORT", "SPREAD-CALL-HEDGED"}) {
    const MarginStanding ours = line_of(typed, account).standing;
    const MarginStanding theirs = line_of(filed, account).standing;
    EXPECT_NEAR(in_real_dollars(ours.maintenance) / in_real_dollars(theirs.maintenance), 1, 0.05) << account;
    EXPECT_EQ(ours.option_value, theirs.option_value) << account;
  }
}

TEST(TypedRates, ALaterDateAndANarrowerMonthWin) {
  Files files = on_rates(
      "product,date,month,through,maintenance,initial\nZC,,,,900,1215\nZC,,2020-12,2021-03,700,\n"
      "ZC,2020-05-28,,,1000,\nZC,2019-01-02,2020-09,,800,\n",
      "JUL,ZC,2020-07,,,1,320,\nSEP,ZC,2020-09,,,1,320,\nDEC,ZC,2020-12,,,1,320,");
  const Results before = run_of(files);
  EXPECT_EQ(before.first_day, day("2020-05-27"));
  EXPECT_EQ(line_of(before, "JUL").standing.initial, dollars("1215"));
  EXPECT_EQ(line_of(before, "SEP").standing.maintenance, dollars("800"));
  EXPECT_EQ(line_of(before, "DEC").standing.initial, dollars("945"));
  EXPECT_EQ(line_of(run_of(files, {.through = day("2020-05-28")}), "DEC").standing.initial, dollars("1350"));
}

TEST(TypedRates, AMiniIsAFifthAndAHedgerPostsMaintenance) {
  Files files = holding(example_on_rates(), "A,XC,2020-07,,,7,320,\nA,ZC,2020-07,,,-1,320,\nB,ZC,2020-07,,,1,320,");
  files["accounts.csv"] = "account,member,class\nA,,\nB,,Hedger\n";
  const Results results = run_of(files);
  EXPECT_EQ(line_of(results, "A").standing.initial, dollars("396"));
  EXPECT_EQ(line_of(results, "B").standing.initial, dollars("900"));
}

TEST(TypedRates, WhatIsNotTypedIsFlagged) {
  const Results results = run_of(on_rates("product,month,maintenance\nZC,2020-07,900\n",
                                          "A,ZC,2020-07,,,1,320,\nA,ZC,2020-12,,,-1,320,\nB,OZC,2020-07,C,345,-1,,"));
  EXPECT_THAT(margin_rows(results, "A"), ElementsAre(EndsWith("rates,other-month no-calendar-rate")));
  // By Bachelier's formula, at 18 / 0.2076 cents a year with 29 days left, the call is worth $1,520.50 once corn has
  // risen by 54 cents. Of that 33% counts.
  EXPECT_THAT(margin_rows(results, "B"), ElementsAre(EndsWith("rates,no-volatility")));
  EXPECT_NEAR(in_real_dollars(line_of(results, "B").standing.maintenance), 501.77, 0.1);
}

TEST(TypedRates, CmesOwnTableIsReadAsItStands) {
  SKIP_WITHOUT_SHARED_DATA();
  const Results results =
      run_of(on_rates(contents(shared_dir() / "data/margin/cme-margins-2020.csv"), "A,ZC,2020-12,,,1,320,"));
  EXPECT_EQ(line_of(results, "A").standing.maintenance, dollars("900"));
}

TEST(TypedRates, ABadRowIsRefusedAtItsLine) {
  for (const auto& [row, reason] : std::map<std::string, std::string>{{"ZW,0,,", "maintenance cannot be"},
                                                                      {"ZW,900,800,", "initial cannot be"},
                                                                      {"ZW,900,,1", "1% or 100%"},
                                                                      {"OZW,900,,", "rate of its future"},
                                                                      {"ZC,950,,", "two different rates"}}) {
    EXPECT_THAT(
        errors_of(on_rates("product,maintenance,initial,vol_scan\nZC,900,,\n" + row + "\n", "A,ZC,2020-07,,,1,320,")),
        ElementsAre(Says("margin_rates.csv:3", reason)));
  }
  for (const char* row : {"ZW,ZW,1,1,50%", "ZW,ZC,0,1,50%", "ZW,ZC,1,1,150%", "ZW,barley,1,1,50%"}) {
    Files files = example_on_rates();
    files["margin_credits.csv"] += row;
    EXPECT_THAT(errors_of(files), ElementsAre(Says("margin_credits.csv:4"))) << row;
  }
}

TEST(TypedRates, EarlierCreditsComeFirst) {
  Files files = holding(example_on_rates(), "A,KE,2020-07,,,1,450,\nA,ZW,2020-07,,,-1,505,\nA,ZC,2020-07,,,1,320,");
  EXPECT_EQ(line_of(run_of(files), "A").standing.maintenance, dollars("1618.75"));  // 25% of 2,875, and 900
  files["margin_credits.csv"] = "product1,product2,ratio1,ratio2,credit\nZW,ZC,1,1,55\nKE,ZW,1,1,0.75\n";
  EXPECT_EQ(line_of(run_of(files), "A").standing.maintenance, dollars("2496.25"));  // 45% of 2,325, and 1,450
}

// Corn at 400 goes up by 1% and down by 0.990%. Three deviations of $20,000 are $597.04, in any weighting within $1.
TEST(MarginFromHistory, IsThreeDeviationsAndSaysThatItIsAnEstimate) {
  const Results results = run_of(with_history(zigzag("ZCZ2020", 400, 10, 20), "A,ZC,2020-12,,,2,400,"));
  EXPECT_THAT(margin_rows(results, "A"),
              ElementsAre("2020-05-27,A,ZC,1196.00,0.00,0.00,0.00,0.00,1196.00,1315.60,0.00,history,"));
  EXPECT_THAT(line_of(results, "A").notes, ElementsAre(HasSubstr("an estimate")));
}

TEST(MarginFromHistory, GivesNoFigureOnTooLittleAndNoWarningToABookThatAskedForNone) {
  for (const std::string& prices : {zigzag("ZCZ2020", 400, 10, 19), zigzag("ZCZ2020", 400, 0, 30)}) {
    const Results results = run_of(with_history(prices, "A,ZC,2020-12,,,2,400,"));
    EXPECT_THAT(report_rows(results, "margin"), IsEmpty());
    EXPECT_EQ(line_of(results, "A").standing.source, std::nullopt);
    EXPECT_THAT(line_of(results, "A").notes, ElementsAre(Says("no margin figure", "ZCZ2020")));
    EXPECT_THAT(results.margin.warnings, IsEmpty());
  }
}

// A range of $598 against one of $1,189, whose difference has a range of $591: a credit of 66%.
TEST(MarginFromHistory, CreditsASpreadSoThatItNeedsItsOwnRange) {
  const std::string prices =
      zigzag("ZCZ2020", 400, 10, 40) + zigzag("ZWZ2020", 400, 20, 40) + zigzag("ZCH2021", 400, 20, 40);
  const Results results = run_of(with_history(
      prices, "A,ZC,2020-12,,,1,400,\nA,ZW,2020-12,,,-1,400,\nB,ZC,2020-12,,,1,400,\nB,ZC,2021-03,,,-1,400,"));
  EXPECT_NEAR(in_real_dollars(line_of(results, "A").standing.maintenance), 0.34 * (598 + 1189), 1);
  EXPECT_NEAR(in_real_dollars(line_of(results, "B").standing.maintenance), (1189 - 598) + 591, 2);
}

TEST(WhatTheFileLacks, IsMarginedFromTheNextSourceAndFlagged) {
  Files files =
      holding(example_book(),
              "A,OZC,2020-12,C,330,-10,,\nA,ZC,2020-12,,,5,320,\nB,ZS,2020-11,,,1,850,\nB,ZC,2020-12,,,-2,320,");
  files["beans.csv"] = "date,contract,settle\n2020-05-27,ZSX2020,850\n";
  const Results without = run_of(files);
  EXPECT_THAT(margin_rows(without, "A"), ElementsAre(Says("2020-05-27,A,C,", "rates,not-in-file")));
  EXPECT_THAT(margin_rows(without, "B"), IsEmpty());
  EXPECT_THAT(in_words(without.warnings()), Contains(Says("B", "no margin figure", "ZSX2020")));
  EXPECT_THAT(in_words(without.warnings()), Contains(Says("grains.pa2", "lacks OZC 2020-12 C 330")));

  files["margin_rates.csv"] = "product,maintenance\nZS,1400\n";
  files["margin_credits.csv"] = "product1,product2,ratio1,ratio2,credit\nZC,ZS,2,1,50%\n";
  const Results with = run_of(files);
  EXPECT_EQ(line_of(with, "B").standing.maintenance, dollars("1600"));
  EXPECT_THAT(margin_rows(with, "B"), ElementsAre(EndsWith("rates,"), EndsWith("rates,not-in-file")));
}

}  // namespace
}  // namespace sheaf::test
