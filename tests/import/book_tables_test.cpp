// Each table in Sheaf's own layout.
#include "apps/files/book_folder.hpp"
#include "books.hpp"
#include "support/files.hpp"
#include "support/says.hpp"

namespace sheaf::test {
namespace {

const std::string kTradesHeader = "date,account,side,quantity,product,month,right,strike,price\n";

TEST(BookTables, Trades) {
  const Book book = book_of({{"trades.csv",
                              "date,account,side,quantity,product,month,right,strike,price,id,fee,time,venue\n"
                              "2011-06-09,MILL,buy,15,wheat-corn,2011-07,P,-30,15.125,T1,22.50,10:15,floor\n"
                              "2011-06-23,MILL,sell,6,10N,2011-07,C,100,$1,,-1,,\n"
                              "2012-06-01,MILL,buy,1,mgex-cbot,2012-09/2012-07,C,0,3,,,,\n"
                              "2012-06-01,MILL,buy,1,mgex-cbot,2012-09/2012-12,C,0,3,,,,\n"
                              "2011-06-27,MILL,buy,10,ZW,2011-07,,,622.75,,,,\n"}});
  EXPECT_THAT(trades_of(book),
              ElementsAre("2011-06-09 buy floor MILL wheat-corn 2011-07 P -30 15 15.125 22.50 T1 10:15",
                          "2011-06-23 sell MILL wheat-corn 2011-07 C 100 6 $1 -1.00",
                          "2012-06-01 buy MILL mgex-cbot 2012-09 C 0 1 3 0.00",
                          "2012-06-01 buy MILL mgex-cbot 2012-09/2012-12 C 0 1 3 0.00",
                          "2011-06-27 buy MILL ZWN2011 10 622.75 0.00"));
  EXPECT_EQ(book.origin(book.trades.back().place), (Origin{"trades.csv", 6}));
  EXPECT_EQ(book.files[0].units, "cents");
}

TEST(BookTables, WhatOnlyTheRulesCanJudgeIsPassedOn) {
  EXPECT_THAT(trades_of(book_of({{"trades", kTradesHeader + "2011-07-04,A,buy,0,wheat-corn,2011-07,P,3,6.1\n"}})),
              ElementsAre("2011-07-04 buy A wheat-corn 2011-07 P 3 0 6.1 0.00"));
}

TEST(BookTables, EveryUnreadableRowIsListed) {
  const Book book = book_of(
      {{"trades.csv", kTradesHeader +
                          "2011-06-09,A,hold,1,wheat-corn,2011-07,P,0,5\n2011-06-09,A,buy,1,wheat-con,2011-07,P,0,5\n"
                          "2011-06-09,A,buy,1,kc-wheat,2011-07,,,5\n2011-06-09,A,buy,1.5,wheat-corn,2011-07,P,0,5\n"
                          "2011-06-09,A,buy,1,wheat-corn,2011-07,P,-32.3,5\n2011-06-09,A,buy,1,ZW,2011-07,C,700,5\n"
                          "2011-06-09,,buy,1,ZW,2011-07,,,600\n2011-06-09,A,buy,1,wheat-corn,2011-07,P,,5\n"}});
  EXPECT_THAT(trades_of(book),
              ElementsAre(HasSubstr(":2: side"), HasSubstr(":3: product \"wheat-con\""),
                          HasSubstr(":4: right is empty"), HasSubstr(":5: quantity"), HasSubstr("(rule 10N01.E)"),
                          HasSubstr(":7: right"), HasSubstr(":8: account is empty"), HasSubstr(":9: strike is empty")));
}

TEST(BookTables, CornWheatIsRefusedUntilTheUserSaysWhichWayItRuns) {
  const NamedBytes trades{"trades.csv", kTradesHeader + "2011-06-09,A,buy,1,Corn-Wheat,2011-07,C,30,5\n"};
  EXPECT_THAT(texts_of(book_of({trades}).errors),
              ElementsAre(AllOf(test::HoldsWhole("trades.csv:2"), HasSubstr("ambiguous"))));
  EXPECT_THAT(trades_of(book_of({trades}, {.mirror_is_reversed = true})),
              ElementsAre(test::HoldsWhole("wheat-corn 2011-07 P -30")));
  EXPECT_THAT(trades_of(book_of({trades, {"mapping.toml", "mirror = 'same'"}})),
              ElementsAre(test::HoldsWhole("wheat-corn 2011-07 C 30")));
}

TEST(BookTables, KwcTradesAsOneProductAndPricesBoth) {
  const NamedBytes trades{
      "trades.csv", kTradesHeader + "2024-06-20,A,buy,1,KWC,2024-07,C,30,5\n2024-06-20,A,buy,1,kwc,2024-07,C,35,5\n"};
  const Book book = book_of({trades,
                             {"option_settlements.csv",
                              "date,product,month,right,strike,settle,delta\n2024-06-20,KWC,2024-07,P,30,5,0.4\n"}});
  EXPECT_THAT(trades_of(book), testing::Each(HasSubstr("kc-wheat")));
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr("kc-cbot")));
  EXPECT_THAT(rows_of<OptionSettlement>(book),
              ElementsAre("option-settlement 2024-06-20 kc-wheat 2024-07 P 30 5 -400000",
                          "option-settlement 2024-06-20 kc-cbot 2024-07 P 30 5 -400000"));
  const Book chosen = book_of({trades, {"mapping.toml", "products.KWC = 'kc-cbot'"}});
  EXPECT_THAT(trades_of(chosen), testing::Each(HasSubstr("kc-cbot")));
  EXPECT_THAT(chosen.warnings, IsEmpty());
}

TEST(BookTables, TheOtherTables) {
  const Book book =
      book_of({{"accounts.csv", "account,member\nMILL,ALPHA\nSOLO,\n"},
               {"assignments.csv", "account,product,month,right,strike,quantity\nMILL,wheat-corn,2011-07,P,-30,-4\n"},
               {"deposits.csv", "date,account,amount\n2011-06-01,MILL,\"$25,000.00\"\n"},
               {"instructions.csv",
                "time,account,product,month,right,strike,action,quantity,reason,approved_by\n2011-06-24T23:40:00Z,MILL,"
                "wheat-corn,2011-07,P,-35,Exercise,5,Clerical error,President\n"},
               {"notices.csv",
                "date,kind,product,month,term,value,through,note\n2011-06-01,move-last-trading-day,wheat-corn,2011-07,,"
                "23-Jun-11,,\n2011-06-02,fix-settlement,ZWN11,,,635'6,,\n2011-06-03,close-day,,,,,,flood\n"},
               {"opening.csv",
                "date,account,product,month,right,strike,quantity,price,balance\n2011-06-01,MILL,ZC,2011-07,,,-3,700."
                "25,\n2011-06-01,MILL,,,,,,,-12.50\n"},
               {"settlements.csv", "date,contract,settle\n2011-06-24,ZWN11,635.75\n2011-06-24,ZCN2011,670\n"},
               {"spread_trades.csv", "date,product,month,price\n2011-06-09,wheat-corn,2011-07,-34.25\n"}});
  EXPECT_THAT(book.errors, IsEmpty());
  EXPECT_THAT(rows_of<OpenAccount>(book), ElementsAre("open-account MILL ALPHA", "open-account SOLO"));
  EXPECT_THAT(rows_of<AssignmentNotice>(book), ElementsAre("assignment-notice MILL wheat-corn 2011-07 P -30 -4"));
  EXPECT_THAT(rows_of<Deposit>(book), ElementsAre("deposit 2011-06-01 MILL 25000.00"));
  EXPECT_THAT(rows_of<Instruction>(book),
              ElementsAre("instruction MILL wheat-corn 2011-07 P -35 exercise 5 clerical-error President"));
  EXPECT_EQ(book.rows.at(4).time, moment("2011-06-24T18:40:00"));
  EXPECT_THAT(rows_of<Notice>(book),
              ElementsAre("notice 2011-06-01 move-last-trading-day wheat-corn 2011-07 2011-06-23",
                          "notice 2011-06-02 fix-settlement ZW 2011-07 635.75", "notice 2011-06-03 close-day flood"));
  EXPECT_THAT(rows_of<CarryIn>(book),
              ElementsAre("carry-in 2011-06-01 MILL ZCN2011 -3 700.25 0.00", "carry-in 2011-06-01 MILL 0 -12.50"));
  EXPECT_THAT(rows_of<Settlement>(book),
              ElementsAre("settlement 2011-06-24 ZWN2011 635.75", "settlement 2011-06-24 ZCN2011 670"));
  EXPECT_THAT(rows_of<SpreadTrade>(book), ElementsAre("spread-trade 2011-06-09 wheat-corn 2011-07 -34.25"));
}

TEST(BookTables, TheWorkedBooksReadWhole) {
  SKIP_WITHOUT_SHARED_DATA();
  for (const auto& [name, trades] : {std::pair{"wheat-corn-2011", 16U}, {"wheat-classes-2024", 14U}}) {
    const Book book = read_book(shared_dir() / "books" / name, built_in_rules());
    EXPECT_THAT(book.errors, IsEmpty());
    EXPECT_THAT(book.warnings, IsEmpty());
    EXPECT_EQ(book.trades.size(), trades);
  }
}

}  // namespace
}  // namespace sheaf::test
