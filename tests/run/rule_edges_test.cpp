// Edges of the rules that a slip in the code could cross unseen. All prices but kJune2011's are made up.
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(RuleEdges, AQuantityOfZeroCancelsOnAnyDayWhateverItsAction) {
  const Cleared run({{"settlements", kJune2011},
                     {"opening", "2011-06-23,MILL,wheat-corn,2011-07,P,-30,10"},
                     {"instructions", R"(2011-06-23 10:00,MILL,wheat-corn,2011-07,P,-30,abandon,4
                                         2011-06-23 11:00,MILL,wheat-corn,2011-07,P,-30,exercise,0)"}});
  EXPECT_THAT(run.rows("refusals"), IsEmpty());
  EXPECT_THAT(run.rows("expiries", "MILL"), ElementsAre(Says("exercised,10")));
}

TEST(RuleEdges, ANoticeMayAssignTheWholeShort) {
  const Cleared run({{"settlements", kJune2011},
                     {"trades", "2011-06-24,A,sell,10,wheat-corn,2011-07,P,-30,4"},
                     {"assignments", "A,wheat-corn,2011-07,P,-30,10"}});
  ASSERT_THAT(run.errors(), IsEmpty());
  EXPECT_THAT(run.rows("expiries", ",A,"), ElementsAre(Says("assigned,-10")));
}

TEST(RuleEdges, AFutureThatIsClosedOnADayWithNoSettlementSettlesUpThatDay) {
  const Cleared run({{"settlements", "2024-06-03,ZCN2024,440\n2024-06-05,ZCN2024,450"},
                     {"trades", "2024-06-03,A,buy,2,ZC,2024-07,,,440\n2024-06-04,A,sell,2,ZC,2024-07,,,443"}});
  // Two contracts gain 3 cents, at $50 a cent.
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre("2024-06-04,A,A,variation,ZCN2024,300.00"));
}

TEST(RuleEdges, ADaysSpreadTradesDoNotStandForTheNextDaysSettlement) {
  const Cleared run({{"settlements", R"(2024-05-01,ZWN2024,600
                                        2024-05-01,KEN2024,600
                                        2024-05-03,ZWN2024,600
                                        2024-05-03,KEN2024,605)"},
                     {"spread_trades", "2024-05-02,kc-wheat,2024-07,1"}});
  // 14G01.E: from -50 to 50, the tenth largest strike is 5.
  EXPECT_THAT(run.rows("strikes", "kc-wheat,2024-07,55"), ElementsAre("kc-wheat,2024-07,55,2024-05-06,settlement"));
}

TEST(RuleEdges, NewYearsDayOnASaturdayClosesNoFridayButChristmasDoes) {
  const Rulebook rules;
  EXPECT_TRUE(rules.calendar().is_business_day(day("2021-12-31")));
  EXPECT_FALSE(rules.calendar().is_business_day(day("2021-12-24")));
}

TEST(RuleEdges, TheCostOfLotsClosedIsRoundedToTheNearestCent) {
  const Cleared run({{"settlements", "2024-06-03,ZCN2024,440\n2024-06-04,ZCN2024,440"},
                     {"trades", R"(2024-06-03,A,buy,2,ZC,2024-07,,,440
                                   2024-06-03,A,buy,1,ZC,2024-07,,,441
                                   2024-06-04,A,sell,1,ZC,2024-07,,,440)"}},
                    {.reports = ReportSet::all});
  // Three lots cost $66,050, so one cost $22,016.666..., and it is sold for $22,000.
  EXPECT_THAT(run.rows("pnl", "2024-06-04"), ElementsAre(Says("A,-16.67,-33.33,")));
}

}  // namespace
}  // namespace sheaf::test
