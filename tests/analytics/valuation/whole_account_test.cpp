// Standard, weekly, short-dated and calendar spread options, and the futures that are not 5,000 bushels.
#include "analytics/valuation/chain.hpp"
#include "analytics/valuation/day_view.hpp"
#include "analytics/valuation/revalue.hpp"
#include "analytics/valuation/valued.hpp"
#include "output/text/worth_text.hpp"
#include "pricing/binomial_tree.hpp"
#include "pricing/slow_integrator.hpp"

namespace sheaf::test {
namespace {

// On 2025-06-02. December's options expire in 172 days, on 2025-11-21.
constexpr const char* kJune2 = R"(2025-06-02,ZCN2025,440
                                  2025-06-02,ZCZ2025,450
                                  2025-06-02,ZCH2026,465
                                  2025-06-02,ZWZ2025,590
                                  2025-06-02,ZSX2025,1020
                                  2025-06-02,ZMZ2025,305.5
                                  2025-06-02,ZLZ2025,47.25)";
constexpr double kToDecember = 172.0 / 365;

Results holding(const std::string& series_and_quantity, const std::string& volatilities, Tables more = {}) {
  more["settlements"] += kJune2;
  for (const std::string_view row : split(series_and_quantity, "\n"))
    more["opening"] += fmt::format("2025-06-02,A,{}\n", row);
  if (!volatilities.empty()) more["volatilities"] = volatilities;
  return valued(more);
}

double black_vol_of(const pricing::Vanilla& o, double price) {
  return solved([&](double vol) { return plain_black76(o.forward, o.strike, vol * std::sqrt(o.years), 1, o.call); },
                price, 0.01, 3);
}

TEST(OneFutureMarks, AreAmericanAndOnTheRightFuture) {
  const Results results = holding(
      "OZC,2025-12,P,520,1\nOZC,2025-10,C,450,1\nZC2,2025-06,C,440,1\nOCD,2025-07,P,450,1\nOZM,2025-12,C,300,1\n"
      "OZL,2025-12,P,50.5,1",
      "product,vol,rate\nZC,25%,\nZM,22%,\nZL,30%,\n,,5%");
  for (const auto& [series, option] :
       {std::pair{"OZC 2025-12 P 520", pricing::Vanilla{450, 520, 0.25, kToDecember, 0.05, false}},
        {"OZC 2025-10 C 450", {450, 450, 0.25, 116.0 / 365, 0.05, true}},
        {"ZC2 2025-06 C 440", {440, 440, 0.25, 11.0 / 365, 0.05, true}},
        {"OCD 2025-07 P 450", {450, 450, 0.25, 18.0 / 365, 0.05, false}},
        {"OZM 2025-12 C 300", {305.5, 300, 0.22, kToDecember, 0.05, true}},
        {"OZL 2025-12 P 50.5", {47.25, 50.5, 0.3, kToDecember, 0.05, false}}}) {
    const Mark mark = mark_of(results, series);
    EXPECT_EQ(mark.model, RiskModel::american) << series;
    EXPECT_NEAR(mark.price, american_by_tree(option), 2e-3) << series;
    EXPECT_EQ(mark.delta2, 0);
  }
}

TEST(OneFutureMarks, AreWorthTheirOwnSizeAndUnit) {
  const Results results =
      holding("OZM,2025-12,C,300,2\nOZL,2025-12,P,50.5,-3\nMZC,2025-12,,,4,450\nXK,2025-11,,,5,1020", "",
              {{"option_settlements", "2025-06-02,OZM,2025-12,C,300,20.15\n2025-06-02,OZL,2025-12,P,50.5,5.605"}});
  const AccountValuation& account = *results.valuation.find("A");
  // 100 tons at $20.15, and 60,000 pounds at 5.605 cents.
  EXPECT_EQ(account.days.back().option_value, Money(2 * 201'500 - 3 * 336'300));
  const auto meal = [](double vol, double future) {
    return plain_black76(future, 300, vol * std::sqrt(kToDecember), 1, true);
  };
  const double vol = black_vol_of({305.5, 300, 0, kToDecember}, 20.15);
  const double meal_delta = 2 * (meal(vol, 305.55) - meal(vol, 305.45)) / 0.1;
  ASSERT_EQ(account.deltas.size(), 4);
  for (const LegDelta& leg : account.deltas) {
    if (leg.contract == contract("ZMZ2025")) {
      EXPECT_NEAR(leg.contracts, meal_delta, 2e-4);
      EXPECT_EQ(leg.bushels, std::llround(100 * meal_delta));
      EXPECT_EQ(leg.measure, Measure::ton);
    }
  }
  EXPECT_THAT(report_rows(results, "deltas"), testing::IsSupersetOf({"2025-06-02,A,ZCZ2025,0,0.4,0.4,2000,bushel",
                                                                     "2025-06-02,A,ZSX2025,0,1,1,5000,bushel"}));
}

TEST(OneFutureMarks, FollowTheMonthsSmileAndPassOverAStaleSettlement) {
  const Results results = holding("OZC,2025-12,C,470,1\nOZC,2025-12,P,600,1", "product,vol\nZC,60%",
                                  {{"option_settlements", R"(2025-06-02,OZC,2025-12,P,440,24
                                                             2025-06-02,OZC,2025-12,C,500,15
                                                             2025-06-02,OZC,2025-12,P,600,149.75)"}});
  const double vol =
      (black_vol_of({450, 440, 0, kToDecember, 0, false}, 24) + black_vol_of({450, 500, 0, kToDecember}, 15)) / 2;
  EXPECT_NEAR(mark_of(results, "OZC 2025-12 C 470").price,
              plain_black76(450, 470, vol * std::sqrt(kToDecember), 1, true), 2e-4);
  const Mark stale = mark_of(results, "OZC 2025-12 P 600");
  EXPECT_EQ(stale.stale_settlement, 149.75);
  EXPECT_EQ(stale.source, MarkSource::fitted_to_settlements);
  EXPECT_GT(stale.price, 150);
}

TEST(OneViewOfEachFuture, ServesItsOtherOptionsAndItsSpreads) {
  const Results results =
      holding("wheat-corn,2025-12,C,140,1\nCZC,2025-12,P,-15,1\nOCD,2025-07,C,450,1",
              "product,month,vol,corr\nZC,,40%,\nZC,2026-03,21%,\nwheat-corn,,,0.6\nCZC,,,0.97",
              {{"option_settlements", "2025-06-02,OZC,2025-12,C,450,30\n2025-06-02,OZW,2025-12,C,590,48"}});
  const double corn = black_vol_of({450, 450, 0, kToDecember}, 30);
  const double wheat = black_vol_of({590, 590, 0, kToDecember}, 48);
  EXPECT_NEAR(mark_of(results, "OCD 2025-07 C 450").vol1.value(), corn, 1e-4);
  EXPECT_NEAR(mark_of(results, "wheat-corn 2025-12 C 140").price,
              SlowIntegrator({590, 450, 140, wheat, corn, 0.6, kToDecember}).greeks().price, 2e-4);
  const pricing::Greeks calendar = SlowIntegrator({450, 465, -15, corn, 0.21, 0.97, kToDecember, 0, false}).greeks();
  const Mark mark = mark_of(results, "CZC 2025-12 P -15");
  EXPECT_NEAR(mark.price, calendar.price, 2e-4);
  EXPECT_NEAR(mark.delta2, calendar.delta2, 2e-4);
}

TEST(OneViewOfEachFuture, RunsStraightInVarianceBetweenExpiries) {
  const Results results =
      holding("OZC,2025-10,C,450,1", "",
              {{"option_settlements", "2025-06-02,OZC,2025-12,C,450,30\n2025-06-02,OCD,2025-07,C,450,12"}});
  const double early = std::pow(black_vol_of({450, 450, 0, 18.0 / 365}, 12), 2) * 18;
  const double late = std::pow(black_vol_of({450, 450, 0, kToDecember}, 30), 2) * 172;
  EXPECT_NEAR(mark_of(results, "OZC 2025-10 C 450").vol1.value(),
              std::sqrt((early + (late - early) * (116 - 18) / (172 - 18)) / 116), 1e-4);
}

TEST(OneViewOfEachFuture, GivesWayToAFigureForTheOptionsOwnProduct) {
  const Results results = holding("OZC,2025-12,C,450,1\nOCD,2025-07,C,450,1", "product,vol\nZC,25%\nOCD,33%");
  EXPECT_EQ(mark_of(results, "OZC 2025-12 C 450").vol1, 0.25);
  EXPECT_EQ(mark_of(results, "OCD 2025-07 C 450").vol1, 0.33);
}

TEST(Stress, MovesEachFutureInItsOwnUnitAndTheNearMonthOfACalendarSpread) {
  const Results results =
      holding("ZM,2025-12,,,2,305.5\nZL,2025-12,,,-1,47.25\nMZS,2025-11,,,3,1020\nCZC,2025-12,C,-15,1",
              "product,normal_vol\nCZC,20");
  const double calendar = 50 * (normal_call(-5, -15, 20, kToDecember) - normal_call(-15, -15, 20, kToDecember));
  EXPECT_THAT(report_rows(results, "stress"),
              testing::IsSupersetOf({std::string("2025-06-02,A,prices,ZM,,25,0,25,0,0,5000.00,0,,0.00,5000.00"),
                                     std::string("2025-06-02,A,prices,ZL,,-2.5,0,-2.5,0,0,1500.00,0,,0.00,1500.00"),
                                     std::string("2025-06-02,A,prices,ZS,,10,0,10,0,0,150.00,0,,0.00,150.00")}));
  const Valuation& valuation = results.valuation;
  const auto scenario = std::ranges::find_if(valuation.scenarios, [](const Scenario& each) {
    return each.kind == StressKind::calendar && each.move1 == cents("10");
  });
  ASSERT_NE(scenario, valuation.scenarios.end());
  EXPECT_NEAR(
      static_cast<double>(valuation.find("A")->stress.at(scenario - valuation.scenarios.begin()).change.units()),
      100 * calendar, 1);
}

TEST(Revalue, GivesWhatAFreshModelWouldAtTheMovedPriceVolatilityAndDate) {
  const Results results = holding("ZC,2025-12,,,1,450", "product,vol,rate\nZC,25%,\n,,5%");
  DayView view(results.state.rules, results.state.house, day("2025-06-02"));
  const Modelled put = view.model(instrument("OZC 2025-12 P 470")).value();
  const Shock shock{
      .moves = {{{Code("ZC")}, 99}, {contract("ZCZ2025"), -20}}, .vol_shift = 0.05, .date = day("2025-07-02")};
  const auto tree = [](double future, double vol, double days) {
    return 50 * american_by_tree({future, 470, vol, days / 365, 0.05, false});
  };
  const Revalued got = revalue(put, shock);
  EXPECT_NEAR(got.value, tree(430, 0.3, 142), 0.1);
  EXPECT_NEAR(got.delta1, (tree(432, 0.3, 142) - tree(428, 0.3, 142)) / 4, 0.03);
  EXPECT_NEAR(got.vega, (tree(430, 0.31, 142) - tree(430, 0.29, 142)) / 2, 0.05);
  EXPECT_NEAR(got.theta, (tree(430, 0.3, 137) - tree(430, 0.3, 147)) / 10, 0.02);
  EXPECT_NEAR(revalue(put, Shock{.date = day("2025-11-21")}).value, 50 * 20, 1e-6);
  EXPECT_NEAR(model_value(put), tree(450, 0.25, 172), 0.1);
  EXPECT_EQ(revalue(view.model(instrument("XCZ2025")).value(), shock).value, 10 * 430);
  EXPECT_FALSE(view.model(instrument("nonesuch 2025-12 P 470")));
}

TEST(EarlyExercise, FlagsLongsWorthExercisingAndShortsLikelyToBeAssigned) {
  const char* positions = "OZC,2025-12,P,700,2\nOZC,2025-12,C,250,-3\nOZC,2025-12,P,500,1\nCZC,2025-12,P,50,1";
  const Results results = holding(positions, "product,vol,normal_vol,rate\nZC,25%,,\nCZC,,20,\n,,,5%");
  // $25,000 at 5% for 172 days earns $596.04.
  EXPECT_THAT(report_rows(results, "early_exercise"),
              ElementsAre("2025-06-02,A,OZC,2025-12,C,250,-3,assignment-likely,200,ZCZ2025,-3,-30000.00,-715.24",
                          "2025-06-02,A,OZC,2025-12,P,700,2,exercise-early,250,ZCZ2025,-2,25000.00,596.04"));
  EXPECT_THAT(worth_text(summarise_worth(results).value()), Says("A would do well to exercise 2 OZC 2025-12 P 700"));
  EXPECT_THAT(holding(positions, "product,vol,rate\nZC,25%,\n,,0").valuation.early_exercises, IsEmpty());
  EXPECT_THAT(holding(positions, "").valuation.early_exercises, IsEmpty()) << "with no volatility it cannot be told";
}

TEST(Preview, DeliversOneFutureAtTheStrikeInTheContractsOwnUnit) {
  const Results results =
      valued({{"settlements", "2025-11-20,ZMZ2025,301"}, {"opening", "2025-11-20,A,OZM,2025-12,C,300,2,3"}});
  const MonthPreview& month = results.valuation.previews.at(0);
  Lines cases;
  for (const PreviewCase& each : month.accounts.at(0).cases)
    cases.push_back(fmt::format("{} {} {}", each.spread, each.futures, each.cash));
  EXPECT_THAT(cases, ElementsAre("298.5 0 0.00", "300 0 0.00", "301 2 200.00", "302 2 400.00", "303.5 2 700.00"));
  EXPECT_THAT(preview_text(results.valuation.previews), Says("too close to call, within 2.5 dollars: strike 300"));
  EXPECT_THAT(report_rows(results, "preview"), testing::Contains(Says(",exercised,2,ZMZ2025,2,,,200.00,")));
}

}  // namespace
}  // namespace sheaf::test
