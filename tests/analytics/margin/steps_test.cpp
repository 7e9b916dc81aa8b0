// The steps for which CME publishes no example. Each figure is worked out by hand in the comment beside it.
#include "analytics/margin/made_table.hpp"

namespace sheaf::test {
namespace {

/// A call of delta 0.5 on a future of range 900. It loses 100 as volatility falls and gains 60 as it rises.
RiskArray half_a_future() {
  RiskArray losses = future_array(900);
  for (std::size_t i = 0; i < kRiskScenarios; ++i)
    losses[i] = losses[i] / 2 + (volatility_move(i) > 0 ? -60 : 0) + (volatility_move(i) < 0 ? 100 : 0);
  return losses;
}

TEST(MarginSteps, TiersAreScannedApartAndAMonthInNoneIsNotLeftOut) {
  MadeTable made;
  made.table.add(CombinedCommodity{.code = "C", .scan_tiers = {months("2020-07"), months("2020-09", "2020-12")}});
  const auto* july = made.future("C", 900, "2020-07");
  const auto* september = made.future("C", 800, "2020-09");
  const auto* december = made.future("C", 700, "2020-12");
  EXPECT_EQ(made.maintenance({{july, 1}, {september, -1}}), dollars("1700"));
  EXPECT_EQ(made.maintenance({{september, -1}, {december, 1}}), dollars("100"));
  EXPECT_EQ(made.maintenance({{july, 1}, {made.future("C", 600, "2021-03"), -1}}), dollars("1500"));
}

TEST(MarginSteps, CalendarSpreadsUseUpDeltasInTheirOrder) {
  MadeTable made;
  const CalendarSpread butterfly{fixed(30),
                                 {{months("2020-07")}, {months("2020-09"), fixed(2), false}, {months("2020-12")}}};
  made.table.add(CombinedCommodity{.code = "C", .calendar = {butterfly, calendar({}, {}, 100)}});
  const auto* july = made.future("C", 900, "2020-07");
  const auto* september = made.future("C", 900, "2020-09");
  const auto* december = made.future("C", 900, "2020-12");
  // One butterfly at 30 leaves two July against two September at 100 each, whichever way round.
  EXPECT_EQ(made.maintenance({{july, 3}, {september, -4}, {december, 1}}), dollars("230"));
  EXPECT_EQ(made.maintenance({{july, -3}, {september, 4}, {december, -1}}), dollars("230"));
  EXPECT_EQ(made.maintenance({{july, 1}, {december, 1}}), dollars("1800"));
}

TEST(MarginSteps, AMonthInDeliveryPaysOneRateInSpreadsAndAnotherOutright) {
  MadeTable made;
  made.table.add(CombinedCommodity{
      .code = "C", .calendar = {calendar({}, {}, 100)}, .delivery = {{month("2020-07"), fixed(25), fixed(400)}}});
  const MarginFigures figures =
      made.figures({{made.future("C", 900, "2020-07"), -5}, {made.future("C", 900, "2020-12"), 2}});
  EXPECT_EQ(figures.commodities.at(0).amounts.delivery, dollars("1250"));  // 2 x 25 + 3 x 400
  EXPECT_EQ(figures.maintenance, dollars("4150"));                         // and 3 x 900 + 2 x 100
}

TEST(MarginSteps, ACreditIsOnPriceRiskAloneAndEachMethodBoundsIt) {
  for (const auto& [method, range, credited] : std::vector<std::tuple<PriceRiskMethod, double, const char*>>{
           {PriceRiskMethod::weighted, 800, "450"},
           {PriceRiskMethod::capped_at_scan_range, 800, "400"},
           {PriceRiskMethod::capped_at_scan_range, 950, "450"},
           {PriceRiskMethod::scan_range, 950, "475"}}) {
    MadeTable made;
    made.table.add(CombinedCommodity{.code = "C", .price_risk = method});
    const auto* call = made.option("C", Right::call, half_a_future(), 0.5, 1000, range);
    const auto* wheat = made.future("W", 1400);
    made.table.add(credit("W", 1, "C", 1, 0.5));
    // Two calls lose 1,100 at worst. With its twin that is 940, of which 40 is time: 900 for one delta.
    const MarginAmounts corn = made.figures({{call, 2}, {wheat, -3}}).commodities.at(0).amounts;
    EXPECT_EQ(corn.scan, dollars("1100"));
    EXPECT_EQ(corn.credit, dollars(credited));
  }
}

TEST(MarginSteps, LegsOnTheSameSideEarnNothing) {
  MadeTable made;
  const std::vector<RiskPosition> held{{made.future("W", 1400), 1}, {made.future("C", 900), 1}};
  made.table.add(credit("W", 1, "C", 1, 0.5));
  EXPECT_EQ(made.maintenance(held), dollars("2300"));
}

TEST(MarginSteps, ATieredCreditSeesOnlyItsMonths) {
  MadeTable made;
  const auto* july = made.future("C", 900, "2020-07");
  const auto* december = made.future("C", 600, "2020-12");
  const auto* wheat = made.future("W", 1400);
  CommoditySpread spread = credit("W", 1, "C", 1, 0.5);
  spread.legs[1].tier = months("2020-12");
  made.table.add(spread);
  // One spread, on December alone: 1,500 + 2,800 - 300 - 700.
  EXPECT_EQ(made.maintenance({{july, 1}, {december, 1}, {wheat, -2}}), dollars("3300"));
}

TEST(MarginSteps, AFlatCreditIsSharedEqually) {
  MadeTable made;
  const std::vector<RiskPosition> held{{made.future("C", 900), 4}, {made.future("W", 1400), -3}};
  CommoditySpread spread = credit("W", 1, "C", 2, 500);
  spread.method = CreditMethod::flat;
  made.table.add(spread);
  const MarginFigures figures = made.figures(held);
  EXPECT_EQ(figures.commodities.at(0).amounts.credit, dollars("500"));
  EXPECT_EQ(figures.commodities.at(1).amounts.credit, dollars("500"));
}

TEST(MarginSteps, ASuperSpreadTakesItsDeltasBeforeTheCalendarDoes) {
  for (const bool first : {false, true}) {
    MadeTable made;
    made.table.add(CombinedCommodity{.code = "C", .calendar = {calendar({}, {}, 100)}});
    const std::vector<RiskPosition> held{
        {made.future("C", 900, "2020-07"), 1}, {made.future("C", 900, "2020-12"), -1}, {made.future("W", 1400), -1}};
    CommoditySpread spread = credit("W", 1, "C", 1, 0.5);
    spread.legs[1].tier = months("2020-07");
    spread.before_calendar = first;
    made.table.add(spread);
    // Corn's credit is more than its scan risk of nothing, and cannot take it below that.
    EXPECT_EQ(made.maintenance(held), dollars(first ? "700" : "1500"));
  }
}

TEST(MarginSteps, AScanningSpreadNeedsItsRequiredLegsAndMovesTheirDeltas) {
  MadeTable made;
  made.table.add(CombinedCommodity{.code = "T", .calendar = {calendar({}, {}, 100)}});
  const auto* a = made.future("A", 900, "2020-07");
  const auto* b = made.future("B", 450, "2020-12");
  CommoditySpread spread = credit("A", 1, "B", 2, 0.8);
  spread.method = CreditMethod::scanning;
  spread.before_calendar = true;
  spread.target = {.commodity = "T", .required = false};
  made.table.add(spread);
  // 900 less 80% of 900, and one calendar spread, since two of B are one of the target.
  const MarginFigures both = made.figures({{a, 1}, {b, -2}});
  EXPECT_EQ(both.commodities.at(2).amounts.maintenance, dollars("280"));
  EXPECT_EQ(both.maintenance, dollars("280"));
  EXPECT_EQ(made.figures({{a, 1}}).commodities.size(), 1U);
}

TEST(MarginSteps, TheMinimumCountsTheGreaterSideOrBoth) {
  for (const bool greater : {true, false}) {
    MadeTable made;
    made.table.add(
        CombinedCommodity{.code = "C", .short_option_minimum = fixed(20), .minimum_on_greater_side = greater});
    const auto* call = made.option("C", Right::call, {}, 0, 5);
    const auto* put = made.option("C", Right::put, {}, 0, 5);
    EXPECT_EQ(made.maintenance({{call, -7}, {put, -3}, {made.option("C", Right::put, {}, 0, 5), 9}}),
              dollars(greater ? "140" : "200"));
  }
}

TEST(MarginSteps, CappedOptionValueCoversOnlyItsOwnCommodity) {
  for (const bool capped : {false, true}) {
    MadeTable made;
    made.table.add(CombinedCommodity{.code = "C", .caps_option_value = capped});
    const MarginFigures figures =
        made.figures({{made.option("C", Right::call, half_a_future(), 0.5, 2000), 1}, {made.future("W", 1400), 1}});
    EXPECT_EQ(figures.initial, dollars("1950"));
    EXPECT_EQ(figures.cash_for_initial, dollars(capped ? "1400" : "-50"));
  }
}

TEST(MarginSteps, FuturesStyleOptionsHaveNoValueAndAnAdjustmentScalesAClass) {
  MadeTable made;
  made.table.add(CombinedCommodity{.code = "C", .adjustment = {.hedger = fixed(0.8)}, .premium_style = false});
  const MarginFigures figures =
      made.figures({{made.option("C", Right::call, half_a_future(), 0.5, 2000), 1}}, AccountClass::hedger);
  EXPECT_EQ(figures.maintenance, dollars("440"));
  EXPECT_EQ(figures.option_value, Money());
}

TEST(MarginSteps, TheCommoditiesAddUpToATotalThatIsRoundedOnce) {
  MadeTable made;
  const MarginFigures figures =
      made.figures({{made.future("A", 100.004), 1}, {made.future("B", 100.004), 1}, {made.future("C", 100.004), 1}});
  Money sum;
  for (const CommodityFigures& each : figures.commodities) sum += each.amounts.maintenance;
  EXPECT_EQ(figures.maintenance, dollars("300.01"));
  EXPECT_EQ(sum, figures.maintenance);
}

}  // namespace
}  // namespace sheaf::test
