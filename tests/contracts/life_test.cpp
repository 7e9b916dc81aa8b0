// Premium, exercise, assignment and delivery of the options on one commodity, worked by hand.
#include "contracts/whole_account.hpp"
#include "output/text/statements.hpp"
#include "output/text/summary_text.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kFiveCalls = R"(2025-06-17,LONG,buy,5,OZC,2025-07,C,420,11
                                      2025-06-17,SHORT,sell,5,OZC,2025-07,C,420,11)";
constexpr const char* kDatedNotices = "account,product,month,right,strike,quantity,date\n";

TEST(StandardOptions, DeliverTheirFutureAtTheStrikeAndAreMarkedThatEvening) {
  const Cleared run({{"settlements", kJune2025}, {"trades", R"(2025-06-18,A,buy,2,OZM,2025-07,P,290,6.05
                                   2025-06-18,A,sell,3,OZL,2025-07,C,54,0.655
                                   2025-06-18,A,buy,1,OCD,2025-07,C,440,$3
                                   2025-06-18,A,buy,4,OZC,2025-07,C,440,1.125)"}});
  EXPECT_THAT(run.rows("deliveries", ",A,"),
              ElementsAre("2025-06-20,A,ZCZ2025,1,440", "2025-06-20,A,ZLN2025,-3,54", "2025-06-20,A,ZMN2025,-2,290"));
  // Meal is $100 a dollar and oil $600 a cent: 2 x 5.9 x 100, and -3 x 0.47 x 600.
  EXPECT_THAT(
      run.rows("cash", ",A,"),
      ElementsAre("2025-06-18,A,A,premium,OCD 2025-07 C 440,-3.00", "2025-06-18,A,A,premium,OZC 2025-07 C 440,-225.00",
                  "2025-06-18,A,A,premium,OZL 2025-07 C 54,1179.00",
                  "2025-06-18,A,A,premium,OZM 2025-07 P 290,-1210.00", "2025-06-20,A,A,variation,ZCZ2025,50.00",
                  "2025-06-20,A,A,variation,ZLN2025,-846.00", "2025-06-20,A,A,variation,ZMN2025,1180.00"));
  EXPECT_THAT(run.warnings(), IsEmpty());
  EXPECT_THAT(run.rows("strikes"), IsEmpty());
}

TEST(StandardOptions, AtTheMoneyExpireUnlessTheHolderSaysOtherwise) {
  const Cleared run({{"settlements", "2025-06-20,ZSN2025,1060"},
                     {"trades", "2025-06-20,A,buy,3,OZS,2025-07,C,1060,1\n2025-06-20,A,buy,3,OZS,2025-07,P,1070,10"},
                     {"instructions", R"(2025-06-20 17:30,A,OZS,2025-07,C,1060,exercise,1
                                         2025-06-20 17:00,A,OZS,2025-07,P,1070,abandon,2
                                         2025-06-20 17:31,A,OZS,2025-07,P,1070,abandon,3)"}});
  EXPECT_THAT(
      run.rows("expiries", ",A,"),
      ElementsAre("2025-06-20,A,OZS,2025-07,C,1060,exercised,1", "2025-06-20,A,OZS,2025-07,C,1060,expired,2",
                  "2025-06-20,A,OZS,2025-07,P,1070,exercised,1", "2025-06-20,A,OZS,2025-07,P,1070,abandoned,2"));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(HasSubstr("after the deadline of 17:30")));
}

TEST(CalendarSpreads, AreEuropeanAndDeliverBothMonths) {
  // July is 3.75 under December, so the -5 call is in the money: December comes at 437.25 + 5.
  const Cleared run({{"settlements", kJune2025},
                     {"trades", "2025-06-17,A,buy,2,CZ6,2025-07,C,-5,1\n2025-06-17,A,buy,1,PYC,2025-07/2025-12,C,-5,1"},
                     {"instructions", "2025-06-18 12:00,A,CZ6,2025-07,C,-5,exercise,1"}});
  EXPECT_THAT(run.rows("deliveries", ",A,"),
              ElementsAre("2025-06-20,A,ZCN2025,3,437.25", "2025-06-20,A,ZCZ2025,-3,442.25"));
  EXPECT_THAT(run.rows("expiries", ",A,"), ElementsAre("2025-06-20,A,CZ6,2025-07,C,-5,exercised,3"));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(HasSubstr("the option is European")));
}

TEST(ExerciseBeforeTheLastDay, ActsOnceAtThatDaysCloseAndAssignsAShort) {
  const Cleared run({{"settlements", kJune2025},
                     {"trades", kFiveCalls},
                     {"instructions", "2025-06-17 15:00,LONG,OZC,2025-07,C,420,exercise,2"}},
                    {.reports = ReportSet::all});
  EXPECT_THAT(
      run.rows("expiries"),
      ElementsAre("2025-06-17,LONG,OZC,2025-07,C,420,exercised,2", "2025-06-17,SHORT,OZC,2025-07,C,420,assigned,-2",
                  "2025-06-20,LONG,OZC,2025-07,C,420,exercised,3", "2025-06-20,SHORT,OZC,2025-07,C,420,assigned,-3"));
  // 2 x 10, then 2 x 3.5, then 2 x 3.75 + 3 x 17.25, at $50.
  EXPECT_THAT(run.rows("cash", "LONG,variation"), ElementsAre("2025-06-17,LONG,LONG,variation,ZCN2025,1000.00",
                                                              "2025-06-18,LONG,LONG,variation,ZCN2025,350.00",
                                                              "2025-06-20,LONG,LONG,variation,ZCN2025,2962.50"));

  const Results& results = run.results();
  EXPECT_THAT(summary_text(summarise(results)),
              HasSubstr("is assigned 2 OZC 2025-07 C 420, and gets short 2 ZCN2025 at 420"));
  EXPECT_THAT(Statements(results).of(results.state.house.accounts.find("LONG").value()),
              HasSubstr("OZC 2025-07 before its last day\n    long 2 C 420: exercised\n      gives long 2 ZCN2025 at "
                        "420\n  futures"));
  EXPECT_THAT(
      assignment_notices(results).at("SHORT"),
      testing::AllOf(HasSubstr("2025-06-17  OZC 2025-07: before its last day"),
                     HasSubstr("2025-06-20  OZC 2025-07: ZCN2025 437.25"), HasSubstr("short 3 ZCN2025 at 420")));
}

TEST(ExerciseBeforeTheLastDay, IsRefusedLateOrOnAClosedDayAndCanBeWithdrawn) {
  const Cleared run({{"settlements", kJune2025},
                     {"trades", kFiveCalls},
                     {"instructions", R"(2025-06-17 17:45,LONG,OZC,2025-07,C,420,exercise,1
                                         2025-06-18 10:00,LONG,OZC,2025-07,C,420,exercise,4
                                         2025-06-18 11:00,LONG,OZC,2025-07,C,420,exercise,0
                                         2025-06-19 10:00,LONG,OZC,2025-07,C,420,exercise,1)"}});
  EXPECT_THAT(run.rows("refusals"), ElementsAre(HasSubstr("after the deadline of 17:30"),
                                                HasSubstr("2025-06-19 is not an open business day")));
  EXPECT_THAT(run.rows("expiries", "LONG"), ElementsAre("2025-06-20,LONG,OZC,2025-07,C,420,exercised,5"));
}

TEST(DatedNotices, AssignThatDayAndLeaveTheRestToTheExpiry) {
  auto files = with_headers({{"settlements", kJune2025}, {"trades", "2025-06-17,A,sell,5,OZC,2025-07,C,420,11"}});
  files.push_back({"assignments.csv", std::string(kDatedNotices) + "A,OZC,2025-07,C,420,2,2025-06-18\n"});
  EXPECT_THAT(
      report_rows(run_files(files), "expiries"),
      ElementsAre("2025-06-18,A,OZC,2025-07,C,420,assigned,-2", "2025-06-18,MARKET,OZC,2025-07,C,420,exercised,2",
                  "2025-06-20,A,OZC,2025-07,C,420,assigned,-3", "2025-06-20,MARKET,OZC,2025-07,C,420,exercised,3"));

  // A broker posts the expiry's notice on the Monday.
  files.back().bytes += "A,OZC,2025-07,C,420,1,2025-06-23\n";
  EXPECT_THAT(report_rows(run_files(files), "positions"), ElementsAre("A,ZCN2025,-3", "MARKET,ZCN2025,3"));
}

TEST(DatedNotices, ReplaceTheDrawForTheirAccount) {
  auto files = with_headers({{"settlements", kJune2025},
                             {"trades", kFiveCalls},
                             {"instructions", "2025-06-17 15:00,LONG,OZC,2025-07,C,420,exercise,3"}});
  files.push_back({"assignments.csv", std::string(kDatedNotices) + "SHORT,OZC,2025-07,C,420,1,2025-06-17\n"});
  Lines rows = report_rows(run_files(files), "expiries");
  rows.resize(3);
  EXPECT_THAT(rows, ElementsAre("2025-06-17,LONG,OZC,2025-07,C,420,exercised,3",
                                "2025-06-17,MARKET,OZC,2025-07,C,420,assigned,-2",
                                "2025-06-17,SHORT,OZC,2025-07,C,420,assigned,-1"));
}

TEST(Micros, SettleInCashWithTheStandardOption) {
  // 500 bushels: 4 x (437.25 - 431.5) x $5. Ten tons: -2 x (284.1 - 285.2) x $10.
  const Cleared run({{"settlements", std::string(kJune2025) + "2025-07-01,ZCN2025,420"},
                     {"trades", "2025-06-20,A,buy,4,MZC,2025-07,,,431.5\n2025-06-20,A,sell,2,MZM,2025-07,,,285.2"}});
  EXPECT_THAT(run.rows("cash", ",A,"),
              ElementsAre("2025-06-20,A,A,variation,MZCN2025,115.00", "2025-06-20,A,A,variation,MZMN2025,22.00"));
  EXPECT_THAT(run.rows("positions"), IsEmpty());
  EXPECT_THAT(run.warnings(), IsEmpty());
}

TEST(Limits, CountEachOptionInItsOwnFuturesMonth) {
  const Cleared run({{"settlements", "2025-06-23,ZCN2025,420\n2025-06-23,ZCU2025,415\n2025-06-23,ZCZ2025,430"},
                     {"option_settlements", "2025-06-23,ZC4,2025-06,C,415,4,0.5\n2025-06-23,OCD,2025-08,P,430,9,-0.4"},
                     {"trades", R"(2025-06-23,A,buy,10,ZC4,2025-06,C,415,4
                                   2025-06-23,A,buy,10,OCD,2025-08,P,430,9
                                   2025-06-23,A,buy,10,MZC,2025-09,,,415)"}},
                    {.reports = ReportSet::all});
  EXPECT_THAT(run.rows("limits", ",A,"), ElementsAre(HasSubstr("ZC,single,2025-09,6,"),
                                                     HasSubstr("ZC,single,2025-12,-4,"), HasSubstr("ZC,all,,2,")));
}

TEST(TheMarket, TakesNoOrderInThem) {
  auto files = with_headers({{"settlements", kJune2025}});
  files.push_back({"orders.csv",
                   "time,id,action,account,side,quantity,product,month,right,strike,price\n2025-06-18 "
                   "10:00,1,new,A,buy,1,OZC,2025-07,C,430,5\n"});
  EXPECT_THAT(report_rows(run_files(files), "refusals"),
              ElementsAre(HasSubstr("only the spread options have ladders and a market")));
}

}  // namespace
}  // namespace sheaf::test
