// Lots and entry prices, worked by hand.
#include "support/merchant_book.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kThreeCornDays = "2025-09-02,ZCZ2025,430\n2025-09-03,ZCZ2025,440\n2025-09-04,ZCZ2025,445";
const RunOptions kFifo{.accounting = {.lots = LotMethod::fifo}};

Tables two_purchases_and_a_sale() {
  return {{"settlements", kThreeCornDays}, {"trades", R"(2025-09-02,A,buy,2,ZC,2025-12,,,430
                        2025-09-03,A,buy,2,ZC,2025-12,,,440
                        2025-09-04,A,sell,3,ZC,2025-12,,,450)"}};
}

TEST(Lots, ASaleClosesTheOldestPurchasesFirst) {
  const Results results = run_tables(two_purchases_and_a_sale(), kFifo);
  EXPECT_THAT(report_rows(results, "lots"),
              ElementsAre("A,ZCZ2025,closed,2,2025-09-02,trade,430,,43000.00,2025-09-04,trade,450,,2000.00,",
                          "A,ZCZ2025,closed,1,2025-09-03,trade,440,,22000.00,2025-09-04,trade,450,,500.00,",
                          "A,ZCZ2025,open,1,2025-09-03,trade,440,,22000.00,,,,,,250.00"));
  EXPECT_THAT(report_rows(results, "pnl").back(), testing::StartsWith("2025-09-04,A,2500.00,250.00,0.00,2750.00,"));
  EXPECT_THAT(report_rows(results, "values").back(), testing::EndsWith(",440,2025-09-03"));
}

TEST(Lots, AtAverageCostTheEntryIsTheAverageAndTheFirstDay) {
  const Results results = run_tables(two_purchases_and_a_sale());
  EXPECT_THAT(report_rows(results, "pnl").back(), testing::StartsWith("2025-09-04,A,2250.00,500.00,0.00,2750.00,"));
  EXPECT_THAT(report_rows(results, "values").back(), testing::EndsWith(",435,2025-09-02"));
}

TEST(Lots, APositionThatTurnsRoundIsEnteredAnew) {
  Tables tables = two_purchases_and_a_sale();
  tables["trades"] += "\n2025-09-04,A,sell,3,ZC,2025-12,,,450";
  for (const RunOptions& options : {RunOptions(), kFifo})
    EXPECT_THAT(report_rows(run_tables(tables, options), "values").back(), testing::EndsWith(",450,2025-09-04"));
}

TEST(Lots, ADaysTradesGoByTimeThenIdThenPriceWhateverTheRowsOrder) {
  const auto left_open = [](const std::string& dear, const std::string& cheap) {
    Lines found;
    const std::array<std::string, 2> rows{"2025-09-02,A,buy,1,ZC,2025-12,435," + dear + "\n",
                                          "2025-09-02,A,buy,1,ZC,2025-12,425," + cheap + "\n"};
    for (const std::string& both : {rows[0] + rows[1], rows[1] + rows[0]}) {
      const Results results = run_tables({{"settlements", kThreeCornDays},
                                          {"trades.csv", "date,account,side,quantity,product,month,price,time,id\n" +
                                                             both + "2025-09-03,A,sell,1,ZC,2025-12,440,,\n"}},
                                         kFifo);
      found.push_back(to_string(results.valuation.accounts.at(0).positions.at(0).entry.value()));
    }
    return found;
  };
  EXPECT_THAT(left_open("09:00,T2", "10:00,T1"), ElementsAre("425", "425"));
  EXPECT_THAT(left_open("19:30,T2", "09:00,T1"), ElementsAre("425", "425"));
  EXPECT_THAT(left_open(",T9", ",T10"), ElementsAre("425", "425"));
  EXPECT_THAT(left_open(",", ","), ElementsAre("435", "435"));
}

TEST(Lots, AnExerciseClosesTheOptionAndOpensItsFutureAtTheStrike) {
  const Results results = run_tables({{"settlements", "2025-11-20,ZCZ2025,425\n2025-11-21,ZCZ2025,420"},
                                      {"trades", "2025-11-20,A,buy,2,OZC,2025-12,P,430,6"}},
                                     kFifo);
  EXPECT_THAT(report_rows(results, "lots"),
              ElementsAre("A,OZC 2025-12 P 430,closed,2,2025-11-20,trade,6,,600.00,2025-11-21,exercised,0,,-600.00,",
                          "A,ZCZ2025,open,-2,2025-11-21,delivery,430,,-43000.00,,,,,,1000.00"));
}

TEST(Lots, AndAverageCostGiveOneTotal) {
  for (const std::uint64_t seed : {4, 5, 6}) {
    const Tables tables = SeededBook(seed, "2025-08-29").tables;
    const Results average = run_tables(tables);
    const Results fifo = run_tables(tables, kFifo);
    // The lots know nothing of the valuation's own sums, so they are an independent witness.
    std::map<std::string, Money> by_lots;
    for (const MatchedLots& matched : fifo.lots.value()) {
      for (const LotLine& lot : lot_lines(fifo, matched)) by_lots[lot.account] += lot.profit;
    }
    ASSERT_EQ(by_lots.size(), 2);
    for (const auto& [name, profit] : by_lots) {
      const DayProfit& pooled = average.valuation.find(name)->days.back();
      const DayProfit& matched = fifo.valuation.find(name)->days.back();
      EXPECT_EQ(profit + pooled.fees, pooled.total) << seed;
      EXPECT_EQ(matched.realised + matched.open + matched.fees, pooled.total) << seed;
      EXPECT_NE(matched.realised, pooled.realised) << seed;
    }
  }
}

}  // namespace
}  // namespace sheaf::test
