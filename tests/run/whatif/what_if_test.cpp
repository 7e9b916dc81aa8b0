// What-ifs, against sums by hand, Black's formula, and the real run of the same book.
#include "run/whatif/what_if.hpp"

#include "base/shape.hpp"
#include "output/text/what_if_text.hpp"
#include "support/merchant_book.hpp"

namespace sheaf::test {
namespace {

Tables elevator(const std::string& more_trades = "") {
  return {{"settlements", "2025-09-02,ZWZ2025,600\n2025-09-02,ZWH2026,620\n2025-09-02,ZCZ2025,430"},
          {"trades", "2025-09-02,MILL,sell,4,ZW,2025-12,,,600\n2025-09-02,MILL,buy,1,ZW,2026-03,,,620\n" + more_trades},
          {"physical", "date,account,commodity,bushels,month\n2025-09-02,MILL,ZW,50000,2025-12\n"},
          {"volatilities", "product,vol1,vol2,corr\nZC,25%,,\nwheat-corn,30%,25%,0.6\n"},
          {"margin_rates.csv", "product,maintenance,initial\nZW,2000,2200\nZC,1000,1100\n"}};
}

AccountWhatIf asked(const Tables& tables, const WhatIfQuestion& question) {
  return what_if(run_tables(tables), question).accounts.at(0);
}

TEST(WhatIf, CountsTheHedgeTheTrialTradeAndTheGrain) {
  const AccountWhatIf mill = asked(elevator(), {.moves = {"ZW=37"}, .trades = {"sell 3 ZWZ2025 @ 615"}});
  // Net short 3 lose 37; the trial sale at 615 loses 22; 50,000 bushels gain 37.
  EXPECT_EQ(std::tuple(mill.positions, mill.trades, mill.grain, mill.change),
            std::tuple(dollars("-5550"), dollars("-3300"), dollars("18500"), dollars("9650")));
  EXPECT_EQ(mill.before.greeks.at(0).delta_bushels, -20'000);
  EXPECT_EQ(mill.after.greeks.at(0).delta_bushels, -35'000);
  EXPECT_EQ(mill.before.hedges.at(0).cover.hedged, 0.3);
  EXPECT_EQ(mill.after.hedges.at(0).cover.hedged, 0.6);
  EXPECT_EQ(to_string(mill.before.limits.back().position), "-3");
  EXPECT_EQ(to_string(mill.after.limits.back().position), "-6");
  EXPECT_EQ(mill.after.maintenance.value() - mill.before.maintenance.value(), dollars("6000"));
}

TEST(WhatIf, AMonthsOwnMoveReplacesItsFutures) {
  EXPECT_EQ(asked(elevator(), {.moves = {"ZWH2026=-8"}}).change, dollars("-400"));
  EXPECT_EQ(asked(elevator(), {.moves = {"ZWH2026=-8", "wheat=10"}}).change, dollars("2600"));
  // 30 cents on December, and 31 on March.
  EXPECT_EQ(asked(elevator(), {.moves = {"ZW=+5%"}}).change, dollars("10550"));
}

TEST(WhatIf, OfNothingChangesNothingAndNorDoesATradeAtTheMark) {
  const Tables tables = elevator("2025-09-02,MILL,buy,10,OZC,2025-12,P,430,20");
  const AccountWhatIf mill = asked(tables, {});
  EXPECT_EQ(json_text_of(mill.before), json_text_of(mill.after));
  EXPECT_EQ(asked(tables, {.trades = {"Sell 2 Dec 2025 wheat"}}).change, Money());
}

TEST(WhatIf, AnOptionMovesWithPriceVolatilityAndTimeAsBlackSays) {
  const Tables tables = elevator("2025-09-02,MILL,buy,10,OZC,2025-12,P,430,20");
  const auto gain = [](double future, double vol, double days) {
    return 500 * (BlackPut{future, 430, vol, days}.price() - BlackPut{430, 430, 0.25, 80}.price());
  };
  const auto change = [&](const WhatIfQuestion& question) { return in_plain_dollars(asked(tables, question).change); };
  EXPECT_NEAR(change({.moves = {"ZC=-20"}}), gain(410, 0.25, 80), 0.15);
  EXPECT_NEAR(change({.volatility = "5"}), gain(430, 0.30, 80), 0.15);
  EXPECT_NEAR(change({.volatility = "-20%"}), gain(430, 0.20, 80), 0.15);
  EXPECT_NEAR(change({.moves = {"ZC=15"}, .volatility = "5", .on = day("2025-10-02")}), gain(445, 0.30, 50), 0.15);
}

TEST(WhatIf, AnOptionAtASettlementKeepsTheVolatilityThatItImplies) {
  Tables tables = elevator("2025-09-02,MILL,buy,10,OZC,2025-12,P,430,24");
  tables["option_settlements"] = "2025-09-02,OZC,2025-12,P,430,24";
  double vol = 0.2;
  while (BlackPut{430, 430, vol, 80}.price() < 24) vol += 1e-6;
  const AccountWhatIf mill = asked(tables, {.moves = {"ZC=-20"}});
  const BlackPut after{410, 430, vol, 80};
  EXPECT_NEAR(in_plain_dollars(mill.change), 500 * (after.price() - 24), 0.15);
  EXPECT_NEAR(static_cast<double>(mill.after.limits.at(0).position.units()) / kMillion, 10 * after.delta(), 0.002);
}

TEST(WhatIf, DoubtsAPremiumThatIsWrittenInDollarsABushel) {
  const Results results = run_tables(elevator());
  const auto notes = [&](const char* words) { return what_if(results, {.trades = {words}}).notes; };
  // The put is worth about 20 cents.
  EXPECT_THAT(notes("buy 2 OZC 2025-12 P 430 @ 0.25"), testing::Contains(Says("$25.00", "check the unit")));
  EXPECT_THAT(notes("buy 2 OZC 2025-12 P 430 @ 25"), testing::Not(testing::Contains(Says("check the unit"))));
}

TEST(WhatIf, SaysThatItMovesGrainLeftAgainstAnEndedFuture) {
  Tables tables = elevator();
  tables["physical"] = "date,account,commodity,bushels,month\n2025-09-02,MILL,ZW,10000,2025-07\n";
  const WhatIf answer = what_if(run_tables(tables), {.moves = {"ZW=10"}});
  EXPECT_EQ(answer.accounts.at(0).grain, dollars("1000"));
  EXPECT_THAT(answer.notes, testing::Contains(Says("ZWN2025", "as if it had been rolled")));
}

TEST(WhatIf, PastAnExpiryShowsWhatIsDelivered) {
  const Results results = run_tables(elevator());
  const WhatIf answer = what_if(
      results, {.moves = {"ZC=-20"}, .trades = {"buy 2 wheat-corn 2025-12 C 170 @ 15"}, .on = day("2025-11-24")});
  // The spread ends at 190, so each call makes 20 less its premium.
  EXPECT_EQ(answer.accounts.at(0).change, dollars("500"));
  EXPECT_EQ(answer.accounts.at(0).trades, dollars("500"));
  EXPECT_THAT(what_if_text(answer), Says("2025-11-21  long 2 wheat-corn 2025-12 C 170: exercised",
                                         "gives long 2 ZWZ2025 at 600", "gives short 2 ZCZ2025 at 430"));
}

TEST(WhatIf, OnTheMorningOfAnExpiryGoesOnToThatEvening) {
  const Results results =
      run_tables({{"settlements", "2025-11-20,ZCZ2025,425"}, {"trades", "2025-11-21,A,buy,2,OZC,2025-12,P,430,6"}},
                 {.intraday = true});
  const AccountWhatIf account = what_if(results, {.moves = {"ZC=-5"}, .on = day("2025-11-21")}).accounts.at(0);
  ASSERT_EQ(account.deliveries.size(), 1);
  EXPECT_EQ(std::tuple(account.deliveries[0].quantity, account.deliveries[0].price),
            std::tuple(Quantity(-2), cents("430")));
  EXPECT_EQ(account.after.value, dollars("400"));
}

TEST(WhatIf, SaysWhereItHasNoVolatility) {
  Tables tables = elevator("2025-09-02,MILL,buy,10,OZC,2025-12,P,430,20");
  tables.erase("volatilities");
  EXPECT_THAT(what_if(run_tables(tables), {.moves = {"ZC=5"}}).notes,
              testing::Contains(Says("No volatility", "OZC 2025-12")));
}

TEST(WhatIf, RefusesWhatItCannotReadOrClear) {
  const Results results = run_tables(elevator("2025-09-02,FARM,buy,1,ZC,2025-12,,,430"));
  const auto refusal = [&](const WhatIfQuestion& question) { return refusal_of([&] { what_if(results, question); }); };
  const auto of_trade = [&](const char* words) { return refusal({.account = "MILL", .trades = {words}}); };
  EXPECT_THAT(refusal({.account = "MIL"}), Says("'MIL'", "FARM, MILL"));
  EXPECT_THAT(refusal({.moves = {"ZW"}}), Says("no move", "ZW=37"));
  EXPECT_THAT(refusal({.moves = {"CL=3"}}), Says("no move"));
  EXPECT_THAT(refusal({.moves = {"ZW=1", "ZW=2"}}), Says("twice"));
  EXPECT_THAT(refusal({.moves = {"ZC=-430"}}), Says("ZCZ2025 would go from 430 to 0"));
  EXPECT_THAT(refusal({.volatility = "lots"}), Says("no change of volatility"));
  EXPECT_THAT(refusal({.on = day("2025-09-01")}), Says("before", "--through"));
  EXPECT_THAT(refusal({.trades = {"sell 3 ZWZ2025"}}), Says("FARM, MILL"));
  EXPECT_EQ(refusal({.trades = {"sell 3 ZWZ2025 for FARM"}}), "");
  EXPECT_THAT(of_trade("hold 3 ZWZ2025"), Says("buy or sell"));
  EXPECT_THAT(of_trade("sell -3 ZWZ2025"), Says("lots"));
  EXPECT_THAT(of_trade("sell 3 ZWZ2025 @ 6.25"), Says("far from the market, 600"));
  EXPECT_THAT(of_trade("sell 3 ZSX2025 @ 1000"), Says("ZSX2025 has no price"));
  EXPECT_THAT(of_trade("buy 1 wheat-corn 2025-12 C 172 @ 15"), Says("172", "10N01.E"));
  EXPECT_THAT(of_trade("buy 1 OZC 2025-12 C 430 @ 15.01"), Says("15.01"));
}

TEST(WhatIf, TellsNothingOfAnAccountThatIsNotVisible) {
  const Results results = run_tables(elevator("2025-09-02,FARM,buy,1,ZC,2025-12,,,430"));
  const std::vector own{*results.state.house.accounts.find("MILL")};
  EXPECT_THAT(json_text_of(what_if(results, {.moves = {"ZC=5"}}, own)), testing::Not(testing::HasSubstr("FARM")));
  EXPECT_EQ(refusal_of([&] { what_if(results, {.account = "FARM"}, own); }),
            "there is no account 'FARM'; name one of: MILL");
}

/// Adds the what-if's trade and prices to the book, and returns its question.
WhatIfQuestion played_out(SeededBook& book, Date last, Date on) {
  WhatIfQuestion question{.on = on};
  for (auto& [name, price] : book.prices) {
    const Price move = kEighth * (2 * book.between(-100, 100));
    question.moves.push_back(fmt::format("{}={}", name, move));
    price += move;
  }
  const Calendar& calendar = merchant_rules().calendar();
  const Date next = calendar.next_business_day(last);
  for (Date date = next; date <= on; date = calendar.next_business_day(date)) {
    for (const auto& [name, price] : book.prices)
      book.tables["settlements"] += fmt::format("{},{},{}\n", date, name, price);
  }
  question.trades = {"sell 3 ZCH2026 @ 471.25 for A", "buy 7 wheat-corn 2025-07 P 120 @ 9.5 for B",
                     "sell 2 OZC 2026-03 C 480 @ 22 for A"};
  book.tables["trades"] += fmt::format(
      "{0},A,sell,3,ZC,2026-03,,,471.25\n{0},B,buy,7,wheat-corn,2025-07,P,120,9.5\n{0},A,sell,2,OZC,2026-03,C,480,22\n",
      next);
  return question;
}

TEST(WhatIf, EqualsTheRealRunWithThatTradeAndThosePrices) {
  const std::array ons{"2025-06-11", "2025-06-17", "2025-06-20", "2025-06-25"};
  for (std::uint64_t seed = 0; seed < 2 * ons.size(); ++seed) {
    SCOPED_TRACE(seed);
    SeededBook book(seed, "2025-06-10");
    book.tables["margin_rates.csv"] = "product,maintenance\nZW,2000\nZC,1000\nKE,2100\n";
    const Results before = run_tables(book.tables);
    const WhatIf answer = what_if(before, played_out(book, day("2025-06-10"), day(ons.at(seed % ons.size()))));
    const Results real = run_tables(book.tables);
    ASSERT_EQ(answer.accounts.size(), 2);
    for (const AccountWhatIf& account : answer.accounts) {
      const std::string& name = account.account;
      const auto profit = [&](const Results& results) { return results.valuation.find(name)->days.back().total; };
      EXPECT_EQ(account.positions + account.trades, profit(real) - profit(before));
      EXPECT_EQ(account.grain, real.hedges.find(name)->gain - before.hedges.find(name)->gain);
      EXPECT_EQ(json_text_of(account.after.greeks), json_text_of(real.greeks.find(name)->contracts));
      std::vector<LimitRow> limits = real.limits.latest;
      std::erase_if(limits, [&](const LimitRow& row) { return row.person != name; });
      EXPECT_EQ(json_text_of(account.after.limits), json_text_of(limits));
      EXPECT_EQ(
          std::ssize(account.deliveries),
          std::ranges::count(real.history.deliveries, *real.state.house.accounts.find(name), &Delivered::account));
    }
  }
}

}  // namespace
}  // namespace sheaf::test
