#include "analytics/valuation/valued.hpp"
#include "pricing/slow_integrator.hpp"

namespace sheaf::test {
namespace {

/// Ten calls, hedged with three wheat and five mini corn, which make one.
Results hedged_calls(const std::string& volatilities) {
  return valued(
      {{"settlements", kSeptember3},
       {"opening", std::string(kTenCalls) + "2024-09-03,A,ZW,2024-12,,,-3,560\n2024-09-03,A,XC,2024-12,,,5,410"},
       {"volatilities", volatilities}});
}

double in_whole_dollars(Money money) { return static_cast<double>(money.units()) / 100; }

TEST(Deltas, AddOptionsFuturesAndMinisByLeg) {
  const Results results = hedged_calls(kLegVolatilities);
  const pricing::Greeks call = SlowIntegrator({560, 410, 160, 0.3, 0.22, 0.6, kYears}).greeks();
  const std::vector<LegDelta>& deltas = results.valuation.find("A")->deltas;
  ASSERT_EQ(deltas.size(), 2);
  EXPECT_EQ(deltas[0].contract, contract("ZCZ2024"));
  EXPECT_NEAR(deltas[0].contracts, 10 * call.delta2 + 1, 1e-3);
  EXPECT_NEAR(deltas[1].contracts, 10 * call.delta1 - 3, 1e-3);
  EXPECT_NEAR(static_cast<double>(deltas[1].bushels), 5000 * (10 * call.delta1 - 3), 5);
}

TEST(Stress, EveryScenarioAgreesWithTheSlowIntegrator) {
  const Valuation valuation = hedged_calls(kLegVolatilities).valuation;
  ASSERT_EQ(valuation.scenarios.size(), 49 + 6 + 6);
  const double base = SlowIntegrator({560, 410, 160, 0.3, 0.22, 0.6, kYears}).greeks().price;
  for (std::size_t i = 0; i < valuation.scenarios.size(); ++i) {
    const Scenario& scenario = valuation.scenarios[i];
    const double wheat = in_quoted_unit(scenario.move1);
    const double corn = in_quoted_unit(scenario.move2);
    const double scale = 1 + scenario.volatility_percent / 100.0;
    const double price =
        SlowIntegrator({560 + wheat, 410 + corn, 160, 0.3 * scale, 0.22 * scale, 0.6 + scenario.correlation, kYears})
            .greeks()
            .price;
    const StressResult& result = valuation.find("A")->stress.at(i);
    EXPECT_NEAR(in_whole_dollars(result.change), 50 * (10 * (price - base) - 3 * wheat + corn), 0.051) << i;
    EXPECT_EQ(result.unmodelled, 0);
  }
}

TEST(Stress, InTheNormalModelOnlyTheSpreadMattersAndCorrelationIsOwnedUpTo) {
  const Valuation valuation = hedged_calls("product,normal_vol\nwheat-corn,120").valuation;
  for (std::size_t i = 0; i < valuation.scenarios.size(); ++i) {
    const Scenario& scenario = valuation.scenarios[i];
    const double wheat = in_quoted_unit(scenario.move1);
    const double corn = in_quoted_unit(scenario.move2);
    const double change = normal_call(150 + wheat - corn, 160, 120 + 1.2 * scenario.volatility_percent, kYears) -
                          normal_call(150, 160, 120, kYears);
    const StressResult& result = valuation.find("A")->stress.at(i);
    EXPECT_NEAR(in_whole_dollars(result.change), 50 * (10 * change - 3 * wheat + corn), 0.051) << i;
    EXPECT_EQ(result.unmodelled, scenario.kind == StressKind::correlation ? 1 : 0);
  }
}

TEST(Stress, ChicagoWheatMovesInEveryProductOfWhichItIsALeg) {
  const Results results =
      valued({{"settlements", std::string(kSeptember3) + "2024-09-03,KEZ2024,580"},
              {"opening", "2024-09-03,A,wheat-corn,2024-12,C,50,1\n2024-09-03,A,kc-wheat,2024-12,C,-80,3"}});
  // Both stay in the money and have no model: one gains $500 and three lose it.
  EXPECT_THAT(report_rows(results, "stress"),
              testing::IsSupersetOf({"2024-09-03,A,prices,ZW,ZC,10,0,10,0,0,-1000.00,2,,0.00,-1000.00",
                                     "2024-09-03,A,prices,KE,ZW,0,10,-10,0,0,-1000.00,2,,0.00,-1000.00"}));
}

TEST(Payoffs, BendAtEachStrikeAndBreakEvenBeyondThem) {
  const Results results =
      valued({{"settlements", kSeptember3},
              {"opening", "2024-09-03,A,wheat-corn,2024-12,P,140,1,18\n2024-09-03,A,wheat-corn,2024-12,C,160,2,20"}});
  const Payoff& payoff = results.valuation.find("A")->payoffs.at(0);
  Lines points;
  for (const PayoffPoint& point : payoff.points)
    points.push_back(fmt::format("{} {} {}", point.spread, point.value, point.profit));
  EXPECT_THAT(points,
              ElementsAre("115 1250.00 -1650.00", "140 0.00 -2900.00", "160 0.00 -2900.00", "185 2500.00 -400.00"));
  EXPECT_THAT(payoff.break_evens, ElementsAre(140 - 58, 160 + 29));
}

}  // namespace
}  // namespace sheaf::test
