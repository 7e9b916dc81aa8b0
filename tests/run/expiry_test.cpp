// xx02 and xx04.
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// MILL has bought ten of a July 2011 Wheat-Corn series from MAKER.
Tables ten_of(std::string_view series, const std::string& instructions = "") {
  Tables book{{"settlements", kJune2011},
              {"trades", fmt::format("2011-06-24,MILL,buy,10,wheat-corn,2011-07,{0},2\n"
                                     "2011-06-24,MAKER,sell,10,wheat-corn,2011-07,{0},2",
                                     series)}};
  if (!instructions.empty()) book["instructions"] = instructions;
  return book;
}

TEST(Exercise, APutGivesShortLegOneAndLongLegTwoAtTheStrikesDistance) {
  const Cleared run(ten_of("P,-30"));
  EXPECT_THAT(run.rows("expiries"), ElementsAre("2011-06-24,MAKER,wheat-corn,2011-07,P,-30,assigned,-10",
                                                "2011-06-24,MILL,wheat-corn,2011-07,P,-30,exercised,10"));
  EXPECT_THAT(run.rows("deliveries"),
              ElementsAre("2011-06-24,MAKER,ZCN2011,-10,665.75", "2011-06-24,MAKER,ZWN2011,10,635.75",
                          "2011-06-24,MILL,ZCN2011,10,665.75", "2011-06-24,MILL,ZWN2011,-10,635.75"));
  EXPECT_THAT(run.rows("cash", "MILL"), ElementsAre("2011-06-24,MILL,MILL,premium,wheat-corn 2011-07 P -30,-1000.00",
                                                    "2011-06-24,MILL,MILL,variation,ZCN2011,2125.00"));
  EXPECT_THAT(run.rows("positions", "MILL"), ElementsAre("MILL,ZCN2011,10", "MILL,ZWN2011,-10"));
}

TEST(Exercise, ACallGivesLongLegOneAndShortLegTwo) {
  const Cleared run(ten_of("C,-40"));
  EXPECT_THAT(run.rows("deliveries", "MILL"),
              ElementsAre("2011-06-24,MILL,ZCN2011,-10,675.75", "2011-06-24,MILL,ZWN2011,10,635.75"));
  EXPECT_THAT(run.rows("cash", "MILL,variation"), ElementsAre(Says(",2875.00")));
}

TEST(Exercise, AtTheMoneyIsNotInTheMoney) {
  const Cleared run({{"settlements", kJune2024}, {"trades", R"(2024-06-21,A,buy,1,kc-wheat,2024-07,C,20,1
                                   2024-06-21,A,buy,1,kc-wheat,2024-07,P,20,1
                                   2024-06-21,A,buy,1,kc-cbot,2024-07,C,20,1)"}});
  EXPECT_THAT(run.rows("expiries", ",A,"), ElementsAre(Says("expired"), Says("expired"), Says("expired")));
  EXPECT_THAT(run.rows("deliveries"), IsEmpty());
}

TEST(CashSettlement, PaysFiftyDollarsACentAndDeliversNothing) {
  const Cleared run({{"settlements", kJune2024}, {"trades", R"(2024-06-21,A,buy,2,kc-cbot,2024-07,C,-5,25
                                   2024-06-21,A,sell,3,mgex-cbot,2024-09,P,75,5
                                   2024-06-21,A,buy,1,mgex-kc,2024-09,C,45,5
                                   2024-06-21,A,buy,1,mgex-kc,2024-07,C,45,$1)"}});
  EXPECT_THAT(run.rows("cash", ",A,settlement"),
              ElementsAre(Says("kc-cbot 2024-07 C -5,2500.00"), Says("mgex-cbot 2024-09 P 75,-750.00"),
                          Says("mgex-kc 2024-09 C 45,250.00")));
  EXPECT_THAT(run.rows("deliveries"), IsEmpty());
  EXPECT_THAT(run.rows("positions"), IsEmpty());
}

TEST(CashSettlement, RefusesEveryInstruction) {
  const Cleared run({{"settlements", kJune2024},
                     {"trades", "2024-06-21,A,buy,2,kc-cbot,2024-07,C,10,10"},
                     {"instructions", R"(2024-06-21 14:00,A,kc-cbot,2024-07,C,10,abandon,2
                                         2024-06-21 20:00,A,mgex-kc,2024-07,C,60,exercise,1,clerical-error,X)"}});
  EXPECT_THAT(run.rows("refusals"), ElementsAre(Says("instructions.csv,2,14F102"), Says("instructions.csv,3,14K02")));
  EXPECT_THAT(run.rows("expiries", ",A,"), ElementsAre(Says("cash-settled,2")));
}

TEST(Instructions, ActOrAreRefusedByTheirTimeAndReason) {
  struct Case {
    const char* series;
    const char* when;
    const char* what;
    const char* outcome;
    const char* refused_by = nullptr;
  };
  const Case kCases[] = {
      {"P,-30", "2011-06-24 18:00:00", "abandon,4", "exercised,6 abandoned,4"},
      {"P,-30", "2011-06-24 18:00:01", "abandon,4", "exercised,10", "10N02.A"},
      {"P,-30", "2011-06-24 09:00", "abandon,25", "abandoned,10"},
      {"P,-35", "2011-06-24 15:00", "exercise,3", "exercised,3 expired,7"},
      {"P,-35", "2011-06-24 15:00", "abandon,3", "expired,10"},
      {"P,-30", "2011-06-24 23:59", "abandon,4,clerical-error,President", "exercised,6 abandoned,4"},
      {"P,-35", "2011-06-24 19:00", "exercise,4,unreconciled-trade,President", "exercised,4 expired,6"},
      {"P,-35", "2011-06-24 19:00", "exercise,4,unable-to-communicate,President", "exercised,4 expired,6"},
      {"P,-30", "2011-06-24 19:00", "abandon,4,changed-my-mind,President", "exercised,10", "10N04"},
      {"P,-30", "2011-06-24 19:00", "abandon,4,clerical-error", "exercised,10", "10N04"},
      {"P,-30", "2011-06-25 00:00", "abandon,4,clerical-error,President", "exercised,10", "10N04"},
  };
  for (const Case& each : kCases) {
    const std::string row = fmt::format("{},MILL,wheat-corn,2011-07,{},{}", each.when, each.series, each.what);
    SCOPED_TRACE(row);
    const Cleared run(ten_of(each.series, row));
    Lines outcomes = run.rows("expiries", "MILL");
    for (std::string& line : outcomes) line.erase(0, line.find(each.series) + 6);
    EXPECT_EQ(fmt::to_string(fmt::join(outcomes, " ")), each.outcome);
    if (each.refused_by == nullptr) {
      EXPECT_THAT(run.rows("refusals"), IsEmpty());
    } else {
      EXPECT_THAT(run.rows("refusals"), ElementsAre(Says(fmt::format("instructions.csv,2,{},", each.refused_by))));
    }
  }
}

TEST(Instructions, OnlyAnAbandonmentMayComeBeforeTheExpiryDay) {
  const Cleared run({{"settlements", kJune2011},
                     {"opening",
                      "2011-06-23,MILL,wheat-corn,2011-07,P,-30,10\n"
                      "2011-06-23,MILL,wheat-corn,2011-07,P,-35,10"},
                     {"instructions", R"(2011-06-23 10:00,MILL,wheat-corn,2011-07,P,-30,abandon,4
                                         2011-06-23 10:00,MILL,wheat-corn,2011-07,P,-35,exercise,4)"}});
  EXPECT_THAT(run.rows("expiries", "MILL"),
              ElementsAre(Says("-35,expired,10"), Says("-30,exercised,6"), Says("-30,abandoned,4")));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(Says("instructions.csv,3,10N02.A", "European")));
}

TEST(Instructions, MayComeBeforeTheBookListsTheirMonth) {
  // With no earlier prices, the month is first listed on the 24th.
  const Cleared run({{"settlements", "2011-06-24,ZWN2011,635.75\n2011-06-24,ZCN2011,670"},
                     {"opening", "2011-06-24,MILL,wheat-corn,2011-07,P,-30,10"},
                     {"instructions", R"(2011-06-23 10:00,MILL,wheat-corn,2011-07,P,-30,abandon,4
                                         2011-06-23 10:00,MILL,wheat-corn,2011-07,P,-35,exercise,4)"}});
  EXPECT_THAT(run.rows("expiries", "MILL"), ElementsAre(Says("-30,exercised,6"), Says("-30,abandoned,4")));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(Says("instructions.csv,3,10N02.A", "European")));
}

TEST(Instructions, ALaterOneReplacesAndZeroCancels) {
  const auto after = [](const char* quantity) {
    return Cleared(ten_of("P,-30", fmt::format("2011-06-24 16:00,MILL,wheat-corn,2011-07,P,-30,abandon,{}\n"
                                               "2011-06-24 15:00,MILL,wheat-corn,2011-07,P,-30,abandon,7",
                                               quantity)));
  };
  EXPECT_THAT(after("2").rows("expiries", "MILL"), ElementsAre(Says("exercised,8"), Says("abandoned,2")));
  EXPECT_THAT(after("0").rows("expiries", "MILL"), ElementsAre(Says("exercised,10")));
  EXPECT_THAT(after("11").warnings(), testing::Contains(Says("instructions.csv:2", "is long 10")));
}

TEST(Instructions, KcWheatsDeadlineIsHalfPastFive) {
  const Cleared run({{"settlements", kJune2024},
                     {"trades", "2024-06-21,A,buy,5,kc-wheat,2024-07,C,10,10"},
                     {"instructions", R"(2024-06-21 17:30,A,kc-wheat,2024-07,C,10,abandon,1
                                         2024-06-21 17:31,A,kc-wheat,2024-07,C,10,abandon,5)"}});
  EXPECT_THAT(run.rows("expiries", ",A,"), ElementsAre(Says("exercised,4"), Says("abandoned,1")));
  EXPECT_THAT(run.rows("refusals"), ElementsAre(Says("instructions.csv,3,14G02.A")));
}

TEST(Assignment, RealNoticesReplaceTheDrawAndMarketBalancesThem) {
  const Cleared run({{"settlements", kJune2011},
                     {"trades", R"(2011-06-24,A,sell,10,wheat-corn,2011-07,P,-30,4
                                   2011-06-24,A,sell,5,wheat-corn,2011-07,P,-35,1)"},
                     {"assignments", "A,wheat-corn,2011-07,P,-30,7\nA,wheat-corn,2011-07,P,-35,2"}});
  EXPECT_THAT(run.rows("expiries"), ElementsAre(Says(",A,", "-35,assigned,-2"), Says(",A,", "-35,expired,-3"),
                                                Says(",A,", "-30,assigned,-7"), Says(",A,", "-30,expired,-3"),
                                                Says("MARKET", "-35,exercised,2"), Says("MARKET", "-35,expired,3"),
                                                Says("MARKET", "-30,exercised,7"), Says("MARKET", "-30,abandoned,3")));
}

TEST(Assignment, MarketTakesWhatIsLeftEvenWhenFlat) {
  Tables book = ten_of("P,-30");
  book["assignments"] = "MAKER,wheat-corn,2011-07,P,-30,6";
  EXPECT_THAT(Cleared(book).rows("deliveries", "ZWN"),
              ElementsAre(Says("MAKER,ZWN2011,6,"), Says("MARKET,ZWN2011,4,"), Says("MILL,ZWN2011,-10,")));
  book["assignments"] = "MAKER,wheat-corn,2011-07,P,-30,11";
  EXPECT_THAT(Cleared(book).errors(), ElementsAre(Says("assignments.csv:2", "is short 10", "10N02.B")));
}

/// The cash and the warnings of a July 2014 that is listed after `before` and traded on `on`, with those dates left
/// out. Each premium is 130 cents from its last settlement, which is past the old limit of 120.
Lines july_2014(const char* before, const char* on, const std::string& rules = "") {
  std::string trades;
  std::string premiums;
  for (const char* series : {"14E,2014-07,C,100", "14F,2014-07,C,130", "14K,2014-07,P,-25"}) {
    premiums += fmt::format("{},{},135\n", before, series);
    trades += fmt::format("{},A,buy,1,{},5\n", on, series);
  }
  const std::string futures = fmt::format("{0},MWEN2014,700\n{0},KEN2014,720\n{0},ZWN2014,600\n", before) +
                              "2014-06-20,MWEN2014,690\n2014-06-20,KEN2014,721.25\n2014-06-20,ZWN2014,585.25";
  const Cleared run({{"settlements", futures}, {"option_settlements", premiums}, {"trades", trades}}, {.rules = rules});
  Lines outcome;
  for (const std::string& row : run.rows("cash", ",A,A,")) outcome.push_back(row.substr(row.find(",A,A,") + 5));
  for (const std::string& warning : run.warnings()) {
    if (warning.contains("past the limit")) outcome.emplace_back("past the limit");
  }
  return outcome;
}

TEST(Versions, TheAmendmentsOfJune2014ChangeNoMoney) {
  // The spreads end at 104.75, 136 and -31.25, and a cent is $50.
  const auto paid = testing::UnorderedElementsAre(
      "premium,mgex-cbot 2014-07 C 100,-250.00", "premium,kc-cbot 2014-07 C 130,-250.00",
      "premium,mgex-kc 2014-07 P -25,-250.00", "settlement,mgex-cbot 2014-07 C 100,237.50",
      "settlement,kc-cbot 2014-07 C 130,300.00", "settlement,mgex-kc 2014-07 P -25,312.50");
  EXPECT_THAT(july_2014("2014-06-06", "2014-06-09"), paid);
  EXPECT_THAT(july_2014("2014-06-10", "2014-06-11"), paid);

  // The comparison can fail: the limit shows while it held, and so would an amendment of that date that had value.
  EXPECT_EQ(std::ranges::count(july_2014("2014-04-29", "2014-04-30"), "past the limit"), 3);
  for (const char* change : {"bushels = 1000", "premium_limit = 'sum-of-legs'\n[[all_futures]]\ndaily_limit = 60"}) {
    const std::string amended = fmt::format("id = 'kc-cbot'\n[[version]]\nfrom = 2014-06-10\n{}", change);
    EXPECT_THAT(july_2014("2014-06-06", "2014-06-09", amended), paid) << change;
    EXPECT_THAT(july_2014("2014-06-10", "2014-06-11", amended), testing::Not(paid)) << change;
  }
}

}  // namespace
}  // namespace sheaf::test
