// CME's own examples, from its pages on spread calculations and on modified split allocation, and its table of margins.
#include "analytics/margin/made_table.hpp"

namespace sheaf::test {
namespace {

TEST(PublishedMargin, TwoCornAgainstOneSoybeansEarnACredit) {
  MadeTable made;
  const auto* corn = made.future("C", 1750);
  const auto* soybeans = made.future("S", 2500);
  made.table.add(credit("C", 2, "S", 1, 0.55));
  const MarginFigures figures = made.figures({{corn, 2}, {soybeans, -1}});
  EXPECT_EQ(figures.commodities.at(0).amounts.credit + figures.commodities.at(1).amounts.credit, dollars("3300"));
  EXPECT_EQ(figures.maintenance, dollars("2700"));
}

TEST(PublishedMargin, ACalendarSpreadNeedsItsChargeAndTheDifferenceOfItsMonths) {
  MadeTable made;
  made.table.add(CombinedCommodity{.code = "X",
                                   .calendar = {calendar(months("2020-03"), months("2020-05"), 200),
                                                calendar(months("2020-03"), months("2020-07"), 50),
                                                calendar(months("2020-05"), months("2020-07"), 0)}});
  const auto* a = made.future("X", 500, "2020-03");
  const auto* b = made.future("X", 500, "2020-05");
  const auto* c = made.future("X", 750, "2020-07");
  EXPECT_EQ(made.maintenance({{a, 1}, {b, -1}}), dollars("200"));
  EXPECT_EQ(made.maintenance({{a, 1}, {c, -1}}), dollars("300"));
  EXPECT_EQ(made.maintenance({{b, 1}, {c, -1}}), dollars("250"));
}

TEST(PublishedMargin, AScanningSpreadCountsLossesInFullAndGainsAtItsRate) {
  MadeTable made;
  const auto* bonds = made.future("A", 3100);
  const auto* notes = made.future("B", 1600);
  CommoditySpread spread = credit("A", 1, "B", 1, 0.7);
  spread.method = CreditMethod::scanning;
  spread.target = {"A"};
  made.table.add(spread);
  EXPECT_EQ(made.maintenance({{bonds, 2}, {notes, -3}}), dollars("2840"));
  const std::vector<Money>& losses = made.working.scenarios.at(0).losses;
  // CME rounds each contract's array to dollars, as Sheaf does, and shows one decimal.
  for (const auto& [scenario, loss] : std::map<std::size_t, double>{
           {3, 152.8}, {5, 946.7}, {7, 307.2}, {9, 1893.3}, {11, 460}, {13, 2840}, {15, 455.4}, {16, 2811.6}})
    EXPECT_NEAR(in_real_dollars(losses.at(scenario - 1)), loss, 0.05) << scenario;
}

TEST(PublishedMargin, ASplitCombinationKeepsTheFractionsOfItsLegs) {
  MadeTable made;
  const std::vector<RiskLeg> legs{{made.future("X", 3350, "2020-07"), 0.696},
                                  {made.future("X", 3325, "2020-08"), 0.304}};
  ContractRisk combination{
      .losses = future_array(4000), .commodity = made.commodity("COMBO"), .month = month("2020-07")};
  split_into_legs(combination, 1, future_array(4000), legs);
  EXPECT_EQ(made.maintenance({{&made.table.add(combination), 1}}).units() / 100, 3342);
}

// CME's margins of May 2020 for wheat, corn and the Wheat-Corn combination, which it rounds down.
TEST(PublishedMargin, WheatAgainstCornIsCreditedAt55PerCent) {
  for (const auto& [wheat, corn, published] : std::vector<std::tuple<double, double, int>>{{1425, 1000, 1091},
                                                                                           {1425, 900, 1046},
                                                                                           {1250, 1000, 1012},
                                                                                           {1250, 900, 967},
                                                                                           {1250, 890, 963},
                                                                                           {1250, 790, 918},
                                                                                           {1250, 780, 913},
                                                                                           {1250, 680, 868}}) {
    MadeTable made;
    const std::vector<RiskPosition> spread{{made.future("W", wheat), 1}, {made.future("C", corn), -1}};
    made.table.add(credit("W", 1, "C", 1, 0.55));
    EXPECT_EQ(made.maintenance(spread).units() / 100, published);
  }
}

// The published figures are rounded to dollars.
TEST(PublishedMargin, ASpeculatorPostsMoreThanAHedger) {
  for (const auto& [range, published] : std::map<double, int>{{1250, 1688}, {1500, 2025}, {1750, 2363}}) {
    MadeTable made;
    made.table.add(CombinedCommodity{.code = "C", .initial_ratio = {.speculator = fixed(1.35)}});
    const std::vector<RiskPosition> held{{made.future("C", range), 1}};
    EXPECT_EQ((made.figures(held).initial.units() + 50) / 100, published);
    EXPECT_EQ(made.figures(held, AccountClass::hedger).initial, in_whole_cents(range));
  }
}

// The last seven are those of CME's file of 2019-01-02 for March corn.
TEST(PublishedMargin, AFuturesArrayIsRoundedAsCmeRoundsIt) {
  EXPECT_EQ(future_array(800),
            (RiskArray{0, 0, -267, -267, 267, 267, -533, -533, 533, 533, -800, -800, 800, 800, -792, 792}));
}

}  // namespace
}  // namespace sheaf::test
