// The grain beside its hedge, worked by hand.
#include "analytics/hedge/price_curves.hpp"
#include "support/merchant_book.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kGrainHeader = "date,account,commodity,bushels,month,kind,price,basis\n";
constexpr const char* kTwoDaysOfCorn = "2025-09-02,ZCZ2025,430\n2025-09-03,ZCZ2025,440\n";

Results with_grain(const std::string& rows, Tables tables = {}) {
  tables.try_emplace("settlements", kTwoDaysOfCorn);
  tables["physical"] = kGrainHeader + rows;
  return run_tables(tables);
}

const HedgeLine& only_line(const Results& results) {
  EXPECT_EQ(results.hedges.accounts.at(0).months.size(), 1);
  return results.hedges.accounts.at(0).months.at(0);
}

TEST(Hedge, FiveShortFuturesOffsetAQuarterOfAHundredThousandBushels) {
  const Results results = with_grain("2025-09-02,MILL,ZC,80000,2025-12,,,\n2025-09-03,MILL,corn,20000,2025-12,,,\n",
                                     {{"trades", "2025-09-02,MILL,sell,5,ZC,2025-12,,,430"}});
  EXPECT_THAT(report_rows(results, "hedge"),
              ElementsAre(testing::StartsWith("2025-09-02,MILL,ZC,2025-12,80000,-25000,55000,0.3125,"),
                          testing::StartsWith("2025-09-03,MILL,ZC,2025-12,100000,-25000,75000,0.25,")));
}

TEST(Hedge, GrainOwedIsHedgedByALongAndAMiniCountsAFifth) {
  const Results results =
      with_grain("2025-09-02,MILL,ZC,-12000,2025-12,sold,,\n",
                 {{"trades", "2025-09-02,MILL,buy,1,ZC,2025-12,,,430\n2025-09-02,MILL,buy,1,XC,2025-12,,,430"}});
  const Cover& cover = only_line(results).cover;
  EXPECT_EQ(std::tuple(cover.bushels, cover.hedge, cover.open, cover.hedged), std::tuple(-12'000, 6000, -6000, 0.5));
}

TEST(Hedge, APutCountsAtItsDelta) {
  const Results results = with_grain(
      "2025-09-02,MILL,ZC,50000,2025-12,,,\n",
      {{"trades", "2025-09-02,MILL,buy,10,OZC,2025-12,P,430,20"}, {"volatilities", "product,vol1\nZC,25%\n"}});
  // From 2025-09-03 to 2025-11-21.
  EXPECT_NEAR(static_cast<double>(only_line(results).options), 50'000 * (BlackPut{440, 430, 0.25, 79}).delta(), 3);
  EXPECT_EQ(only_line(results).unmodelled, 0);
}

TEST(Hedge, AHedgeInAnotherMonthOffsetsTheCommodityAndNotTheMonth) {
  const Results results = with_grain("2025-09-02,MILL,ZC,50000,2025-12,,,\n",
                                     {{"settlements", "2025-09-02,ZCZ2025,430\n2025-09-02,ZCH2026,445"},
                                      {"trades", "2025-09-02,MILL,sell,10,ZC,2026-03,,,445"}});
  EXPECT_THAT(report_rows(results, "hedge"),
              ElementsAre(testing::StartsWith("2025-09-02,MILL,ZC,2025-12,50000,0,50000,0,"),
                          testing::StartsWith("2025-09-02,MILL,ZC,2026-03,0,-50000,-50000,,")));
  EXPECT_EQ(results.hedges.accounts.at(0).commodities.at(0).cover.hedged, 1);
}

TEST(Hedge, MealIsCountedInTonsAndGainsDollarsATon) {
  const Results results = with_grain("2025-09-02,MILL,ZM,400,2025-12,,,\n",
                                     {{"settlements", "2025-09-02,ZMZ2025,300\n2025-09-03,ZMZ2025,302.5"},
                                      {"trades", "2025-09-02,MILL,sell,1,ZM,2025-12,,,300"}});
  EXPECT_EQ(only_line(results).cover.hedged, 0.25);
  EXPECT_EQ(only_line(results).gain, dollars("1000"));
}

TEST(Grain, GainsWithTheFutureAndWithItsBasis) {
  // Bought at 400, 30 under. The future gains 10 and the basis 5, so it is worth 415.
  const Results results = with_grain("2025-09-02,MILL,ZC,10000,2025-12,,400,\n2025-09-03,MILL,ZC,0,2025-12,,,-25\n");
  const HedgeLine& line = only_line(results);
  EXPECT_EQ(std::tuple(line.basis, line.value, line.gain, line.change),
            std::tuple(cents("-25"), dollars("41500"), dollars("1500"), dollars("1500")));
}

TEST(Grain, ThatIsSoldKeepsWhatItMade) {
  // In at 400 and out at 418, in dollars a bushel.
  const Results results =
      with_grain("2025-09-02,MILL,ZC,10000,2025-12,,4.00,\n2025-09-03,MILL,ZC,-10000,2025-12,,4.18,\n");
  EXPECT_EQ(results.hedges.accounts.at(0).gain, dollars("1800"));
}

TEST(Grain, ABasisInDollarsIsTheSameAsInCents) {
  EXPECT_EQ(only_line(with_grain("2025-09-02,MILL,ZC,10000,2025-12,,,-0.35\n")).basis, cents("-35"));
  EXPECT_EQ(only_line(with_grain("2025-09-02,MILL,ZC,10000,2025-12,,,-35\n")).basis, cents("-35"));
  EXPECT_THAT(with_grain("2025-09-02,MILL,ZC,10000,2025-12,,,-0.25\n").warnings().at(0).what.reason,
              Says("taken as dollars"));
}

TEST(Grain, ABasisInDollarsAmongCentsIsWarnedOf) {
  const Results results = with_grain("2025-09-02,MILL,ZC,10000,2025-12,,,-32\n2025-09-03,MILL,ZC,0,2025-12,,,-0.30\n");
  EXPECT_THAT(to_string(results.warnings().at(0)), Says("physical.csv:3", "looks like dollars"));
}

TEST(Grain, ABasisOfOverHalfThePriceIsWarnedOfOnce) {
  const auto warnings = [](const std::string& basis) {
    return with_grain("2025-09-02,MILL,ZC,10000,2025-12,,," + basis + "\n").hedges.warnings;
  };
  ASSERT_EQ(warnings("392").size(), 1);
  EXPECT_THAT(to_string(warnings("392").at(0)), Says("MILL", "ZCZ2025", "392", "2025-09-02", "over half"));
  EXPECT_EQ(warnings("-900").size(), 1);
  EXPECT_THAT(warnings("-215"), IsEmpty());
}

TEST(Grain, TheOrderOfADaysRowsDecidesNothing) {
  const std::string first = "2025-09-02,MILL,ZC,10000,2025-12,,400,\n";
  const std::string second = "2025-09-02,MILL,ZC,30000,2025-12,,,-10\n";
  const Results results = with_grain(first + second);
  EXPECT_EQ(only_line(results).basis, cents("-15"));
  EXPECT_EQ(report_rows(results, "hedge"), report_rows(with_grain(second + first), "hedge"));
}

TEST(Grain, ThatComesInOnASaturdayIsCounted) {
  const Results results = with_grain("2025-09-06,MILL,ZC,10000,2025-12,,,\n");
  EXPECT_EQ(only_line(results).cover.bushels, 10'000);
}

TEST(Grain, BadRowsNameTheirLineAndTheirMend) {
  const auto refusal = [](const char* row) { return refusal_of([&] { with_grain(row); }); };
  EXPECT_THAT(refusal("2025-09-02,MILL,barley,1,2025-12,,,\n"), Says("physical.csv:2", "barley", "ZC"));
  EXPECT_THAT(refusal("2025-09-02,MILL,ZC,1,2025-10,,,\n"), Says("physical.csv:2", "October"));
  EXPECT_THAT(refusal("2025-09-02,MILL,ZC,1,2025-12,,-35,\n"), Says("physical.csv:2", "basis"));
  EXPECT_THAT(refusal("2025-09-02,MILL,ZC,1,,,,\n"), Says("physical.csv:2", "month"));
}

TEST(Grain, DoubtfulHoldingsAreWarnedOf) {
  const auto warning = [](const char* row) { return to_string(with_grain(row).warnings().at(0)); };
  EXPECT_THAT(warning("2025-09-02,MILL,ZC,5000,2025-12,sold,,\n"), Says("minus sign"));
  EXPECT_THAT(warning("2025-09-02,MILL,ZW,5000,2025-12,,,\n"), Says("ZWZ2025", "no settlement"));
  EXPECT_THAT(to_string(with_grain("2025-09-02,MILL,ZC,5000,2025-07,,,\n").warnings().back()), Says("roll it"));
}

TEST(Grain, IsStressedBesideItsHedgeAndWithNone) {
  const Results results = with_grain("2025-09-02,MILL,ZC,20000,2025-12,,,\n2025-09-02,FARM,ZS,1000,2025-11,,,\n",
                                     {{"trades", "2025-09-02,MILL,sell,1,ZC,2025-12,,,430"}});
  const Lines rows = report_rows(results, "stress");
  EXPECT_THAT(rows, testing::Contains(testing::AllOf(Says("MILL,prices,ZW,ZC,0,-25,"),
                                                     testing::EndsWith(",1250.00,0,,-5000.00,-3750.00"))));
  EXPECT_THAT(rows,
              testing::Contains(testing::AllOf(Says("FARM,prices,ZS,,10,"), testing::EndsWith(",100.00,100.00"))));
}

TEST(PriceCurve, HasTheFuturesTheOptionsAndTheGrain) {
  const Results results =
      with_grain("2025-09-02,MILL,ZC,20000,2025-12,,,\n",
                 {{"trades", "2025-09-02,MILL,sell,1,ZC,2025-12,,,430\n2025-09-02,MILL,buy,2,OZC,2025-12,P,430,20"},
                  {"volatilities", "product,vol1\nZC,25%\n"}});
  const auto curves = PriceCurves(results.state.rules, results.state.house, results.valuation.date)
                          .of(results.valuation.accounts.at(0).positions, results.hedges.accounts.at(0).months);
  ASSERT_EQ(curves.size(), 1);
  const auto point = std::ranges::find(curves[0].points, cents("400"), &CurvePoint::price);
  ASSERT_NE(point, curves[0].points.end());
  const double now = BlackPut{440, 430, 0.25, 79}.price();
  EXPECT_EQ(point->grain, dollars("-8000"));
  EXPECT_NEAR(in_plain_dollars(point->today), 2000 + 100 * (BlackPut{400, 430, 0.25, 79}.price() - now), 0.03);
  EXPECT_NEAR(in_plain_dollars(point->expiry), 2000 + 100 * (30 - now), 0.03);
}

}  // namespace
}  // namespace sheaf::test
