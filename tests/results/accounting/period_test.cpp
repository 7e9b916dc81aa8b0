// Statements of a period.
#include "output/text/statements.hpp"
#include "results/summary.hpp"
#include "support/merchant_book.hpp"

namespace sheaf::test {
namespace {

Results across_a_months_end(const char* from) {
  return run_tables({{"settlements", "2025-09-30,ZCZ2025,430\n2025-10-01,ZCZ2025,440"},
                     {"deposits", "2025-09-30,A,10000"},
                     {"trades", "2025-09-30,A,buy,2,ZC,2025-12,,,428,5\n2025-10-01,A,sell,1,ZC,2025-12,,,441,2.5"}},
                    {.accounting = {.from = day(from)}});
}

TEST(Period, HasAnOpeningBalanceItsOwnActivityAndAClosingBalance) {
  const Results results = across_a_months_end("2025-10-01");
  // September: 10,000 + 200 - 5. October: one lot gains 11 and the other 10, less 2.50.
  EXPECT_THAT(
      report_rows(results, "balances"),
      ElementsAre("A,2025-10-01,2025-10-01,10195.00,0.00,0.00,0.00,0.00,1050.00,-2.50,11242.50,0.00,650.00,1047.50"));
  const std::string statement = Statements(results).of(*results.state.house.accounts.find("A"));
  EXPECT_THAT(statement, testing::ContainsRegex("opening balance +\\$10,195.00"));
  EXPECT_THAT(statement, testing::ContainsRegex("closing balance +\\$11,242.50"));
  EXPECT_THAT(statement, testing::HasSubstr("sold 1 ZCZ2025 at 441"));
  EXPECT_THAT(statement, testing::Not(testing::HasSubstr("bought 2")));
}

TEST(Period, CashRowsBeginWithWhatWasBroughtForward) {
  Lines rows = report_rows(across_a_months_end("2025-10-01"), "cash");
  std::erase_if(rows, [](const std::string& row) { return !row.contains(",A,A,"); });
  EXPECT_THAT(rows, ElementsAre("2025-10-01,A,A,opening,,10195.00", "2025-10-01,A,A,variation,ZCZ2025,1050.00",
                                "2025-10-01,A,A,fee,ZCZ2025,-2.50"));
}

TEST(Period, CannotBeginAfterTheBookEnds) {
  EXPECT_THAT(refusal_of([] { across_a_months_end("2025-10-02"); }), Says("2025-10-02", "2025-10-01"));
}

TEST(Period, TwelveMonthsChainToTheYear) {
  const Tables tables = SeededBook(7, "2025-12-31").tables;
  const auto figures = [](const Results& results) {
    const AccountSummary cash = summarise_accounts(results).at(index_of(*results.state.house.accounts.find("A")));
    const DayProfit profit = period_profit(results, *results.valuation.find("A"));
    return std::array{cash.brought_forward, cash.balance, cash.deposit,    cash.premium, cash.settlement,
                      cash.variation,       cash.fee,     profit.realised, profit.total};
  };
  std::array<Money, 9> chained{};
  for (int number = 1; number <= 12; ++number) {
    const Month month(2025, number);
    const auto own =
        figures(run_tables(tables, {.through = month.last_day(), .accounting = {.from = month.first_day()}}));
    EXPECT_EQ(own[0], chained[1]) << number;
    EXPECT_EQ(own[0] + own[2] + own[3] + own[4] + own[5] + own[6], own[1]) << number;
    chained[1] = own[1];
    for (std::size_t i = 2; i < own.size(); ++i) chained.at(i) += own.at(i);
  }
  EXPECT_EQ(chained, figures(run_tables(tables)));
}

}  // namespace
}  // namespace sheaf::test
