// Premiums, fees, deposits, positions carried in, and the life of a future.
#include "results/summary.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Cash, PremiumsCabinetsFeesAndDepositsEachHaveTwoSides) {
  const Cleared run({{"settlements", kJune2011},
                     {"accounts", "A,PRAIRIE"},
                     {"deposits", "2011-06-23,A,1000"},
                     {"trades", R"(2011-06-24,A,buy,3,wheat-corn,2011-07,C,0,0.125,4.5
                                   2011-06-24,A,sell,2,wheat-corn,2011-07,C,5,$3)"}});
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre("2011-06-23,A,PRAIRIE,deposit,,1000.00",
                                                   "2011-06-24,A,PRAIRIE,premium,wheat-corn 2011-07 C 0,-18.75",
                                                   "2011-06-24,A,PRAIRIE,premium,wheat-corn 2011-07 C 5,6.00",
                                                   "2011-06-24,A,PRAIRIE,fee,wheat-corn 2011-07 C 0,-4.50"));
  EXPECT_THAT(run.rows("cash", "HOUSE:"), ElementsAre(Says("BANK", "-1000.00"), Says("FEES", ",4.50")));
  EXPECT_THAT(run.rows("cash", "MARKET"), ElementsAre(Says(",18.75"), Says(",-6.00")));
}

TEST(Cash, PremiumThatAFundedAccountCannotCoverIsDue) {
  const Cleared run({{"settlements", kJune2011},
                     {"deposits", "2011-06-23,FUNDED,100"},
                     {"trades", R"(2011-06-24,FUNDED,buy,3,wheat-corn,2011-07,C,0,1
                                   2011-06-24,OTHER,buy,3,wheat-corn,2011-07,C,0,1)"}});
  std::map<std::string, Money> due;
  for (const AccountSummary& account : summarise_accounts(run.results())) due[account.account] = account.premium_due;
  EXPECT_EQ(due["FUNDED"], dollars("50"));
  EXPECT_EQ(due["OTHER"], Money());
}

TEST(Opening, ChargesNoPremiumAndMarksAFutureFromItsPrice) {
  const Cleared run({{"settlements", kJune2011}, {"opening", R"(2011-06-23,A,wheat-corn,2011-12,C,50,4,12.5
                                    2011-06-23,A,ZW,2011-07,,,-2,650
                                    2011-06-23,A,,,,,,,500)"}});
  EXPECT_THAT(run.rows("cash", ",A,"),
              ElementsAre(Says("06-23", "variation,ZWN2011,100.00"), Says("06-23", "opening,,500.00"),
                          Says("06-24", "variation,ZWN2011,1325.00")));
  EXPECT_THAT(run.rows("positions", "A,"), ElementsAre("A,ZWN2011,-2", "A,wheat-corn 2011-12 C 50,4"));
}

TEST(Futures, AreMarkedDailyAndKeepTheirMarkThroughAGap) {
  const Cleared run({{"settlements", "2024-06-03,ZCN2024,440\n2024-06-04,ZCN2024,442.25\n2024-06-07,ZCN2024,439"},
                     {"trades", "2024-06-03,A,buy,2,ZC,2024-07,,,441\n2024-06-07,A,sell,1,ZC,2024-07,,,445"}});
  // On the 7th: one sold at 445 and one marked at 439, both from 442.25.
  EXPECT_THAT(run.rows("cash", ",A,"),
              ElementsAre(Says("06-03", "-100.00"), Says("06-04", ",225.00"), Says("06-07", ",-25.00")));
  EXPECT_THAT(run.warnings(), ElementsAre(Says("ZCN2024", "no settlement for 2024-06-05")));
}

TEST(Futures, WarnAtFirstNoticeAndAreClosedOnTheirLastDay) {
  const Cleared run({{"settlements", "2024-06-27,ZCN2024,440\n2024-07-12,ZCN2024,430\n2024-07-15,ZCZ2024,450"},
                     {"trades", "2024-06-27,A,buy,1,ZC,2024-07,,,440"}});
  EXPECT_THAT(run.warnings(), testing::IsSupersetOf(
                                  {Says("first notice day, 2024-06-28"), Says("last trading day, 2024-07-12", "430")}));
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre(Says("2024-07-12", "-500.00")));
  EXPECT_THAT(run.rows("positions"), IsEmpty());
}

}  // namespace
}  // namespace sheaf::test
