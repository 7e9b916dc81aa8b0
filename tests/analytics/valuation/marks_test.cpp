#include "analytics/valuation/chain.hpp"
#include "analytics/valuation/limit_delta.hpp"
#include "analytics/valuation/valued.hpp"
#include "pricing/slow_integrator.hpp"

namespace sheaf::test {
namespace {

constexpr double kRounding = 2e-4;

/// Twelve daily changes up to 2024-09-03, in which wheat swings between 560 and 570, and corn between 410 and 414 but
/// only every other day.
std::string swinging_history() {
  std::string rows;
  Date date = day("2024-09-03");
  for (int back = 0; back <= 12; ++back, date = standard_rules().calendar().previous_business_day(date))
    rows +=
        fmt::format("{0},ZWZ2024,{1}\n{0},ZCZ2024,{2}\n", date, back % 2 == 0 ? 560 : 570, back % 4 == 1 ? 414 : 410);
  return rows;
}

TEST(Marks, EachSourceGivesWayOnlyToThoseAboveIt) {
  Tables book{{"opening", kTenCalls}};
  const auto source = [&] { return mark_of(valued(book), kCall).source; };
  book["settlements"] = "2024-09-03,ZWZ2024,560";
  EXPECT_EQ(source(), MarkSource::none);
  book["settlements"] = kSeptember3;
  EXPECT_EQ(source(), MarkSource::intrinsic);
  book["settlements"] = swinging_history();
  EXPECT_EQ(source(), MarkSource::history);
  book["trades"] = "2024-09-03,B,buy,1,wheat-corn,2024-12,P,140,18";
  EXPECT_EQ(source(), MarkSource::history) << "the spread at the time of the trade is not known";
  book["spread_trades"] = "2024-09-03,wheat-corn,2024-12,150";
  EXPECT_EQ(source(), MarkSource::fitted_to_trades);
  book["volatilities"] = kLegVolatilities;
  EXPECT_EQ(source(), MarkSource::volatilities);
  book["option_settlements"] = "2024-09-03,wheat-corn,2024-12,C,170,15\n";
  EXPECT_EQ(source(), MarkSource::fitted_to_settlements);
  book["option_settlements"] += "2024-09-03,wheat-corn,2024-12,C,160,19.125";
  EXPECT_EQ(source(), MarkSource::settlement);
  EXPECT_EQ(mark_of(valued(book), kCall).price, 19.125);
}

TEST(Marks, WithNothingToModelShowTheIntrinsicValueAndSaySo) {
  const Results results =
      valued({{"settlements", kSeptember3}, {"opening", "2024-09-03,A,wheat-corn,2024-12,P,160,2,15"}});
  EXPECT_THAT(report_rows(results, "marks"),
              ElementsAre("2024-09-03,wheat-corn,2024-12,P,160,10,intrinsic,,150,10,,-1,1,0,0,0,,,,,,,,"));
}

TEST(Marks, AtTheUsersVolatilitiesAgreeWithTheSlowIntegrator) {
  const Mark mark =
      mark_of(valued({{"settlements", kSeptember3},
                      {"opening", kTenCalls},
                      {"volatilities", "product,vol,corr,rate\nZW,30%,,\nZC,0.22,,\nwheat-corn,,0.6,\n,,,5%\n"}}),
              kCall);
  const auto at = [](double f1, double scale, double years) {
    return SlowIntegrator({f1, 410, 160, 0.3 * scale, 0.22 * scale, 0.6, years, 0.05}).greeks();
  };
  const pricing::Greeks expected = at(560, 1, kYears);
  EXPECT_EQ(mark.source, MarkSource::volatilities);
  EXPECT_NEAR(mark.price, expected.price, kRounding);
  EXPECT_NEAR(mark.delta1, expected.delta1, kRounding);
  EXPECT_NEAR(mark.delta2, expected.delta2, kRounding);
  EXPECT_NEAR(mark.gamma, at(560.5, 1, kYears).delta1 - at(559.5, 1, kYears).delta1, 2e-6);
  EXPECT_NEAR(mark.vega, at(560, 1.005, kYears).price - at(560, 0.995, kYears).price, kRounding);
  EXPECT_NEAR(mark.theta, at(560, 1, 79.5 / 365).price - at(560, 1, 80.5 / 365).price, kRounding);
}

TEST(Marks, AtANormalVolatilityHaveOneDeltaForBothLegs) {
  const Mark mark = mark_of(
      valued({{"settlements", kSeptember3}, {"opening", kTenCalls}, {"volatilities", "product,normal_vol\nZCW,120\n"}}),
      kCall);
  const auto call = [](double spread, double vol) { return normal_call(spread, 160, vol, kYears); };
  EXPECT_NEAR(mark.price, call(150, 120), kRounding);
  EXPECT_NEAR(mark.delta1, below(-10 / (120 * std::sqrt(kYears))), kRounding);
  EXPECT_EQ(mark.delta2, -mark.delta1);
  EXPECT_NEAR(mark.gamma, call(151, 120) - 2 * call(150, 120) + call(149, 120), 2e-6);
  EXPECT_NEAR(mark.vega, call(150, 120.6) - call(150, 119.4), kRounding);
}

TEST(Marks, FromHistoryUseTheChangesOfBothLegs) {
  const Mark mark = mark_of(valued({{"settlements", swinging_history()}, {"opening", kTenCalls}}), kCall);
  // Wheat moves on all twelve days, and corn on six of them, the same way.
  const double vol1 = std::log(570.0 / 560) * std::sqrt(252);
  const double vol2 = std::log(414.0 / 410) * std::sqrt(252 / 2.0);
  EXPECT_NEAR(mark.corr.value(), std::sqrt(0.5), kRounding);
  EXPECT_NEAR(mark.price, SlowIntegrator({560, 410, 160, vol1, vol2, std::sqrt(0.5), kYears}).greeks().price,
              kRounding);
}

TEST(Marks, FollowTheSmileBetweenSettlementsAndLevelOffBeyond) {
  const Results results =
      valued({{"settlements", kSeptember3},
              {"opening", std::string(kTenCalls) +
                              "2024-09-03,A,wheat-corn,2024-12,C,200,1\n2024-09-03,A,wheat-corn,2024-12,C,300,1"},
              {"option_settlements", R"(2024-09-03,wheat-corn,2024-12,P,140,16
                                                            2024-09-03,wheat-corn,2024-12,C,140,30
                                                            2024-09-03,wheat-corn,2024-12,C,170,16
                                                            2024-09-03,wheat-corn,2024-12,C,100,49
                                                            2024-09-03,wheat-corn,2024-12,C,400,0.125)"}});
  const double low = normal_vol_of_call(150, 140, kYears, 16 + 10);
  const double high = normal_vol_of_call(150, 170, kYears, 16);
  EXPECT_NEAR(mark_of(results, kCall).price, normal_call(150, 160, (low + 2 * high) / 3, kYears), kRounding);
  EXPECT_NEAR(mark_of(results, "wheat-corn 2024-12 C 300").price, normal_call(150, 300, high, kYears), kRounding);
  // Level at once, the smile would make a butterfly about 170 free. So the price first runs on in a straight line.
  const double slope = (16 - normal_call(150, 169.999, high - (high - low) / 30'000, kYears)) / 0.001;
  ASSERT_LT(normal_call(150, 171, high, kYears), 16 + slope);
  EXPECT_NEAR(mark_of(results, "wheat-corn 2024-12 C 200").price, 16 + 30 * slope, 5 * kRounding);
}

TEST(Marks, CarryATradesVolatilityForTenBusinessDays) {
  const Tables book{
      {"settlements", std::string(kSeptember3) + kSeptember4},
      {"spread_trades", "2024-09-03,wheat-corn,2024-12,150"},
      {"trades", "2024-09-03,A,buy,1,wheat-corn,2024-12,C,160,21\n2024-09-03,A,buy,3,wheat-corn,2024-12,C,160,17"}};
  const Results results = valued(book);
  EXPECT_EQ(results.valuation.marks.front().price, 18);
  EXPECT_NEAR(mark_of(results, kCall).price,
              normal_call(155, 160, normal_vol_of_call(150, 160, kYears, 18), 79.0 / 365), kRounding);
  EXPECT_EQ(mark_of(results, kCall).evidence_of, day("2024-09-03"));
  EXPECT_EQ(mark_of(valued(book, {.through = day("2024-09-17")}), kCall).source, MarkSource::fitted_to_trades);
  EXPECT_EQ(mark_of(valued(book, {.through = day("2024-09-18")}), kCall).source, MarkSource::intrinsic);
}

TEST(Marks, OfTheExchangeTakeTheirDeltasFromTheImpliedCorrelation) {
  Tables book{{"settlements", kSeptember3},
              {"opening", kTenCalls},
              {"volatilities", kLegVolatilities},
              {"option_settlements", "2024-09-03,wheat-corn,2024-12,C,160,24"}};
  const auto at = [](double corr) { return SlowIntegrator({560, 410, 160, 0.3, 0.22, corr, kYears}).greeks(); };
  const double corr = solved([&](double each) { return -at(each).price; }, -24, -0.9, 0.9);
  const Mark mark = mark_of(valued(book), kCall);
  EXPECT_NEAR(mark.corr.value(), corr, kRounding);
  EXPECT_NEAR(mark.delta1, at(corr).delta1, kRounding);
  EXPECT_NEAR(mark.delta2, at(corr).delta2, kRounding);

  book["option_settlements"] = "2024-09-03,wheat-corn,2024-12,C,160,90";
  EXPECT_EQ(mark_of(valued(book), kCall).model, RiskModel::normal) << "no correlation gives this price";
}

TEST(Marks, NeverSubtractLegsOfDifferentDays) {
  const Results results =
      valued({{"settlements", std::string(kSeptember3) + "2024-09-04,ZWZ2024,600"}, {"opening", kTenCalls}});
  EXPECT_EQ(mark_of(results, kCall).spread, cents("150"));
}

TEST(Marks, KeepADaysTimeValueOnTheMorningOfExpiryAndNoneOnceTheLegsSettle) {
  Tables book{{"settlements", "2024-11-21,ZWZ2024,570\n2024-11-21,ZCZ2024,410\n"},
              {"opening", "2024-11-21,A,wheat-corn,2024-12,C,160,1,2"},
              {"volatilities", "product,normal_vol\nwheat-corn,120"}};
  const RunOptions morning{.through = day("2024-11-22"), .intraday = true};
  EXPECT_NEAR(mark_of(valued(book, morning), kCall).price, normal_call(160, 160, 120, 1.0 / 365), kRounding);
  book["settlements"] += "2024-11-22,ZWZ2024,571\n2024-11-22,ZCZ2024,410";
  EXPECT_EQ(mark_of(valued(book, morning), kCall).price, 1);
}

TEST(Marks, StandPricesAndVolatilitiesFarFromAnyMarket) {
  for (const char* legs : {"0.125,100000", "100000,0.125", "0.125,0.125"}) {
    const auto prices = split(legs, ",");
    for (const char* volatilities : {"3,3,-1,,-0.5", "0,0,1,,0.5", "3,0,,2000,", ",,,0,"}) {
      for (const char* settled : {"", "0", "9999"}) {
        Tables book{
            {"prices_in_cents",
             fmt::format("date,contract,settle (cents)\n2024-09-03,ZWZ2190,{}\n2024-09-03,ZCZ2190,{}", prices[0],
                         prices[1])},
            {"opening", "2024-09-03,A,wheat-corn,2190-12,C,-500,1\n2024-09-03,A,wheat-corn,2190-12,P,0,-1"},
            {"volatilities", fmt::format("product,vol1,vol2,corr,normal_vol,rate\nwheat-corn,{}", volatilities)}};
        if (*settled != 0)
          book["option_deltas"] = fmt::format(
              "date,product,month,right,strike,settle (cents)\n2024-09-03,wheat-corn,2190-12,P,0,{}", settled);
        for (const Mark& mark : valued(book).valuation.marks) {
          EXPECT_TRUE(mark.price >= 0 && std::isfinite(mark.delta1 + mark.gamma + mark.vega + mark.theta))
              << legs << " " << volatilities << " " << settled;
        }
      }
    }
  }
}

TEST(Marks, MoveNoCash) {
  Tables book{{"settlements", std::string(kSeptember3) + kSeptember4},
              {"opening", kTenCalls},
              {"volatilities", kLegVolatilities}};
  EXPECT_THAT(report_rows(valued(book), "cash"), IsEmpty());
}

TEST(Volatilities, TheMonthsOwnFigureWinsAndEachHoldsFromItsDay) {
  const Results results = valued({{"settlements", std::string(kSeptember3) + kSeptember4},
                                  {"opening", kTenCalls},
                                  {"volatilities",
                                   "date,product,month,vol1,vol2,corr\n"
                                   "2024-09-05,wheat-corn,,0.9,0.9,0.9\n"
                                   "2024-09-04,wheat-corn,,0.4,,0.1\n"
                                   ",wheat-corn,,0.3,0.2,0.5\n"
                                   "2024-09-03,wheat-corn,2024-12,,,0.7\n"}});
  const auto inputs = [](const Mark& mark) {
    return std::array{mark.vol1.value(), mark.vol2.value(), mark.corr.value()};
  };
  EXPECT_THAT(inputs(results.valuation.marks.at(0)), ElementsAre(0.3, 0.2, 0.7));
  EXPECT_THAT(inputs(results.valuation.marks.at(1)), ElementsAre(0.4, 0.2, 0.7));
  EXPECT_EQ(results.last_day(), day("2024-09-04"));
}

TEST(Volatilities, BadRowsAreNamed) {
  for (const auto& [table, message] :
       {std::pair{"product,vol\nZW,30",
                  "volatilities.csv:2: a volatility cannot be 30; write 0 to 3, with 25% as 0.25 or 25%"},
        {"product,corr\nwheat-corn,1.5", "corr cannot be 1.5"},
        {"product,vol\nwheat-corn,0.3", "could be the volatility of either leg"},
        {"product,normal_vol\nwheat-corn,30%", "is a percentage"},
        {"product,corr\nZW,0.5", "ZW is a future"},
        {"product,month,vol\nZW,2024-11,0.3", "volatilities.csv:2:"},
        {"corr\n0.5", "only a rate can be given for every product"},
        {"product,strike,normal_vol\nwheat-corn,150,90", "serve a whole month"},
        {"product,vol\nZW,", "no figure is given"},
        {"product,vol\nZW,0.3\nXW,0.4", "volatilities.csv:3: a volatility is given as both 0.3 and 0.4"}}) {
    try {
      valued({{"settlements", kSeptember3}, {"volatilities", table}});
      ADD_FAILURE() << table;
    } catch (const BadInput& bad) {
      EXPECT_THAT(to_string(bad.problems().front()), Says(message));
    }
  }
}

TEST(Volatilities, ASpreadsFigureForAnOptionOnOneFutureIsLeftOutWithAWarning) {
  const Results results = valued({{"settlements", kSeptember3}, {"volatilities", "product,normal_vol\nOZW,150"}});
  EXPECT_THAT(to_string(results.warnings().at(0)), Says("volatilities.csv:2: OZW is an option on one future"));
}

TEST(Chain, HoldsTheListedAndTheSettledStrikesAtParity) {
  const Results results = valued({{"settlements", kSeptember3},
                                  {"opening", kTenCalls},
                                  {"option_settlements", "2024-09-03,wheat-corn,2024-12,C,220,3"}});
  const ClearingHouse& house = results.state.house;
  const Chain chain =
      chain_of(results.state.rules, house, *house.month(instrument(kCall).product_month()), day("2024-09-03"));
  ASSERT_EQ(chain.rows.size(), 22);
  for (const ChainRow& row : chain.rows) {
    EXPECT_NEAR(row.call.price - row.put.price, 150 - in_quoted_unit(row.strike), 2 * kRounding);
    EXPECT_NEAR(row.call.delta1 - row.put.delta1, 1, kRounding);
    EXPECT_EQ(row.at_the_money, row.strike == strike("150"));
    EXPECT_EQ(row.call_open_interest, Quantity(row.strike == strike("160") ? 10 : 0));
    EXPECT_EQ(row.call.source == MarkSource::settlement, row.strike == strike("220"));
  }
}

double limit_delta(const Results& results, std::string_view series) {
  LimitDeltas deltas(results.state.rules, results.state.house, results.last_day());
  return static_cast<double>(deltas.of(instrument(series)).value().millionths) / kMillion;
}

// The prices and deltas are from CME's daily bulletin of 2018-06-27.
TEST(LimitDeltas, AgreeWithThoseThatCmePublished) {
  const Results results = valued({{"settlements", "2018-06-27,ZWZ2018,503.75\n2018-06-27,ZCZ2018,373.25"},
                                  {"option_settlements", R"(2018-06-27,wheat-corn,2018-12,C,150,18.125
                                                            2018-06-27,wheat-corn,2018-12,P,90,5.5
                                                            2018-06-27,wheat-corn,2018-12,P,130,24.25
                                                            2018-06-27,wheat-corn,2018-12,P,150,37.5)"}});
  for (const auto& [series, delta] :
       {std::pair{"C 150", 0.385}, {"P 90", -0.201}, {"P 130", -0.496}, {"P 150", -0.614}})
    EXPECT_NEAR(limit_delta(results, fmt::format("wheat-corn 2018-12 {}", series)), delta, 0.002);
}

TEST(LimitDeltas, TakeThePublishedFigureElseAModelElseTheMoneyness) {
  Tables book{{"settlements", kSeptember3}};
  EXPECT_EQ(limit_delta(valued(book), kCall), 0);
  EXPECT_EQ(limit_delta(valued(book), "wheat-corn 2024-12 P 160"), -1);
  EXPECT_EQ(limit_delta(valued(book), "wheat-corn 2024-12 C 150"), 0.5);
  EXPECT_EQ(limit_delta(valued(book), "kc-wheat 2024-12 C 500"), 1) << "with no price it counts in full";

  book["volatilities"] = "product,vol\nZW,0.3";
  // October's option is on December's future, and expires on 2024-09-20.
  const double deviation = 0.3 * std::sqrt(17.0 / 365);
  EXPECT_NEAR(limit_delta(valued(book), "OZW 2024-10 C 580"), below(std::log(560.0 / 580) / deviation + deviation / 2),
              1e-4);

  book["option_deltas"] =
      "date,product,month,right,strike,settle,delta\n2024-09-03,wheat-corn,2024-12,C,160,20,0.123\n";
  EXPECT_EQ(limit_delta(valued(book), kCall), 0.123);
}

}  // namespace
}  // namespace sheaf::test
