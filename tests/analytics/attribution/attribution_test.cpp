// Why the profit moved, and the Greeks, against sums by hand and Black's formula.
#include "support/merchant_book.hpp"

namespace sheaf::test {
namespace {

const DayCauses& last_day_of(const Results& results) { return results.attribution.accounts.at(0).days.back(); }

TEST(Attribution, FuturesSplitByFutureAndANewTradeCountsAgainstTheMark) {
  const Results results = run_tables({{"settlements", R"(2025-09-02,ZCZ2025,430
                                                         2025-09-02,ZWZ2025,530
                                                         2025-09-03,ZCZ2025,440
                                                         2025-09-03,ZWZ2025,526)"},
                                      {"trades", R"(2025-09-02,A,buy,2,ZC,2025-12,,,430
                                                    2025-09-02,A,buy,3,ZW,2025-12,,,530
                                                    2025-09-03,A,sell,2,ZC,2025-12,,,437,5)"}});
  // The corn gains 10 and the wheat loses 4. Selling at 437 gave up 3 against the close.
  EXPECT_THAT(report_rows(results, "attribution").back(),
              "2025-09-03,A,400.00,0.00,0.00,0.00,-300.00,-5.00,0.00,95.00");
  EXPECT_THAT(report_rows(results, "attribution_prices"),
              ElementsAre("2025-09-03,A,ZC,1000.00", "2025-09-03,A,ZW,-600.00"));
}

Results ten_puts(const std::string& volatilities) {
  return run_tables({{"settlements", "2025-09-05,ZCZ2025,430\n2025-09-08,ZCZ2025,420"},
                     {"trades", "2025-09-05,A,buy,10,OZC,2025-12,P,430,20"},
                     {"volatilities", "date,product,vol1\n" + volatilities}});
}

TEST(Attribution, APutsDaySplitsIntoPriceTimeAndVolatility) {
  const Results results = ten_puts("2025-09-05,ZC,25%\n2025-09-08,ZC,28%\n");
  // It expires on 2025-11-21: 77 days from the Friday, and 74 from the Monday.
  const auto worth = [](double future, double vol, double days) {
    return 500 * BlackPut{future, 430, vol, days}.price();
  };
  const DayCauses& day = last_day_of(results);
  EXPECT_NEAR(in_plain_dollars(day.price), worth(420, 0.25, 77) - worth(430, 0.25, 77), 0.11);
  EXPECT_NEAR(in_plain_dollars(day.time), worth(420, 0.25, 74) - worth(420, 0.25, 77), 0.11);
  EXPECT_NEAR(in_plain_dollars(day.volatility), worth(420, 0.28, 74) - worth(420, 0.25, 74), 0.11);
  EXPECT_EQ(std::tuple(day.correlation, day.trades, day.remainder), std::tuple(Money(), Money(), Money()));
}

TEST(Attribution, ALowerCorrelationAloneIsWhatASpreadOptionGains) {
  const auto run = [](const char* later) {
    return run_tables(
        {{"settlements",
          "2025-09-02,ZCZ2025,430\n2025-09-02,ZWZ2025,530\n2025-09-03,ZCZ2025,430\n2025-09-03,ZWZ2025,530"},
         {"trades", "2025-09-02,A,buy,10,wheat-corn,2025-12,C,100,20"},
         {"volatilities", fmt::format("date,product,vol1,vol2,corr\n2025-09-02,wheat-corn,30%,25%,0.6\n"
                                      "2025-09-03,wheat-corn,30%,25%,{}\n",
                                      later)}});
  };
  const Results lower = run("0.4");
  const Results same = run("0.6");
  EXPECT_TRUE(last_day_of(lower).correlation.is_positive());
  EXPECT_EQ(last_day_of(lower).correlation, last_day_of(lower).change - last_day_of(same).change);
  EXPECT_EQ(last_day_of(same).time, last_day_of(same).change);
}

TEST(Attribution, AnExpiryLeavesNoRemainderAndAbandoningIsATrade) {
  Tables tables{{"settlements", "2025-11-20,ZCZ2025,425\n2025-11-21,ZCZ2025,420"},
                {"trades", "2025-11-20,A,buy,10,OZC,2025-12,P,430,6"},
                {"volatilities", "product,vol1\nZC,25%\n"}};
  const Results exercised = run_tables(tables);
  EXPECT_EQ(std::tuple(last_day_of(exercised).trades, last_day_of(exercised).remainder), std::tuple(Money(), Money()));
  tables["instructions"] = "2025-11-21 15:00,A,OZC,2025-12,P,430,abandon,4";
  const Results abandoned = run_tables(tables);
  EXPECT_EQ(std::tuple(last_day_of(abandoned).trades, last_day_of(abandoned).remainder),
            std::tuple(dollars("-2000"), Money()));
}

TEST(Attribution, TheRemainderIsUnderTwoPerCentOfTheGrossMove) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Results results = run_tables(SeededBook(seed, "2025-08-29").tables);
    for (const AccountAttribution& account : results.attribution.accounts) {
      const auto& profits = results.valuation.find(account.account)->days;
      ASSERT_GT(account.days.size(), 100);
      for (std::size_t i = 0; i < profits.size(); ++i) {
        const DayCauses& day = account.days.at(i);
        const Money gross =
            day.price.abs() + day.volatility.abs() + day.correlation.abs() + day.time.abs() + day.trades.abs();
        EXPECT_EQ(day.price + day.volatility + day.correlation + day.time + day.trades + day.fees + day.remainder,
                  profits[i].change);
        EXPECT_LE(day.remainder.abs() * 50, gross) << seed << " " << account.account << " " << to_string(day.date);
      }
    }
  }
}

TEST(Greeks, AreThoseOfBlacksFormulaInDollarsAndBushels) {
  const Results results = ten_puts("2025-09-05,ZC,25%\n");
  const ContractGreeks& greeks = results.greeks.accounts.at(0).contracts.at(0);
  const auto put = [](double future, double vol = 0.25, double days = 74) { return BlackPut{future, 430, vol, days}; };
  const double gamma = (put(420.01).delta() - put(419.99).delta()) / 0.02;
  EXPECT_EQ(greeks.contract, contract("ZCZ2025"));
  EXPECT_NEAR(static_cast<double>(greeks.delta_bushels), 50'000 * put(420).delta(), 1);
  EXPECT_NEAR(in_plain_dollars(greeks.delta), 500 * put(420).delta(), 0.01);
  EXPECT_NEAR(static_cast<double>(greeks.gamma_bushels), 50'000 * gamma, 1);
  EXPECT_NEAR(in_plain_dollars(greeks.gamma), 500 * gamma, 0.01);
  EXPECT_NEAR(in_plain_dollars(greeks.vega), 50'000 * (put(420, 0.25005).price() - put(420, 0.24995).price()), 0.01);
  EXPECT_NEAR(in_plain_dollars(greeks.theta), 25'000 * (put(420, 0.25, 73.99).price() - put(420, 0.25, 74.01).price()),
              0.01);
}

TEST(Greeks, OfOilAreInPounds) {
  const Results results =
      run_tables({{"settlements", "2025-09-02,ZLZ2025,50"}, {"trades", "2025-09-02,A,sell,2,ZL,2025-12,,,50"}});
  EXPECT_THAT(report_rows(results, "greeks"),
              ElementsAre("2025-09-02,A,ZLZ2025,pound,-120000,-1200.00,0,0.00,0.00,0.00"));
}

}  // namespace
}  // namespace sheaf::test
