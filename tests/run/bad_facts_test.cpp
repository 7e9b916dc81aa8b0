#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;

TEST(BadFacts, AreAllListedByFileLineRuleAndMend) {
  const Cleared run({{"settlements", std::string(kJune2011) + "2011-06-24,ZCN2011,671"},
                     {"trades", R"(2011-06-24,A,buy,1,wheat-corn,2011-07,P,-32,2
                                   2011-06-24,A,buy,1,wheat-corn,2011-07,P,-30,2.1
                                   2011-06-24,A,buy,0,wheat-corn,2011-07,P,-30,2
                                   2011-06-27,A,buy,1,wheat-corn,2011-07,P,-30,2
                                   2011-05-30,A,buy,1,wheat-corn,2011-07,P,-30,2
                                   2011-06-24,A,buy,1,wheat-corn,2011-07,P,-30,$7
                                   2011-06-24,A,buy,1,wheat-corn,2011-08,P,-30,2
                                   2011-06-24,A,buy,1,mgex-cbot,2011-12,C,50,2
                                   2011-06-24,A,buy,1,wheat-corn,2011-07,P,-30,2)"}});
  EXPECT_THAT(
      run.errors(),
      ElementsAre(Says("settlements.csv:", "ZCN2011", "2011-06-24", "670", "671"),
                  "trades.csv:2: strike -32 is not a multiple of 5 cents (rule 10N01.E); the nearest are -35 and -30",
                  Says("trades.csv:3:", "10N01.C"), Says("trades.csv:4:"), Says("trades.csv:5:", "10N01.I"),
                  Says("trades.csv:6:", "closed", "10N01.D"), Says("trades.csv:7:", "10N01.C"),
                  Says("trades.csv:8:", "10N01.A"), Says("trades.csv:9:", "2012-03-26")));
}

TEST(BadFacts, AnExpiryNeverUsesAnOlderPrice) {
  const Tables book{{"settlements", "2011-06-23,ZWN2011,649\n2011-06-23,ZCN2011,680.5\n2011-06-24,ZWN2011,635.75"},
                    {"opening", "2011-06-23,A,wheat-corn,2011-07,P,-30,1"}};
  EXPECT_THAT(Cleared(book).errors(), ElementsAre(Says("ZCN2011", "2011-06-24", "10N02.A")));
  EXPECT_THAT(Cleared(book, {.through = "2011-06-23"}).rows("positions", "A,"),
              ElementsAre("A,wheat-corn 2011-07 P -30,1"));
}

TEST(BadFacts, CornWheatNeedsItsDirection) {
  const Tables book{{"settlements", kJune2011}, {"trades", "2011-06-24,A,buy,1,corn-wheat,2011-07,C,30,4"}};
  EXPECT_THAT(Cleared(book).errors(), ElementsAre(Says("trades.csv:2", "--corn-wheat")));
  EXPECT_THAT(Cleared(book, {.book = {.mirror_is_reversed = true}}).rows("expiries", ",A,"),
              ElementsAre("2011-06-24,A,wheat-corn,2011-07,P,-30,exercised,1"));
  EXPECT_THAT(Cleared(book, {.book = {.mirror_is_reversed = false}}).rows("expiries", ",A,"),
              ElementsAre("2011-06-24,A,wheat-corn,2011-07,C,30,expired,1"));
}

TEST(BadFacts, CornWheatIsAskedAboutOnceAndHidesNoOtherRow) {
  const Cleared run({{"settlements", kJune2011}, {"trades", R"(2011-06-24,A,buy,1,wheat-corn,2011-07,P,-32,4
                                   2011-06-24,A,buy,1,corn-wheat,2011-07,C,30,4
                                   2011-06-24,A,buy,1,corn-wheat,2011-07,C,35,4
                                   2011-06-24,A,buy,1,wheat-corn,2011-07,P,-30,4.1)"}});
  EXPECT_THAT(run.errors(), ElementsAre(Says("trades.csv:2", "10N01.E"), Says("trades.csv:3", "--corn-wheat"),
                                        Says("trades.csv:5", "10N01.C")));
}

TEST(BadFacts, KwcMeansKcWheatWithOneWarning) {
  const Cleared run({{"settlements", kJune2024},
                     {"trades", "2024-06-21,A,buy,1,KWC,2024-07,C,10,10\n2024-06-21,A,buy,1,KWC,2024-07,C,15,5"}});
  EXPECT_THAT(run.rows("expiries", ",A,kc-wheat"), testing::SizeIs(2));
  EXPECT_THAT(run.warnings(), ElementsAre(Says("KWC", "kc-cbot")));
}

}  // namespace
}  // namespace sheaf::test
