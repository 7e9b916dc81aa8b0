#include "market.hpp"

namespace sheaf::test {
namespace {

class FixClearing : public FixMarket {
 protected:
  FixClearing() {
    place("FUND", "s", Side::sell, 10, "2.5");
    place("MILL", "b", Side::buy, 10, "2.5");
  }

  static std::string abandon(std::string_view id, int lots, std::string_view more = {}) {
    return fmt::format("35=AL|710={}|709=2|712=1|{}|702=1|703=EX|704={}|{}", id, kPut, lots, more);
  }

  Client& mill_ = trader("MILL");
  Client& fund_ = trader("FUND");
};

TEST_F(FixClearing, APartIsAbandonedAndTheRestAssigned) {
  EXPECT_THAT(mill_.ask(abandon("i", 3)), Are({"35=AM|710=i|722=0|709=2|712=1|1=MILL|448=PRAIRIE|704=3"}));
  expire();
  // Rule 10N02.B: a put gives its holder short wheat at 452.25, and long corn at 452.25 less the strike of -10.
  // Seven lots, 2.25 cents in the money, are $787.50.
  EXPECT_THAT(mill_.news(), Are({"35=AP|325=Y|202=-10|703=EX|704=7|730=2.25|7 exercised|3 abandoned",
                                 "35=AP|48=ZWN2025|703=TX|705=7|734=452.25|708=0.00",
                                 "35=AP|48=ZCN2025|704=7|734=462.25|730=464.5|708=787.50"}));
  EXPECT_THAT(fund_.news(),
              Are({"35=AW|1=FUND|448=LAKESIDE|703=AS|705=7|746=10|732=-12.25|744=R|708=-787.50|715=20250620|"
                   "58=long 7 ZWN2025 at 452.25, short 7 ZCN2025 at 462.25",
                   "35=AP|7 assigned|3 expired", "48=ZWN2025|703=TA|704=7", "48=ZCN2025|705=7"}));
  EXPECT_THAT(
      fund_.ask("35=AN|710=p|724=0"),
      Are({"35=AO|727=2|728=0", "35=AP|710=p|48=ZCN2025|167=FUT|705=7|730=464.5|734=464|731=1", "48=ZWN2025|704=7"}));
}

TEST_F(FixClearing, InstructionsFollowTheRules) {
  EXPECT_THAT(mill_.ask(abandon("much", 11)), Are({"722=1|but is long 10"}));
  EXPECT_THAT(mill_.ask("35=AL|710=undo|709=2|712=3|713=much|" + kPut), Are({"722=0|712=3|713=much|704=0"}));
  EXPECT_THAT(mill_.ask(abandon("much", 11)), Are({"722=2|used that PosReqID"}));
  EXPECT_THAT(mill_.ask(abandon("much", 11, "").insert(6, "97=Y|")), Are({"722=1"}));
  EXPECT_THAT(mill_.ask("35=AL|710=none|709=2|712=1|" + kPut), Are({"722=2|no quantity"}));
  EXPECT_THAT(mill_.ask("35=AL|710=cash|709=1|712=1|48=kc-cbot 2025-07 C 10|702=1|703=EX|704=1"),
              Are({"722=2|723=1|rule 14F102"}));
  move_to("2025-06-20T18:00:01");
  EXPECT_THAT(mill_.ask(abandon("late", 1)), Are({"722=2|rule 10N02.A"}));
  EXPECT_THAT(mill_.ask(abandon("own", 1, "5001=clerical-error")), Are({"722=2|rule 10N04"}));
  expire();
  EXPECT_THAT(fund_.news(), testing::Contains(Has("35=AW|705=10")));
}

TEST_F(FixClearing, TheApproverCorrectsAndTheHolderHears) {
  Client& approver = logged_on("HOUSE", {"The designee", {venue::Role::approver}});
  move_to("2025-06-20T19:00");
  EXPECT_THAT(approver.ask(abandon("odd", 4, "1=MILL|5001=regret")), Are({"722=2|rule 10N04"}));
  EXPECT_THAT(approver.ask(abandon("fix", 4, "1=MILL|5001=clerical-error")), Are({"722=0|710=fix"}));
  EXPECT_THAT(mill_.news(), Are({"35=AM|704=4|58=a correction for clerical-error, approved by The designee"}));
  EXPECT_THAT(fund_.news(), IsEmpty());
}

TEST_F(FixClearing, CashSettlementIsReported) {
  apply(Trade{.date = day("2025-06-20"),
              .account = "FARM",
              .instrument = instrument("kc-cbot 2025-07 C 10"),
              .quantity = Quantity(4),
              .price = quote("3")});
  Client& farm = trader("FARM");
  apply(Settlement{day("2025-06-20"), contract("KEN2025"), quote("472.25")});
  expire();
  // A spread of 20 is 10 cents past the strike.
  EXPECT_THAT(farm.news(), Are({"35=AP|461=OCEFCS|730=10|707=CASH|708=2000.00|58=4 cash-settled"}));
}

TEST_F(FixClearing, AStandardOptionIsReportedWhenItExpiresOrIsExercisedEarly) {
  for (const char* series : {"OZC 2025-07 C 460", "OZC 2025-12 C 440"})
    apply(Trade{.date = day("2025-06-20"),
                .account = "FARM",
                .instrument = instrument(series),
                .quantity = Quantity(4),
                .price = quote("5")});
  apply(Instruction{"FARM", instrument("OZC 2025-12 C 440"), ExerciseAction::exercise, Quantity(1)});
  apply(Settlement{day("2025-06-20"), contract("ZCZ2025"), quote("470")});
  Client& farm = trader("FARM");
  expire();
  // One lot 30 cents in the money, and four lots 4.5.
  EXPECT_THAT(farm.news(),
              Are({"35=AP|461=OCAFPS|202=440|703=EX|704=1|58=1 exercised", "35=AP|48=ZCZ2025|704=1|734=440|708=1500.00",
                   "35=AP|202=460|730=4.5|58=4 exercised", "35=AP|48=ZCN2025|704=4|734=460|708=900.00"}));
}

TEST_F(FixClearing, PositionsOnRequest) {
  apply(OptionSettlement{day("2025-06-20"), instrument("wheat-corn 2025-07 P -10"), quote("2.25")});
  EXPECT_THAT(mill_.ask("35=AN|710=a|724=0|" + kPut),
              Are({"35=AO|727=1", "35=AP|703=TOT|704=10|705=0|730=2.25|731=1"}));
  EXPECT_THAT(mill_.ask("35=AN|710=b|724=0|55=kc-wheat"), Are({"35=AO|727=0|728=2|729=0"}));
  EXPECT_THAT(mill_.ask("35=AN|710=c|724=1"), Are({"35=AO|728=4|729=2"}));
}

}  // namespace
}  // namespace sheaf::test
