// Rows of the whole grain account that are booked, but never in silence.
#include "contracts/whole_account.hpp"

namespace sheaf::test {
namespace {

using testing::AllOf;

TEST(AStrikeFarFromItsFuture, IsWarnedOfOnceWithTheSlip) {
  const Cleared run({{"settlements", kJune2025}, {"trades", R"(2025-06-18,A,buy,1,OZC,2025-07,C,440,2
                                   2025-06-18,A,buy,1,OZC,2025-07,C,4400,2
                                   2025-06-18,B,buy,1,OZC,2025-07,C,4400,2)"}});
  EXPECT_THAT(run.warnings(), ElementsAre(AllOf(HasSubstr("trades.csv:3: OZC 2025-07 has the strike 4400"),
                                                HasSubstr("wrong place, for 440;"))));
}

TEST(AStrikeFarFromItsFuture, IsNoSlipInTheWingsOrOnASpread) {
  const Cleared run({{"settlements", kJune2025}, {"trades", R"(2025-06-18,A,buy,1,OZC,2025-07,C,1200,0.125
                                   2025-06-18,A,buy,1,OZC,2025-07,P,100,0.125
                                   2025-06-18,A,buy,1,CZC,2025-07,C,20,1)"}});
  EXPECT_THAT(run.warnings(), IsEmpty());
}

TEST(ASmallPremiumBesideAStrikeInDollars, IsWarnedOfWhereItIsTakenAsCents) {
  const auto warnings = [](const char* rows) {
    const std::string text = std::string("date,account,side,quantity,product,month,right,strike,price\n") + rows;
    Lines lines;
    for (const Problem& each : read_book(std::vector<NamedBytes>{{"trades.csv", text}}, Rulebook()).warnings)
      lines.push_back(to_string(each));
    return lines;
  };
  const auto warned = Contains(HasSubstr("trades.csv:2: a premium under 1 is taken as cents"));
  EXPECT_THAT(warnings("2025-06-18,A,buy,1,OZS,2025-07,C,10.50,0.25\n2025-06-18,A,buy,1,wheat-corn,2025-07,C,100,8\n"),
              warned);
  EXPECT_THAT(warnings("2025-06-18,A,buy,1,OZS,2025-07,C,10.50,0.25\n"), testing::Not(warned));
  EXPECT_THAT(warnings("2025-06-18,A,buy,1,OZS,2025-07,C,1050,0.25\n"), testing::Not(warned));
}

TEST(AnEarlyAssignmentOnAClosedDay, IsBookedOnTheNextWithAWarning) {
  const Book book = read_book(
      std::vector<NamedBytes>{
          {"assignments.csv", "account,product,month,right,strike,quantity,date\nA,OZC,2025-07,P,450,1,2025-06-14\n"}},
      Rulebook());
  Lines lines;
  for (const Problem& each : book.warnings) lines.push_back(to_string(each));
  EXPECT_THAT(lines, Contains(AllOf(HasSubstr("assignments.csv:2: the market was closed on 2025-06-14"),
                                    HasSubstr("booked on 2025-06-16"), HasSubstr("exercised on 2025-06-13"))));
}

TEST(ASecondSettlementForADay, MakesIncompleteThoseWhoseCashItDecides) {
  const Cleared run({{"settlements", R"(2025-06-18,ZSN2025,1050
                                        2025-06-18,ZSX2025,1030
                                        2025-06-20,ZSX2025,1031
                                        2025-06-20,ZSN2025,1049
                                        2025-06-20,ZSN2025,1051)"},
                     {"trades", R"(2025-06-18,A,buy,1,XK,2025-07,,,1050
                                   2025-06-18,B,buy,1,OZS,2025-07,C,1050,5
                                   2025-06-18,C,buy,1,ZS,2025-11,,,1030)"}});
  EXPECT_THAT(gaps_in(run.results()), ElementsAre(HasSubstr("A: settlements.csv:6: ZSN2025 has two settlements"),
                                                  HasSubstr("B: settlements.csv:6: ZSN2025 has two settlements")));
}

}  // namespace
}  // namespace sheaf::test
