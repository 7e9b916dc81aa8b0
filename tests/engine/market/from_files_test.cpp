// From orders.csv to the reports. All prices are made up.
#include <map>

#include "apps/files/book_folder.hpp"
#include "import/books.hpp"
#include "output/write_reports.hpp"
#include "run/run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

/// Lists December Wheat-Corn from Tuesday 2013-06-04, about a spread of zero. The premium limit is 100 cents.
constexpr std::string_view kMondaysSettlements = "date,contract,settle\n2013-06-03,ZWZ13,600\n2013-06-03,ZCZ13,600\n";

/// Each row is `time,id,action,account,side,quantity,strike,price,tif`, and one with a strike is for that December put.
Book book_with_orders(const Lines& rows, std::vector<NamedBytes> files = {}, std::string name = "orders.csv") {
  std::string text = "time,id,action,account,side,quantity,strike,price,tif,product,month,right,self_match\n";
  for (const std::string& row : rows) {
    const bool names_series = row.contains(",-10,") || row.contains(",-12,") || row.contains(",112.3,");
    const bool prevents = row.ends_with('!');
    text += fmt::format("2013-06-{},{},{}\n", row.substr(0, row.size() - (prevents ? 1 : 0)),
                        names_series ? "wheat-corn,2013-12,P" : ",,", prevents ? "prevent" : "");
  }
  files.push_back({"settlements.csv", std::string(kMondaysSettlements)});
  files.push_back({std::move(name), text});
  return book_of(std::move(files));
}

/// Each report's rows, with the series of `book_with_orders` shortened to `*`.
std::map<std::string, Lines> reports_of(const Book& book, const RunOptions& options = {}) {
  constexpr std::string_view kSeries = "wheat-corn,2013-12,P,-10";
  const Results results = run_book(book, built_in_rules(), options);
  std::map<std::string, Lines> reports;
  for (const ReportTable& table : report_tables(results)) {
    Lines& lines = reports[std::string(table.name)];
    table.write_rows([&](std::initializer_list<std::string_view> cells) {
      std::string& line = lines.emplace_back(fmt::to_string(fmt::join(cells, ",")));
      if (const auto at = line.find(kSeries); at != std::string::npos) line.replace(at, kSeries.size(), "*");
    });
  }
  return reports;
}

TEST(OrdersFile, CmesAllocationExampleFillsAndClears) {
  auto reports =
      reports_of(book_with_orders({"04 09:00,a,new,A,sell,150,-10,6.125,", "04 09:01,b,new,B,sell,8,-10,6.125,",
                                   "04 09:02,c,new,C,sell,160,-10,6.125,gtc", "04 09:03,d,new,D,buy,200,-10,market,"}));
  EXPECT_THAT(reports.at("fills"), ElementsAre("2013-06-04T09:03:00,d,D,buy,124,*,6.125,2013-06-04,1,incoming",
                                               "2013-06-04T09:03:00,a,A,sell,124,*,6.125,2013-06-04,1,resting",
                                               "2013-06-04T09:03:00,d,D,buy,3,*,6.125,2013-06-04,2,incoming",
                                               "2013-06-04T09:03:00,b,B,sell,3,*,6.125,2013-06-04,2,resting",
                                               "2013-06-04T09:03:00,d,D,buy,73,*,6.125,2013-06-04,3,incoming",
                                               "2013-06-04T09:03:00,c,C,sell,73,*,6.125,2013-06-04,3,resting"));
  // 200 lots of 6 1/8 cents at $50 a cent.
  EXPECT_THAT(reports.at("cash"), testing::Contains("2013-06-04,D,D,premium,wheat-corn 2013-12 P -10,-61250.00"));
  EXPECT_THAT(reports.at("order_status"), ElementsAre("2013-06-04T09:00:00,a,A,sell,150,*,6.125,day,124,day-ended",
                                                      "2013-06-04T09:01:00,b,B,sell,8,*,6.125,day,3,day-ended",
                                                      "2013-06-04T09:02:00,c,C,sell,160,*,6.125,gtc,73,working",
                                                      "2013-06-04T09:03:00,d,D,buy,200,*,6.125,day,200,filled"));
  EXPECT_THAT(reports.at("market_days"), ElementsAre("2013-06-04,*,6.125,6.125,6.125,6.125,200,200,,6.125,6.125,ours"));
}

TEST(OrdersFile, TheLastDayRunsToItsCloseUnlessItIsLeftOpen) {
  const Book book = book_with_orders({"04 08:05,a,new,A,buy,5,-10,$3,", "04 08:10,b,new,B,sell,2,-10,$3,"});
  EXPECT_THAT(reports_of(book, {.intraday = true}).at("fills"), IsEmpty());
  auto reports = reports_of(book);
  EXPECT_THAT(reports.at("fills"), ElementsAre("2013-06-04T08:30:00,a,A,buy,2,*,$3,2013-06-04,1,opening-auction",
                                               "2013-06-04T08:30:00,b,B,sell,2,*,$3,2013-06-04,1,opening-auction"));
  EXPECT_THAT(reports.at("market_data"),
              testing::IsSupersetOf(
                  {"2013-06-04T08:00:00,state,wheat-corn,,,,,,,,pre-open", "2013-06-04T08:05:00,best,*,buy,$3,5,1,",
                   "2013-06-04T08:10:00,depth,*,sell,$3,2,1,", "2013-06-04T08:10:00,indicative,*,buy,$3,2,,",
                   "2013-06-04T08:30:00,trade,*,,$3,2,,", "2013-06-04T08:30:00,best,*,sell,,0,0,"}));
}

TEST(OrdersFile, AnEveningsOrdersBelongToTheNextDay) {
  const Book book = book_with_orders({"03 18:40,a,new,A,buy,1,-10,2,", "03 18:50,b,new,B,sell,1,-10,2,"});
  EXPECT_THAT(reports_of(book).at("fills"),
              testing::Contains("2013-06-03T19:00:00,a,A,buy,1,*,2,2013-06-04,1,opening-auction"));
  EXPECT_THAT(reports_of(book, {.through = day("2013-06-03")}),
              testing::Not(testing::Contains(testing::Key("order_status"))));
}

TEST(OrdersFile, ReplacesAndCancelsNeedOnlyTheId) {
  auto reports = reports_of(
      book_with_orders({"04 09:30,a,replace,,,,,3,", "04 09:00,a,new,A,buy,5,-10,2,", "04 09:01,b,new,B,sell,2,-10,3,",
                        "04 09:40,a,cancel,,,,,,", "04 09:50,c,new,C,buy,1,-10,1,", "04 09:51,d,new,C,sell,2,-10,1,!",
                        "04 09:52,e,new,C,buy,1,-10,0.5,IOC", "04 10:00,,cancel-all,C,,,,,"}));
  EXPECT_THAT(reports.at("refusals"), IsEmpty());
  EXPECT_THAT(reports.at("order_status"), ElementsAre("2013-06-04T09:00:00,a,A,buy,5,*,3,day,2,cancelled",
                                                      "2013-06-04T09:01:00,b,B,sell,2,*,3,day,2,filled",
                                                      "2013-06-04T09:50:00,c,C,buy,1,*,1,day,0,self-match",
                                                      "2013-06-04T09:51:00,d,C,sell,2,*,1,day,0,cancelled",
                                                      "2013-06-04T09:52:00,e,C,buy,1,*,0.5,fak,0,unfilled"));
}

TEST(OrdersFile, WhatTheRulesRefuseIsARowOfRefusals) {
  const std::vector<NamedBytes> others{
      {"deposits.csv", "date,account,amount\n2013-06-03,POOR,99.99\n"},
      {"trades.csv",
       "date,account,side,quantity,product,month,right,strike,price\n2013-06-03,T,buy,1,wheat-corn,2013-12,P,-10,20\n"},
      {"notices.csv", "date,kind,product,term,value\n2013-06-04,halt,wheat-corn,,12:30 PM\n"}};
  for (const auto& [row, refusal] : std::vector<std::pair<std::string, std::string>>{
           {"04 07:50,a,new,A,buy,1,-10,2,", "10N01.D"},
           {"04 09:00,a,new,A,buy,1,-10,2,call", "10N01.D"},
           {"04 09:00,a,new,A,buy,1,-12,2,", "10N01.E"},
           {"04 09:00,a,new,A,buy,1,-10,6.1,", "10N01.C"},
           {"04 09:00,a,new,A,buy,1,-10,0.1,", "10N01.C"},
           {"04 09:00,a,new,A,buy,1,-10,0.0625,", "10N01.C"},
           {"04 09:00,a,new,A,buy,1,-10,-1,", "10N01.C"},
           {"04 09:00,a,new,A,buy,1,-10,$7,", "10N01.C"},
           {"04 09:00,a,new,A,buy,0,-10,2,", "10N01.B"},
           {"04 09:00,a,new,A,sell,1,-10,120.125,", "10N05"},
           {"04 09:00,a,new,POOR,buy,1,-10,2,", "10N06"},
           {"04 12:30,a,new,A,buy,1,-10,2,", "10N03"},
           {"04 09:00,a,cancel,,,,,,", ",there is no working order 'a'"}}) {
    SCOPED_TRACE(row);
    auto reports = reports_of(book_with_orders({row}, others));
    EXPECT_THAT(reports.at("refusals"), ElementsAre(testing::StartsWith("orders.csv,2," + refusal)));
    EXPECT_FALSE(reports.contains("order_status")) << "the market's reports come with its first order";
  }
}

TEST(OrdersFile, AMalformedRowIsBadInput) {
  const Book book =
      book_with_orders({"04 09:00,a,new,A,buy,1,-10,2,", "04 09:00,a,new,B,buy,1,-10,2,", "04 09:01,a,cancel,,,,,,",
                        "04 09:01,b,amend,A,buy,1,-10,2,", "04 09:01,b,new,A,buy,ten,-10,2,",
                        "04 09:01,b,new,A,buy,1,-10,,", "04 09:01,b,new,A,buy,1,-10,2,week",
                        "04 09:01,,new,A,buy,1,-10,2,", "04 09:01,a,replace,A,,,,,", "04 09:01,,cancel-all,A,buy,,,,"});
  Lines faults;
  for (const Problem& error : book.errors) faults.push_back(fmt::format("{} {}", error.origin.line, error.what.field));
  EXPECT_THAT(faults,
              ElementsAre("4 id", "5 action", "6 quantity", "7 price", "8 tif", "9 id", "10 action", "11 side"));
}

TEST(OrdersFile, AnImpossibleOrderIsRefusedAndTheRunGoesOn) {
  auto reports = reports_of(book_with_orders({"04 09:00,a,new,A,buy,1,-10,2,", "04 09:01,a,replace,A,,,,market,",
                                              "04 09:02,b,new,B,buy,1,112.3,4,", "04 09:03,c,new,B,sell,1,-10,2,"}));
  EXPECT_THAT(reports["refusals"], ElementsAre(testing::StartsWith("orders.csv,3,,a limit cannot be replaced"),
                                               testing::StartsWith("orders.csv,4,10N01.E,strike 112.3")));
  EXPECT_EQ(reports["fills"].size(), 2U);
}

TEST(OrdersFile, IsNotTakenForTradesUnderAnotherName) {
  const Book book = book_with_orders({"04 09:00,a,new,A,buy,1,-10,2,"}, {}, "tuesday.csv");
  EXPECT_THAT(trades_of(book), IsEmpty());
  EXPECT_THAT(rows_of<StartMarket>(book), ElementsAre("start-market wheat-corn"));
}

TEST(OrdersFile, TheExampleBookOpensByAuctionAndEndsWithACall) {
  auto reports = reports_of(read_book(source_dir() / "tests/support/small_book", built_in_rules()));
  EXPECT_THAT(reports.at("fills"),
              testing::IsSupersetOf(
                  {"2025-06-18T08:30:00,E1,ELEVATOR,sell,4,wheat-corn,2025-12,C,50,19.5,2025-06-18,1,opening-auction",
                   "2025-06-20T13:20:00,M4,MAKER,sell,1,wheat-corn,2025-07,P,-5,7.5,2025-06-20,5,closing-call"}));
  EXPECT_THAT(reports.at("expiries"), testing::Contains("2025-06-20,ELEVATOR,wheat-corn,2025-07,P,-5,exercised,2"));
}

}  // namespace
}  // namespace sheaf::test
