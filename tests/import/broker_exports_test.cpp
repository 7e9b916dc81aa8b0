// Made-up exports in the shapes that brokers give them, overlapping downloads, and the mapping file.
#include "books.hpp"

namespace sheaf::test {
namespace {

const Lines kTwoTrades{"2025-06-13 buy MILL wheat-corn 2025-07 P -30 15 15.125 22.50",
                       "2025-06-23 sell MILL ZWN2025 1200 461.75 9.00"};

TEST(BrokerExports, EachShapeGivesTheSameTrades) {
  for (const char* text :
       {// A back office's confirmation, with titles, totals and fees in three columns.
        "PRAIRIE FUTURES LLC\nTrade confirmations, 06/01/2025 to 06/30/2025\n\n"
        "Trade Date,Acct #,B/S,Qty,Commodity,Contract Month,Put/Call,Strike Price,Trade Price,Commission,Exchange "
        "Fee,NFA Fee\n"
        "06/13/2025,MILL,BOT,15,ZCW,Jul-25,Put,(30),15'1,15.00,7.20,0.30\n06/23/2025,MILL,SLD,\"1,200\",W,JLY25,,0,461 "
        "3/4,9.00,,\n"
        "Total,,,\"1,215\",,,,,,24.00,7.20,0.30\nPage 1 of 1\n",
        // A signed quantity, whole symbols, dollars, and commissions as cash paid out.
        "ClientAccountID,Symbol,TradeDate,Quantity,TradePrice,IBCommission,IBCommissionCurrency\n"
        "MILL,ZCWN5 P-0.30,20250613,15,0.15125,-22.5,USD\nMILL,ZWN5,20250623,-1200,4.6175,-9,USD\n",
        // Columns of purchases and sales, and a description.
        "Date\tAccount\tBuy\tSell\tDescription\tPrice\tFees\n13-Jun-25\tMILL\t15\t\tPUT JUL 25 WHEAT-CORN -30\t15 "
        "1/8\t22.50 DR\n"
        "23-Jun-25\tMILL\t\t1200\tJUL 25 CBT WHEAT\t461 3/4\t9.00 DR\n",
        // A European desk.
        "sep=;\nDate;Account;Side;Lots;Product;Month;Type;Strike;Price;Fee\n13.06.2025;MILL;Bought;15;Wheat/"
        "Corn;N25;Put;−30;15,125;22,50\n"
        "23.06.2025;MILL;Sold;1.200;ZW;202507;Future;;461,75;9,00\n",
        // One account, named in a title, and the day of expiry in place of the month.
        "Account: MILL\n\nExec Date,Action,Qty,Symbol,Expiration,Strike,C/P,Price,Total Fees\n"
        "6/13/25,Buy to Open,15,XCW,6/20/25,-30,P,15.125,$22.50\n6/23/25,Sell,-1200,/ZW,7/14/25,,,461.75,$9.00\n",
        // A symbol whose strike is in tenths of a cent, beside its own column.
        "Date|Account|Side|Filled Qty|Symbol|Strike|Avg Fill Price|Commission|Status\n2025-06-13|MILL|B|15|ZCWN5 "
        "P-300|-30|15-1|22.5|Filled\n"
        "2025-06-23|MILL|S|1200|ZWN25||461-6|9|Filled\n",
        // An activity statement, with the kind of each row in front.
        "Trades,Header,Account,Symbol,Date,Quantity,T. Price,C. Price,Comm/Fee\nTrades,Data,MILL,ZCW JUL25 -30 "
        "P,2025-06-13,15,15.125,15,-22.5\n"
        "2,SubTotal,,ZCW JUL25 -30 P,,15,,,-22.5\nTrades,Data,MILL,W N5 Comdty,2025-06-23,-1200,461.75,460,-9\n",
        // The month and the year apart.
        "Date,Account,Buy/Sell,Contracts,Product,Month,Year,Put/Call,Strike,Price ($/bu),Fee\n"
        "\"June 13, 2025\",MILL,Buy,15,Wheat-Corn Spread Options,July,2025,P,-0.3,0.15125,22.5\n"
        "\"June 23, 2025\",MILL,Sell,1200,Chicago Wheat Futures,7,25,,,4.6175,9\n"}) {
    const Book book = book_of({{"export (1).csv", text}});
    EXPECT_EQ(trades_of(book), kTwoTrades) << text;
    EXPECT_THAT(book.warnings, IsEmpty()) << text;
  }
}

TEST(BrokerExports, EachPlatformsSymbols) {
  const auto read = [](std::string_view symbol, std::string_view price) {
    return trades_of(book_of(
        {{"fills.csv", fmt::format("Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,{},{}", symbol, price)}}));
  };
  for (const char* future :
       {"F.US.ZWAN25", "/ZWN25:XCBT", "@WN25", "ZWN25.CBT", "ZW 07-25", "CBOT:ZWN2025", "ZW JUL 2025 FUT"}) {
    EXPECT_THAT(read(future, "460"), ElementsAre("2025-06-13 buy A ZWN2025 1 460 0.00"));
  }
  for (const char* put : {"ZCW Jul25 P-30", "ZCWN25|-30P", "Wheat-Corn -30 Put Jul 25", "Put -30 Wheat/Corn JLY25",
                          "ZCWN25 P (30)", "XCW N5 -30 Put Option"}) {
    EXPECT_THAT(read(put, "5"), ElementsAre("2025-06-13 buy A wheat-corn 2025-07 P -30 1 5 0.00"));
  }
}

TEST(BrokerExports, AUnitInAHeadingCounts) {
  EXPECT_THAT(trades_of(book_of(
                  {{"fills.csv",
                    "Time (ET),Account,Side,Quantity (bu),Symbol,Price,Fee (per contract),Comm/Lot\n"
                    "6/13/2025 10:15,A,B,\"15,000\",ZWN25,460,1.50,2\n6/13/2025 10:15 CT,A,B,2000,XWN25,460,,\n"}})),
              ElementsAre("2025-06-13 buy A ZWN2025 3 460 10.50 09:15 2025-06-13",
                          "2025-06-13 buy A XWN2025 2 460 0.00 10:15 2025-06-13"));
}

TEST(BrokerExports, ACancelTakesOutTheRowAboveIt) {
  const Book book =
      book_of({{"fills.csv",
                "Date,Account,Side,Qty,Symbol,Price,Trade ID,Trans Type\n2025-06-13,A,B,1,ZWN25,460,7,New\n"
                "2025-06-13,A,S,1,ZWN25,460,7,Cancel\n2025-06-13,A,B,1,ZWN25,461,7,New\n"}});
  EXPECT_THAT(trades_of(book), ElementsAre("2025-06-13 buy A ZWN2025 1 461 0.00 7"));
  EXPECT_EQ(book.warnings.size(), 2U);
}

TEST(BrokerExports, AnExportWithNoKnownHeadingIsWarnedOf) {
  const Book book = book_of(
      {{"settlements.csv", "date,contract,settle"}, {"x.csv", "When,Who,What,How many,At\n6/13/2025,A,ZWN25,10,460"}});
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(AllOf(HasSubstr("x.csv: passed over"), HasSubstr("mapping.toml"))));
}

TEST(BrokerExports, AMappingNamesWhatWeHaveNeverSeen) {
  const NamedBytes export_file{
      "kontoauszug.csv",
      "Tag;Art;Anzahl;Ware;Monat;Recht;Basis;Kurs;Spesen\n13/06/2025;Kauf;15;WM;2025-07;P;-30;15,125;22,5\n"
      "23/06/2025;Verkauf;1200;Weizen;2025-07;;;461,75;9\n"};
  const Book book = book_of({export_file, {"mapping.toml", R"([files."konto*"]
      table = "trades"
      columns = {date = "Tag", side = "Art", quantity = "Anzahl", product = "Ware", month = "Monat", right = "Recht", strike = "Basis", price = "Kurs", fee = "Spesen"}
      values.account = "MILL"
      sides = {Kauf = "buy", Verkauf = "sell"}
      products = {WM = "wheat-corn", Weizen = "ZW"})"}});
  EXPECT_EQ(trades_of(book), kTwoTrades);
}

TEST(BrokerExports, EachQuestionHasItsAnswer) {
  struct Case {
    std::string row, question, answer, trade;
  };
  for (const Case& each : std::vector<Case>{
           {"06/05/2025;A;B;1;ZWN25;500", "both month-first and day-first", "dates = 'day-first'", "2025-05-06"},
           {"2025-06-05;A;B;1;ZCWN25 C0;0.25", "may be cents or dollars", "units = 'dollars'", "C 0 1 25 "},
           {"2025-06-05;A;B;1;ZCWN25 C30;4,125", "decimals or thousands", "decimal = 'comma'", " 4.125 "},
           {"2025-06-05;A;K;1;ZWN25;500", "neither buy nor sell", "sides.K = 'sell'", "sell A"},
           {"2025-06-05;A;B;1;BLE N25;500", "no product or contract", "products.BLE = 'ZW'", "ZWN2025"}}) {
    const NamedBytes file{"fills.csv", "Date;Account;B/S;Qty;Symbol;Price\n" + each.row};
    EXPECT_THAT(trades_of(book_of({file})),
                ElementsAre(AllOf(HasSubstr("fills.csv:2"), HasSubstr(each.question), HasSubstr("mapping.toml"))));
    EXPECT_THAT(trades_of(book_of({file, {"mapping.toml", each.answer}})), ElementsAre(HasSubstr(each.trade)));
  }
}

TEST(BrokerExports, AFaultyMappingSaysWhere) {
  for (const auto& [mapping, cause] : {std::pair{"\nunit = 'cents'", "mapping.toml:2: there is no setting"},
                                       {"units = 'pence'", "cannot be \"pence\""},
                                       {"units = ", "mapping.toml:1"},
                                       {"table = 'deals'", "there is no table"},
                                       {"[files.'fills.csv']\ncolumns.cost = 'x'", "no column \"cost\""}}) {
    try {
      EXPECT_THAT(
          trades_of(book_of({{"fills.csv", "date,account,side,qty,symbol,price\n"}, {"mapping.toml", mapping}})),
          ElementsAre(HasSubstr(cause)));
    } catch (const BadInput& bad) {
      EXPECT_THAT(bad.what(), HasSubstr(cause));
    }
  }
}

TEST(BrokerExports, NoTradeOrFeeIsDroppedInSilence) {
  const Book book = book_of({{"activity.csv",
                              "Date,Account,Action,Qty,Symbol,Price,Status,Desk Fee\n2025-06-05,A,Buy,1,CLN25,63.4,,\n"
                              "2025-06-05,A,Buy,1,ZWN25,500,Busted,\n2025-06-20,A,Expired,1,ZCWN25 C30,0,,\n"
                              "A;2025-06-05;Buy;1;ZWN25;500.25;by phone\n"}});
  EXPECT_THAT(
      texts_of(book.warnings),
      testing::UnorderedElementsAre(HasSubstr("\"Desk Fee\" is not counted"), HasSubstr(":2: passed over 1 row in CL"),
                                    HasSubstr(":3: passed over 1 row whose status is busted"),
                                    HasSubstr(":4: passed over 1 row marked Expired")));
  EXPECT_THAT(trades_of(book), ElementsAre(HasSubstr("activity.csv:5")));
}

TEST(BrokerExports, WhatCouldBeMisreadIsRefused) {
  for (const auto& [text, cause] :
       {std::pair{"Date,Account,Side,Qty,Symbol,Expiry,Right,Strike,Price\n2025-06-13,A,B,1,ZCW,2025-06-27,C,30,5",
                  "not the last trading day"},
        {"Date,Account,Side,Qty,Symbol,Expiry,Right,Strike,Price\n2025-06-13,A,B,1,MCW,2025-06-20,C,30,5",
         "both 2025-07 and 2025-09"},
        {"Date,Account,Side,Qty,Symbol,Strike,Price\n2025-06-13,A,B,1,ZCWN5 C30,35,5", "does not agree"},
        {"Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,ZWN5,$448.50", "too much for dollars a bushel"},
        {"Date,Account,Side,Qty,Symbol,Premium ($)\n2025-06-13,A,B,1,ZCWN5 C30,231.25",
         "too much for dollars a bushel"},
        {"Date,Account,Side,Qty,Symbol,Right,Strike,Price\n2025-06-13,A,B,1,ZCWN5,C,$30,5",
         "too much for dollars a bushel"},
        {"Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,ZWN5,4602", "and not 4602"},
        {"Date,Account,Side,Bushels,Symbol,Price\n2025-06-13,A,B,7500,ZWN5,460", "no whole number of contracts"},
        {"Date,Account,Side,Qty,Symbol,Price,Fee (cents)\n2025-06-13,A,B,1,ZWN5,460,150", "not in dollars"},
        {"Date,Account,Side,Qty,Symbol,Price (USD)\n2025-06-13,A,B,1,ZCWN5 C30,15.125", "look like cents"},
        {"Date,Account,Qty,Symbol,Price\n2025-06-13,A,1,ZWN5,500", "no column for side"},
        {"Account: A\nDate,Side,Qty,Symbol,Price\n2025-06-13,B,1,ZWN5,500\nAccount: Big Mill "
         "Co\n2025-06-13,B,1,ZWN5,500",
         "no column for account"}}) {
    EXPECT_THAT(trades_of(book_of({{"fills.csv", text}})), ElementsAre(HasSubstr(cause)));
  }
  EXPECT_THAT(trades_of(book_of({{"spread_trades.csv", "date,product,month,price\n2025-06-13,ZCW,N25,-$64.25"}})),
              ElementsAre(HasSubstr("too much for dollars")));
}

TEST(BrokerExports, TwoSpellingsOfAnAccountAreWarnedOf) {
  for (const auto& [one, other, warnings] :
       {std::tuple{"MILL", "Mill.", 1U}, {"007", "7", 1U}, {"7", "7.0", 1U}, {"1-12", "11-2", 0U}}) {
    const Book book =
        book_of({{"fills.csv", fmt::format("date,account,side,qty,symbol,price\n2025-06-05,{},B,1,ZWN25,500", one)},
                 {"deposits.csv", fmt::format("date,account,amount\n2025-06-05,{},5", other)}});
    EXPECT_EQ(book.warnings.size(), warnings) << other;
  }
}

TEST(OverlappingDownloads, TradesCountOnceOnlyByTheirIds) {
  const std::string header = "date,account,side,qty,symbol,price,trade id\n";
  const std::string with_id = "2025-06-05,A,buy,1,ZWN25,500,T1\n";
  const std::string without = "2025-06-05,A,buy,1,ZWN25,500,\n";
  const auto both = [&](const std::string& one, const std::string& two) {
    return book_of({{"a.csv", header + one}, {"b.csv", header + two}});
  };
  EXPECT_EQ(trades_of(both(with_id, with_id)).size(), 1U);
  EXPECT_EQ(both(with_id, with_id).files[1].note, "1 row given before");
  EXPECT_EQ(both(with_id, "2025-06-05,A,sell,1,ZWN25,500,T1\n2025-06-05,B,buy,1,ZWN25,500,T1\n").trades.size(), 3U);
  EXPECT_EQ(both(without + without, without).trades.size(), 3U);
  EXPECT_THAT(texts_of(both(without, without).warnings), ElementsAre(HasSubstr("both are booked")));
  EXPECT_THAT(texts_of(both(with_id, "2025-06-05,A,buy,2,ZWN25,500,T1").errors),
              ElementsAre(HasSubstr("b.csv:2: trade T1 is also at a.csv:2")));
}

TEST(OverlappingDownloads, AnEqualSettlementCountsOnce) {
  const Book book = book_of({{"ZWN25.csv", "Date,Settle\n2025-06-02,5.0125\n2025-06-03,5.02\n"},
                             {"settlements.csv", "date,contract,settle\n2025-06-03,WN5,502\n"}});
  EXPECT_THAT(rows_of<Settlement>(book),
              ElementsAre("settlement 2025-06-02 ZWN2025 501.25", "settlement 2025-06-03 ZWN2025 502"));
}

}  // namespace
}  // namespace sheaf::test
