// The Exchange's discretion, government orders, and rule files of the user's own.
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

/// MILL is long ten -30 puts, which are 1.5 cents in the money on the 23rd and 4.25 on the 24th.
Tables under_notice(const char* notices) {
  return {{"settlements", kJune2011}, {"opening", "2011-06-23,MILL,wheat-corn,2011-07,P,-30,10"}, {"notices", notices}};
}

TEST(Notices, AClosedFridayMovesTheExpiryBack) {
  const Cleared run(under_notice("2011-06-24,close-day"));
  EXPECT_THAT(run.rows("deliveries", "MILL"),
              ElementsAre("2011-06-23,MILL,ZCN2011,10,679", "2011-06-23,MILL,ZWN2011,-10,649"));
  EXPECT_THAT(run.warnings(), testing::Contains(Says("closed on 2011-06-24")));
}

TEST(Notices, MoveTheLastTradingDay) {
  const Cleared run(under_notice("2011-06-23,move-last-trading-day,wheat-corn,2011-07,,2011-06-23"));
  EXPECT_THAT(run.rows("expiries", "MILL"), ElementsAre(Says("2011-06-23", "exercised,10")));
  EXPECT_THAT(Cleared(under_notice("2011-06-23,move-last-trading-day,wheat-corn,2011-07,,2011-06-25")).errors(),
              ElementsAre(Says("notices.csv:2", "10N01.I")));
}

TEST(Notices, MoveTheExerciseDeadline) {
  Tables book = under_notice("2011-06-24,move-deadline,wheat-corn,2011-07,,19:30");
  book["instructions"] = R"(2011-06-24 19:30,MILL,wheat-corn,2011-07,P,-30,abandon,1
                            2011-06-24 19:31,MILL,wheat-corn,2011-07,P,-30,abandon,2)";
  const Cleared run(book);
  EXPECT_THAT(run.rows("expiries", "MILL"), ElementsAre(Says("exercised,9"), Says("abandoned,1")));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(Says("instructions.csv,3", "19:30")));
}

TEST(Notices, AFixedSettlementOverridesTheFiles) {
  const Cleared run(under_notice("2011-06-24,fix-settlement,ZW,2011-07,,640"));
  EXPECT_THAT(run.rows("expiries", "MILL"), ElementsAre(Says("expired,10")));
}

TEST(Notices, ListAMonthOrAStrikeAtOnce) {
  const Cleared run({{"settlements", std::string(kJune2011) + "2011-06-23,ZWU2011,670\n2011-06-23,ZCU2011,660"},
                     {"notices", R"(2011-06-24,list-strike,wheat-corn,2011-07,,-200
                                    2011-06-24,list-month,wheat-corn,2011-09)"},
                     {"trades", R"(2011-06-24,A,buy,1,wheat-corn,2011-07,P,-200,$1
                                   2011-06-24,A,buy,1,wheat-corn,2011-09,C,10,20)"}});
  EXPECT_THAT(run.warnings(), IsEmpty());
  EXPECT_THAT(run.rows("strikes", ",-200,"), ElementsAre("wheat-corn,2011-07,-200,2011-06-24,on-demand"));
  EXPECT_THAT(run.rows("strikes", "2011-09"), SizeIs(21));
}

TEST(Notices, ChangeTheStrikeProcedure) {
  const Cleared run({{"settlements",
                      "2024-05-01,ZWN2024,600\n2024-05-01,KEN2024,600\n"
                      "2024-05-02,ZWN2024,600\n2024-05-02,KEN2024,597"},
                     {"notices", "2024-05-02,change-term,kc-wheat,,strikes_added_by,settlements"}});
  EXPECT_THAT(run.rows("strikes", "kc-wheat,2024-07,-55"), ElementsAre(Says("2024-05-03,settlement")));
}

TEST(Notices, ExpandThePremiumLimit) {
  Tables book{{"settlements", "2011-06-20,ZWN2011,660\n2011-06-20,ZCN2011,700"},
              {"option_settlements", "2011-06-20,wheat-corn,2011-07,P,-30,12"},
              {"trades",
               "2011-06-21,A,buy,1,wheat-corn,2011-07,P,-30,102\n"
               "2011-06-21,A,buy,1,wheat-corn,2011-07,P,-30,102.125"}};
  EXPECT_THAT(Cleared(book).warnings(), ElementsAre(Says("trades.csv:3", "90 cents", "10N05")));
  book["notices"] = "2011-06-21,change-term,ZC,,daily_limit,45,2011-06-21";
  EXPECT_THAT(Cleared(book).warnings(), IsEmpty());
}

/// July 2024 is listed on 2024-05-02 and December on 2024-06-04. A holds a call in each, ten cents in the money.
Tables two_months_of_kc() {
  return {{"settlements", R"(2024-05-01,ZWN2024,600
                             2024-05-01,KEN2024,620
                             2024-06-03,ZWZ2024,600
                             2024-06-03,KEZ2024,620
                             2024-06-21,ZWN2024,600
                             2024-06-21,KEN2024,620
                             2024-11-22,ZWZ2024,600
                             2024-11-22,KEZ2024,620)"},
          {"trades", "2024-06-05,A,buy,1,kc-wheat,2024-07,C,10,11\n2024-06-05,A,buy,1,kc-wheat,2024-12,C,10,15"}};
}

TEST(Modification, AListedMonthKeepsTheSpecificationsOfItsFirstDay) {
  const auto july_delivers = ElementsAre(Says("2024-07,C,10,exercised"), Says("2024-12,C,10,cash-settled"));
  const Cleared by_file(two_months_of_kc(),
                        {.rules = "id = 'kc-wheat'\n[[version]]\nfrom = 2024-05-15\nsettlement = 'cash'"});
  EXPECT_THAT(by_file.rows("expiries", ",A,"), july_delivers);

  Tables book = two_months_of_kc();
  book["notices"] = "2024-05-15,change-term,kc-wheat,,settlement,cash";
  EXPECT_THAT(Cleared(book).rows("expiries", ",A,"), july_delivers);

  book["notices"] = "2024-05-15,change-term,kc-wheat,,tick,0.25";
  book["trades"] = "2024-06-05,A,buy,1,kc-wheat,2024-07,C,10,11.125\n2024-06-05,A,buy,1,kc-wheat,2024-12,C,10,15.125";
  EXPECT_THAT(Cleared(book).errors(), ElementsAre(Says("trades.csv:3", "14G01.C")));
}

TEST(Modification, AGovernmentOrderReachesOpenContracts) {
  Tables book = two_months_of_kc();
  book["notices"] = "2024-06-10,government-order,kc-wheat,,settlement,cash";
  EXPECT_THAT(Cleared(book).rows("cash", ",A,settlement"),
              ElementsAre(Says("2024-06-21", ",500.00"), Says("2024-11-22", ",500.00")));
}

TEST(SixthProduct, IsOneTomlFile) {
  const Cleared run({{"settlements",
                      "2024-06-20,ZON2024,310\n2024-06-20,ZCN2024,440\n"
                      "2024-06-21,ZON2024,305.5\n2024-06-21,ZCN2024,435"},
                     {"trades", "2024-06-21,A,buy,2,OCW,2024-07,P,-120,9.5"}},
                    {.rules = contents(source_dir() / "examples/rules/oats-corn.toml")});
  EXPECT_THAT(run.rows("strikes", "oats-corn"), SizeIs(11));
  EXPECT_THAT(run.rows("deliveries", ",A,"),
              ElementsAre("2024-06-21,A,ZCN2024,2,425.5", "2024-06-21,A,ZON2024,-2,305.5"));
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre(Says("premium", "-950.00"), Says("variation", ",950.00")));
}

}  // namespace
}  // namespace sheaf::test
