#include "analytics/valuation/valued.hpp"
#include "base/random.hpp"
#include "engine/exchange.hpp"

namespace sheaf::test {
namespace {

TEST(Profit, IsAtAverageCostWithADaysTradesPooled) {
  const Results results =
      valued({{"settlements", std::string(kSeptember3) + kSeptember4},
              {"option_settlements", "2024-09-03,wheat-corn,2024-12,C,160,21\n2024-09-04,wheat-corn,2024-12,C,160,24"},
              {"trades", R"(2024-09-03,A,buy,10,wheat-corn,2024-12,C,160,20,15
                                                2024-09-04,A,sell,5,wheat-corn,2024-12,C,160,25,7.50
                                                2024-09-04,A,buy,10,wheat-corn,2024-12,C,160,23
                                                2024-09-03,B,sell,2,ZW,2024-12,,,562
                                                2024-09-04,B,buy,3,ZW,2024-12,,,566)"}});
  // A's twenty cost 21.5 each: five are sold for 3.5 more, and fifteen stand 2.5 higher. B loses 4 on two, and is long
  // one.
  EXPECT_THAT(report_rows(results, "pnl"), ElementsAre("2024-09-03,A,0.00,500.00,-15.00,485.00,485.00,10500.00",
                                                       "2024-09-03,B,0.00,200.00,0.00,200.00,200.00,0.00",
                                                       "2024-09-04,A,875.00,1875.00,-22.50,2727.50,2242.50,18000.00",
                                                       "2024-09-04,B,-400.00,200.00,0.00,-200.00,-400.00,0.00"));
}

TEST(Profit, OfAnOptionCarriedInWithNoCostStartsAtItsFirstMark) {
  const Results results = valued({{"settlements", "2024-08-30,ZWZ2024,560\n" + std::string(kSeptember3) + kSeptember4},
                                  {"opening", "2024-08-30,A,wheat-corn,2024-12,C,140,-2"}});
  EXPECT_THAT(report_rows(results, "pnl"), ElementsAre("2024-08-30,A,0.00,0.00,0.00,0.00,0.00,0.00",
                                                       "2024-09-03,A,0.00,0.00,0.00,0.00,0.00,-1000.00",
                                                       "2024-09-04,A,0.00,-500.00,0.00,-500.00,-500.00,-1500.00"));
}

TEST(Profit, AtExpiryThePremiumIsRealisedAndTheFuturesStandAtTheirDeliveryPrices) {
  const Results results =
      valued({{"settlements", kJune2024},
              {"trades", "2024-06-20,A,buy,2,kc-wheat,2024-07,C,10,6\n2024-06-20,B,buy,2,kc-cbot,2024-07,C,10,6"}});
  const Lines rows = report_rows(results, "pnl");
  EXPECT_THAT(std::span(rows).last(2), ElementsAre(Says("2024-06-21,A,-600.00,1000.00,0.00,400.00"),
                                                   Says("2024-06-21,B,400.00,0.00,0.00,400.00")));
}

TEST(Profit, AFutureIsRealisedOnItsLastDayAndAFlatAccountThenHasNoRows) {
  const Results results =
      valued({{"settlements", kJune2024},
              {"trades", "2024-06-20,A,buy,5,XW,2024-07,,,565\n2024-06-20,B,buy,1,ZC,2024-07,,,440"}},
             {.through = day("2024-07-19")});
  const Lines rows = report_rows(results, "pnl");
  EXPECT_THAT(std::span(rows).last(2), ElementsAre("2024-07-12,A,-250.00,0.00,0.00,-250.00,0.00,0.00",
                                                   "2024-07-12,B,0.00,0.00,0.00,0.00,0.00,0.00"));
}

/// Futures and options of two products, through an expiry and past the futures' last day.
struct RandomTrading {
  RandomTrading() {
    Random random(7);
    const Calendar& calendar = standard_rules().calendar();
    std::int64_t wheat = 600;
    std::int64_t kansas = 615;
    for (Date date = day("2024-06-03"); date <= day("2024-07-16"); date = calendar.next_business_day(date)) {
      wheat += random.between(-8, 8);
      kansas += random.between(-8, 8);
      for (const char* month : {"N", "Z"})
        settlements += fmt::format("{0},ZW{1}2024,{2}\n{0},KE{1}2024,{3}\n", date, month, wheat, kansas);
      for (int i = 0; i < 12; ++i) {
        const char* month = date <= day("2024-06-21") && random.below(2) == 0 ? "2024-07" : "2024-12";
        const std::string what = i % 4 == 0 ? fmt::format("ZW,{},,,{}", month, wheat + random.between(-3, 3))
                                            : fmt::format("{},{},{},{},{}", i % 2 == 0 ? "kc-wheat" : "kc-cbot", month,
                                                          random.below(2) == 0 ? "C" : "P", 5 * random.between(2, 4),
                                                          kEighth * random.between(1, 240));
        trades.push_back(fmt::format("{},A{},{},{},{},1.25", date, random.below(3),
                                     random.below(2) == 0 ? "buy" : "sell", random.between(1, 7), what));
      }
    }
  }
  Results run() const {
    return valued({{"settlements", settlements}, {"trades", fmt::to_string(fmt::join(trades, "\n"))}});
  }

  std::string settlements;
  Lines trades;
};

TEST(Profit, EqualsTheCashPlusTheOptionsValueOnEveryDay) {
  const Results results = RandomTrading().run();
  ASSERT_EQ(results.valuation.accounts.size(), 3);
  Money all;
  for (const AccountValuation& account : results.valuation.accounts) {
    ASSERT_EQ(account.days.size(), 30);
    for (const DayProfit& profit : account.days) {
      Money cash;
      for (const CashLine& line : results.history.cash) {
        if (line.date <= profit.date && results.account(line.account).name == account.account) cash += line.amount;
      }
      EXPECT_EQ(profit.total, cash + profit.option_value) << account.account << " " << to_string(profit.date);
    }
    all += account.days.back().total;
  }
  EXPECT_EQ(results.valuation.total.days.back().total, all);
}

TEST(Profit, NoReportDependsOnTheOrderOfTheTrades) {
  RandomTrading book;
  const Results forward = book.run();
  std::ranges::reverse(book.trades);
  const Results backward = book.run();
  for (const char* report : {"marks", "pnl", "values", "deltas", "stress"}) {
    EXPECT_FALSE(report_rows(forward, report).empty());
    EXPECT_EQ(report_rows(forward, report), report_rows(backward, report)) << report;
  }
}

TEST(Profit, AnEveningsTradeBelongsToTheNextDayEvenBeforeTheClose) {
  Exchange exchange(standard_rules(), 0);
  Recorder recorder(ReportSet::all, standard_rules());
  const auto submit = [&](const Command& command) {
    Events events;
    ASSERT_TRUE(exchange.apply(command, {}, events));
    for (const Event& event : events) recorder.observe(event);
  };
  const auto buy = [&](const char* date, const char* price) {
    submit(Trade{.date = day(date),
                 .account = "A",
                 .instrument = instrument("ZWZ2024"),
                 .quantity = Quantity(1),
                 .price = quote(price)});
  };
  const auto view = [&] { return report_rows(Recorder(recorder).finish(exchange.state(), {}), "pnl"); };
  submit(AdvanceClock{moment("2024-09-03T20:00:00")});
  submit(Settlement{day("2024-09-03"), contract("ZWZ2024"), quote("560")});
  buy("2024-09-04", "563");
  buy("2024-09-03", "558");
  const std::string first = "2024-09-03,A,0.00,100.00,0.00,100.00,100.00,0.00";
  EXPECT_THAT(view(), ElementsAre(first, "2024-09-04,A,0.00,-50.00,0.00,-50.00,-150.00,0.00"));

  submit(AdvanceClock{moment("2024-09-04T14:00:00")});
  submit(Settlement{day("2024-09-04"), contract("ZWZ2024"), quote("570")});
  submit(AdvanceClock{moment("2024-09-06T09:00:00")});
  EXPECT_THAT(view(), ElementsAre(first, "2024-09-04,A,0.00,950.00,0.00,950.00,850.00,0.00",
                                  "2024-09-05,A,0.00,950.00,0.00,950.00,0.00,0.00",
                                  "2024-09-06,A,0.00,950.00,0.00,950.00,0.00,0.00"));
}

}  // namespace
}  // namespace sheaf::test
