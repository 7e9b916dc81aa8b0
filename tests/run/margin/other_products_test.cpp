// The products and records that the example's risk file lacks, added to it here. All the figures are made up.
#include "analytics/margin/risk_table.hpp"
#include "run/margin/margin_books.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;

struct MadeContract {
  std::string product;
  std::string type;
  std::string month;  ///< the future's
  double range = 0;   ///< it loses as a future of this range does
  std::string option_month;
  char right = ' ';
  int strike = 0;
  int price = 0;
  int delta = 10'000;
  int delta_scale = 10'000;
  std::string underlying = product;
};

std::string lines_of(const MadeContract& made) {
  const auto signed_five = [](double value) {
    return fmt::format("{:05.0f}{}", std::abs(value), value < 0 ? '-' : '+');
  };
  const std::string name = fmt::format("CBT{:10}{:10}{}{}{:9}{:9}{:07}", made.product, made.underlying, made.type,
                                       made.right, made.month, made.option_month, std::abs(made.strike));
  std::array<std::string, 2> halves{"81" + name, "82" + name};
  const RiskArray losses = future_array(made.range);
  for (std::size_t i = 0; i < kRiskScenarios; ++i) halves.at(i / 9) += signed_five(losses[i]);
  return fmt::format("B CBT{:10}{}{:9}{:9}{:016}{:05.0f}{:028}{:06}\n{}\n{}{}{:08}{:07}+{}\n", made.product, made.type,
                     made.month, made.option_month, 0, made.range, 0, made.delta_scale, halves[0], halves[1],
                     signed_five(made.delta), 0, made.price, made.strike < 0 ? '-' : '+');
}

/// `notation` is the six digits of decimals and the two alignments.
std::string product_line(std::string_view product, std::string_view type, std::string_view notation,
                         std::int64_t factor) {
  return fmt::format("P CBT{:10}{}{:15}{}{:014}0000000001USD$STD 00\n", product, type, "", notation,
                     factor * 10'000'000);
}

std::string commodity_lines(std::string_view code, std::string_view members, char method = ' ') {
  return fmt::format("2 CBT {0:6}0USD$PN{2}  {1}\n3 {0:6}01{3:58}100010001100\n4 {0:6}01{3:52}00000001001001001\n",
                     code, members, method, "");
}

Lines rows_with(const std::string& more, const std::string& positions) {
  Files files = example_book();
  files["grains.pa2"] += more;
  files["opening.csv"] = kOpeningHeader;
  for (const std::string_view row : split(positions, "\n"))
    files["opening.csv"] += fmt::format("2020-05-27,A,{}\n", row);
  return margin_rows(run_of(files), "A");
}

TEST(OtherFiledProducts, MealIsInDollarsATonAndOilInDollarsAPound) {
  const std::string more = commodity_lines("06", "06        OOF") + commodity_lines("07", "07        OOF") +
                           product_line("06", "OOF", "003000  ", 100) + product_line("07", "OOF", "005003  ", 60'000) +
                           lines_of({"06", "OOF", "202007", 600, "202007", 'C', 290, 4'550}) +
                           lines_of({"07", "OOF", "202007", 300, "202007", 'C', 275, 1'005});
  EXPECT_THAT(rows_with(more, "OZM,2020-07,C,290,-1,,\nOZL,2020-07,C,27.5,2,,"),
              ElementsAre("2020-05-27,A,06,600.00,0.00,0.00,0.00,0.00,600.00,660.00,-455.00,span-file,",
                          "2020-05-27,A,07,600.00,0.00,0.00,0.00,0.00,600.00,660.00,1206.00,span-file,"));
}

TEST(OtherFiledProducts, AMiniAndAWeeklyCountInTheirFuturesMonth) {
  const std::string more =
      "2 CBT C     0USD$PN   YC        FUT   PY1       OOF\n" + product_line("YC", "FUT", "0030000 ", 1000) +
      product_line("PY1", "OOF", "0030020 ", 5000) +
      lines_of({.product = "YC", .type = "FUT", .month = "202012", .range = 180, .delta_scale = 2000}) +
      lines_of({"PY1", "OOF", "202007", 450, "202006W1", 'C', 320, 47, 5000});
  // Two weeklies, worth 4.75 cents each, are one July against five December minis: a calendar spread at 150. The
  // extreme scenario is rounded, to 2 x 446 against 5 x 178.
  EXPECT_THAT(rows_with(more, "XC,2020-12,,,-5,320,\nZC1,2020-06,C,320,2,,"),
              ElementsAre("2020-05-27,A,C,2.00,150.00,0.00,0.00,0.00,152.00,167.20,475.00,span-file,"));
}

TEST(OtherFiledProducts, ACalendarSpreadOptionIsSplitIntoTwoMonths) {
  const std::string more = commodity_lines("PYC", "PYC       CMB   PYC       OOC", 'M') +
                           product_line("PYC", "OOC", "0030020 ", 5000) + lines_of({"PYC", "CMB", "202007", 300}) +
                           lines_of({"PYC", "OOC", "202007", 180, "202007", 'C', -5, 20, 5000}) +
                           "Z CBTPYC       I/C  202007         001A001C         FUT202007  0000\n"
                           "Z CBTPYC       I/C  202007         002B001C         FUT202009  0000\n";
  // Half of each goes to the legs, which leaves 180 - 150 of each one's risk.
  EXPECT_THAT(
      rows_with(more, "CZC,2020-07,C,-5,-4,,"),
      ElementsAre("2020-05-27,A,C,0.00,300.00,0.00,0.00,0.00,300.00,330.00,0.00,span-file,split-estimate",
                  "2020-05-27,A,PYC,120.00,0.00,0.00,0.00,0.00,120.00,132.00,-400.00,span-file,split-estimate"));
}

TEST(OtherFiledRecords, ADeliveryChargeAndAScanningSuperSpread) {
  EXPECT_THAT(rows_with("4 C     10010120200700000250000400\n", "ZC,2020-07,,,3,320,\nZC,2020-12,,,-2,320,"),
              ElementsAre("2020-05-27,A,C,900.00,300.00,450.00,0.00,0.00,1650.00,1815.00,0.00,span-file,"));
  // KC loses 1,450 as Chicago gains 1,425, of which 80% counts.
  const std::string spread =
      fmt::format("6 ALL00090800000CBT KW    0010000ACBT W     0010000B{:36}04CBT W{:14}S00100000002\n", "", "");
  EXPECT_THAT(rows_with(spread, "KE,2020-07,,,1,450,\nZW,2020-07,,,-1,505,"),
              ElementsAre("2020-05-27,A,KW,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,span-file,",
                          "2020-05-27,A,W,310.00,0.00,0.00,0.00,0.00,310.00,341.00,0.00,span-file,"));
}

TEST(OtherFiledRecords, ScanningTiersAndAFlatCredit) {
  EXPECT_THAT(rows_with("S C     10020120200720200702202009202312\n", "ZC,2020-07,,,1,320,\nZC,2020-12,,,-1,320,"),
              ElementsAre("2020-05-27,A,C,1800.00,150.00,0.00,0.00,0.00,1950.00,2145.00,0.00,span-file,"));
  const std::string flat = fmt::format("6 ALL00090050000CBT KW    0010000ACBT C     0010000B{:36}01{:10}F\n", "", "");
  EXPECT_THAT(rows_with(flat, "KE,2020-07,,,1,450,\nZC,2020-07,,,-1,320,"),
              ElementsAre(Says(",C,900.00,0.00,0.00,250.00,"), Says(",KW,1450.00,0.00,0.00,250.00,")));
}

}  // namespace
}  // namespace sheaf::test
