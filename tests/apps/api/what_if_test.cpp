// What-ifs, periods and lots through the public API. Every price is made up.
#include <gmock/gmock.h>

#include <sheaf/sheaf.hpp>

namespace sheaf::test {
namespace {

Results hedged_mill() {
  return run_files(
      {{"settlements.csv", "date,contract,settle\n2026-08-31,ZWZ2026,590\n2026-09-01,ZWZ2026,600\n"},
       {"trades.csv", "date,account,side,quantity,product,month,price\n2026-08-31,MILL,sell,4,ZW,2026-12,592\n"},
       {"physical.csv", "date,account,commodity,bushels,month\n2026-08-31,MILL,ZW,50000,2026-12\n"}});
}

TEST(Api, AnswersAWhatIf) {
  const WhatIf answer = hedged_mill().what_if({.moves = {"ZW=37"}, .trades = {"sell 3 ZWZ2026 @ 615"}});
  const AccountChange& mill = answer.accounts.at(0);
  EXPECT_EQ(to_string(mill.change), "7800.00");
  EXPECT_EQ(to_string(mill.grain), "18500.00");
  EXPECT_EQ(mill.after.greeks.at(0).delta_bushels, -35'000);
  EXPECT_EQ(mill.after.limits.at(0).position, -7);
  EXPECT_THROW(hedged_mill().what_if({.moves = {"ZW"}}), BadInput);
}

TEST(Api, ReportsOnAPeriodByLotsAndBackAgain) {
  const Date september{std::chrono::year(2026), std::chrono::September, std::chrono::day(1)};
  const Results period = hedged_mill().accounted({.from = september, .lots = Lots::fifo});
  EXPECT_EQ(period.report("balances")[0]["opening_balance"].text(), "400.00");
  EXPECT_EQ(period.report("lots")[0]["open_price"].text(), "592");
  EXPECT_EQ(period.accounted({}).report("balances")[0]["opening_balance"].text(), "0.00");
}

}  // namespace
}  // namespace sheaf::test
