// What counts toward a position, at what delta, and under whom.
#include <cmath>

#include "analytics/limits/limit_books.hpp"
#include "output/text/summary_text.hpp"
#include "results/summary.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(Counting, BothLegsAtThePublishedDeltaEachInItsOwnMonth) {
  const Cleared book = limited(
      {{"settlements", flat_prices({"2024-05-01"}, "N24") + "2024-05-01,MWEU24,760"},
       {"trades", R"(2024-05-01,A,buy,100,mgex-cbot,2024-09,C,100,5
                                              2024-05-01,B,buy,100,wheat-corn,2024-07,P,50,5
                                              2024-05-01,C,sell,100,wheat-corn,2024-07,P,50,5)"},
       {"option_settlements", "2024-05-01,mgex-cbot,2024-09,C,100,5,0.625\n2024-05-01,wheat-corn,2024-07,P,50,5,0.4"}});
  EXPECT_THAT(book.rows("limits", "single"),
              ElementsAre(Says("A,MWE,single,2024-09,62.5,"), Says("A,ZW,single,2024-07,-62.5,"),
                          Says("B,ZC,single,2024-07,40,"), Says("B,ZW,single,2024-07,-40,"),
                          Says("C,ZC,single,2024-07,-40,"), Says("C,ZW,single,2024-07,40,")));
  EXPECT_THAT(book.rows("limits", "MARKET"), IsEmpty());
}

// Bachelier: a call is worth s (d N(d) + n(d)) and has the delta N(d), where d is (spread - strike) / s.
// With s = 20 and d = 0.5 that is 13.956, whose nearest eighth, 14, gives s = 20.125.
TEST(Counting, TheNormalModelsDeltaServesBothLegs) {
  const Cleared book = limited({{"settlements", flat_prices({"2024-05-01"}, "N24")},
                                {"trades", "2024-05-01,A,buy,1000,wheat-corn,2024-07,C,40,14"},
                                {"option_settlements", "2024-05-01,wheat-corn,2024-07,C,40,14"}});
  const double delta = 0.5 * std::erfc(-10 / 20.125 / std::sqrt(2));
  const std::string wheat = standing(book, "A,ZW,all,");
  EXPECT_NEAR(std::stod(wheat), 1000 * delta, 0.11);
  EXPECT_EQ(std::stod(standing(book, "A,ZC,all,")), -std::stod(wheat));
}

TEST(Counting, EveryKindOfHoldingAddsUp) {
  std::string trades =
      futures("2024-05-01", "A", 1000, "ZW", "2024-07") + futures("2024-05-01", "A", 11, "XW", "2024-07");
  std::string deltas;
  for (const char* product : {"wheat-corn", "mgex-cbot", "kc-cbot", "kc-wheat", "mgex-kc"}) {
    trades += fmt::format("2024-05-01,A,buy,10,{},2024-07,C,50,5\n", product);
    deltas += fmt::format("2024-05-01,{},2024-07,C,50,5,0.5\n", product);
  }
  const Cleared book = limited({{"settlements", flat_prices({"2024-05-01"}, "N24")},
                                {"trades", trades},
                                {"option_settlements", deltas},
                                {"other_holdings", R"(2024-05-01,A,ZW,2024-07,,,-100
                                                      2024-05-01,A,OZW,2024-06,P,600,40,0.25
                                                      2024-05-01,A,WZC,2024-07/2024-12,C,-20,100,0.3)"}});
  // 1000 + 2.2 + 5 - 5 - 5 - 5 - 100 - 10 + 30
  EXPECT_EQ(standing(book, "A,ZW,single,2024-07"), "912.2,19300,reportable");
  EXPECT_EQ(standing(book, "A,ZW,single,2024-12"), "-30,19300,ok");
  EXPECT_EQ(standing(book, "A,ZW,all,"), "882.2,19300,reportable");
  EXPECT_EQ(standing(book, "A,KE,all,"), "5,12000,ok");
  EXPECT_EQ(standing(book, "A,MWE,all,"), "10,12000,ok");
  EXPECT_THAT(book.rows("limit_parts", "A,ZW,2024-07,"),
              testing::AllOf(testing::SizeIs(9), Contains("2024-05-01,A,ZW,2024-07,A,XWN2024,yes,11,0.2,mini,2.2"),
                             Contains("2024-05-01,A,ZW,2024-07,A,OZW 2024-06 P 600,no,40,-0.25,stated,-10"),
                             Contains("2024-05-01,A,ZW,2024-07,A,kc-wheat 2024-07 C 50,yes,10,-0.5,published,-5")));
}

TEST(Counting, OneMiniOverTheLimitIsABreach) {
  const std::string trades =
      futures("2024-06-27", "AT", 6000, "XC", "2024-07") + futures("2024-06-27", "OVER", 6001, "XC", "2024-07");
  EXPECT_EQ(standing(limited({{"trades", trades}}), "AT,ZC,spot,2024-07"), "1200,1200,reportable");
  EXPECT_EQ(standing(limited({{"trades", trades}}), "OVER,ZC,spot,2024-07"), "1200.2,1200,breach");
}

TEST(Counting, TheSpotLimitCountsFuturesOnly) {
  const Cleared book = limited({{"trades", futures("2024-06-27", "A", 1200, "ZW", "2024-07") +
                                               "2024-06-27,A,buy,1000,wheat-corn,2024-07,C,50,5"},
                                {"notices", "2024-06-03,move-last-trading-day,wheat-corn,2024-07,,2024-06-28"},
                                {"settlements", flat_prices({"2024-05-31", "2024-06-27"}, "N24")},
                                {"option_settlements", "2024-06-27,wheat-corn,2024-07,C,50,5,0.5"}});
  EXPECT_EQ(standing(book, "A,ZW,spot,2024-07"), "1200,1200,reportable");
  EXPECT_EQ(standing(book, "A,ZW,single,2024-07"), "1700,19300,reportable");
}

TEST(Counting, AHoldingStandsUntilItIsReplacedOrEnds) {
  const Cleared book =
      limited({{"settlements", flat_prices({"2024-06-17"}, "N24")},
               {"other_holdings", "2024-06-17,A,OZC,2024-07,C,600,1000,0.5\n2024-06-20,A,OZC,2024-07,C,600,600,0.75"}},
              "2024-06-24");
  EXPECT_THAT(book.rows("limits", "single"),
              ElementsAre(Says("2024-06-17", ",500,"), Says("2024-06-18", ",500,"), Says("2024-06-20", ",450,")));
}

TEST(Counting, TradesInStandardOptionsCountAsTheyAreCleared) {
  const Cleared book = limited({{"opening", "2024-05-01,A,OZC,2024-07,C,600,100"},
                                {"trades",
                                 "2024-05-01,A,buy,1000,OZC,2024-07,C,600,12\n2024-05-01,A,sell,300,OZC,2024-07,C,600,"
                                 "12\n2024-05-01,A,buy,5,OZC,2024-03,C,600,12"},
                                {"option_settlements", "2024-05-01,OZC,2024-07,C,600,12,0.5"}});
  EXPECT_EQ(standing(book, "A,ZC,single,2024-07"), "400,57800,reportable");
  EXPECT_THAT(book.rows("positions", "A,"), ElementsAre("A,OZC 2024-07 C 600,800"));
  EXPECT_THAT(book.warnings(), ElementsAre(Says("trades.csv:4", "last traded on 2024-02-23", "left out")));
}

TEST(Counting, AnOptionWithNoPriceAtAllCountsInFull) {
  const Cleared book = limited({{"other_holdings", "2024-05-01,A,OKE,2024-07,P,600,200"}});
  EXPECT_THAT(book.rows("limit_parts"), ElementsAre("2024-05-01,A,KE,2024-07,A,OKE 2024-07 P 600,no,200,-1,none,-200"));
}

Lines persons_under(const std::string& owners, const std::string& through = {}) {
  std::string trades;
  for (const auto& [account, lots] : {std::pair{"A", 1000}, {"B", 200}, {"C", -400}})
    trades += futures("2024-05-01", account, lots, "ZW", "2024-07");
  Lines persons;
  for (const LimitRow& row : limited({{"trades", trades}, {"owners", owners}}, through).results().limits.latest) {
    if (row.scope == LimitScope::all) persons.push_back(fmt::format("{} {}", row.person, row.position));
  }
  return persons;
}

TEST(Owners, AccountsAggregateAtATenthOrUnderControl) {
  EXPECT_THAT(persons_under("P,A,100\nP,B,10\nP,C,9.99"), ElementsAre("C -400", "P 1200"));
  EXPECT_THAT(persons_under("P,A,100\nP,C,0,yes\nP,B,5,no"), ElementsAre("B 200", "P 600"));
  EXPECT_THAT(persons_under("P,A,50%\nQ,A,50%\nQ,B,,yes"), ElementsAre("C -400", "P 1000", "Q 1200"));
}

TEST(Owners, AChainAggregatesEachAccountOnce) {
  EXPECT_THAT(persons_under("TOP,P,20\nTOP,A,10\nP,A,90\nP,B,100"), ElementsAre("C -400", "P 1200", "TOP 1200"));
  EXPECT_THAT(persons_under("A,B,100"), ElementsAre("A 1200", "C -400"));
  EXPECT_THAT(persons_under("A,B,100\nB,A,100\nC,C,100"), ElementsAre("A 1200", "B 1200", "C -400"));
}

TEST(Owners, AStakeChangesOnItsDate) {
  const std::string owners = "P,B,0,no,2024-05-03\nP,A,100\nP,B,100";
  EXPECT_THAT(persons_under(owners, "2024-05-02"), ElementsAre("C -400", "P 1200"));
  EXPECT_THAT(persons_under(owners, "2024-05-03"), ElementsAre("B 200", "C -400", "P 1000"));
}

TEST(Exemptions, RaiseOnePersonsLimitInOneCommodityForAPeriod) {
  std::string trades;
  for (const auto& [account, lots] : {std::pair{"AT", 15'000}, {"OVER", 15'001}, {"OTHER", 15'000}, {"UNDER", 12'000}})
    trades += futures("2024-05-01", account, lots, "KE", "2024-07");
  const Cleared book = limited(
      {{"trades", trades + futures("2024-05-01", "AT", 15'000, "MWE", "2024-07")},
       {"exemptions", "AT,KE,15000,2024-05-02,2024-05-03\nOVER,KC wheat,15000\nUNDER,KE,15000,,,all\nOTHER,KE,100"}},
      "2024-05-06");
  EXPECT_THAT(book.rows("limits", "AT,KE,all"),
              ElementsAre(Says("05-01", "12000,breach"), Says("05-02", "15000,exempt"), Says("05-03", "15000,exempt"),
                          Says("05-06", "12000,breach")));
  EXPECT_EQ(standing(book, "2024-05-02,AT,MWE,all,"), "15000,12000,breach");
  EXPECT_EQ(standing(book, "2024-05-02,OVER,KE,single,2024-07"), "15001,15000,breach");
  EXPECT_EQ(standing(book, "2024-05-02,OTHER,KE,all,"), "15000,12000,breach");
  EXPECT_EQ(standing(book, "2024-05-02,UNDER,KE,all,"), "12000,15000,reportable");
  EXPECT_EQ(standing(book, "2024-05-02,UNDER,KE,single,2024-07"), "12000,12000,reportable");
}

TEST(Graces, APositionThatPassesAtThePreviousDaysDeltas) {
  const Cleared book = limited({{"settlements", flat_prices({"2011-05-02", "2011-05-03", "2011-05-04"}, "N11")},
                                {"trades",
                                 "2011-05-02,AT,buy,10000,wheat-corn,2011-07,C,50,5\n2011-05-03,OVER,buy,10001,wheat-"
                                 "corn,2011-07,C,50,5\n2011-05-03,NEW,buy,10000,wheat-corn,2011-07,C,50,5"},
                                {"option_settlements", R"(2011-05-02,wheat-corn,2011-07,C,50,5,0.5
                                                          2011-05-03,wheat-corn,2011-07,C,50,5,0.55
                                                          2011-05-04,wheat-corn,2011-07,C,50,5,0.55)"}});
  EXPECT_THAT(
      book.rows("limits", "AT,ZW,single"),
      ElementsAre(Says("5000,5000,reportable"), Says("5500,5000,grace,previous-deltas"), Says("5500,5000,breach")));
  EXPECT_EQ(standing(book, "2011-05-03,NEW,ZW,single,2011-07"), "5500,5000,grace,previous-deltas");
  EXPECT_EQ(standing(book, "2011-05-03,OVER,ZW,single,2011-07"), "5500.55,5000,breach");
}

TEST(Graces, NoneOnADeltaThatNobodyGave) {
  // On the day before, this call had no volatility and so a delta of 0.
  const Cleared book = limited({{"settlements", flat_prices({"2011-05-02", "2011-05-03"}, "N11")},
                                {"trades", "2011-05-03,A,buy,20000,wheat-corn,2011-07,C,60,5"},
                                {"option_settlements", "2011-05-03,wheat-corn,2011-07,C,60,5,0.3"}});
  EXPECT_EQ(standing(book, "A,ZW,single,2011-07"), "6000,5000,breach");
}

Cleared assigned_book(const std::string& more_trades, const char* delta) {
  return limited(
      {{"settlements", flat_prices({"2011-06-23", "2011-06-24", "2011-06-27"}, "N11")},
       {"trades",
        "2011-06-23,LONG,buy,6000,wheat-corn,2011-07,C,45,5\n2011-06-23,SHORT,sell,6000,wheat-corn,2011-07,C,45,5\n" +
            more_trades},
       {"option_settlements", fmt::format("2011-06-23,wheat-corn,2011-07,C,45,5,{}", delta)}});
}

TEST(Graces, AnAssignmentHasOneBusinessDayAndAnExerciseNone) {
  const Cleared book = assigned_book("", "0.75");
  EXPECT_THAT(book.rows("limits", "SHORT,ZW,single"),
              ElementsAre(Says("06-23", "-4500,5000,reportable"), Says("06-24", "-6000,5000,grace,assignment"),
                          Says("06-27", "-6000,5000,breach")));
  EXPECT_EQ(standing(book, "2011-06-24,LONG,ZW,single,2011-07"), "6000,5000,breach");
  EXPECT_EQ(standing(assigned_book(futures("2011-06-27", "SHORT", 1000, "ZW", "2011-07"), "0.75"),
                     "2011-06-27,SHORT,ZW,single,2011-07"),
            "-5000,5000,reportable");
}

TEST(Graces, NoneForAnExcessThatTheAssignmentDidNotCause) {
  EXPECT_EQ(standing(assigned_book("", "0.9"), "2011-06-24,SHORT,ZW,single,2011-07"), "-6000,5000,breach");
  EXPECT_EQ(standing(assigned_book(futures("2011-06-24", "SHORT", -5001, "ZW", "2011-07"), "0.75"),
                     "2011-06-24,SHORT,ZW,single,2011-07"),
            "-11001,5000,breach");
}

TEST(Reports, TheSummaryNamesEachExcessAndThePartsShowItsFirstDay) {
  const Cleared book = assigned_book("", "0.75");
  EXPECT_THAT(summary_text(summarise(book.results())),
              Says("2011-06-24 to 2011-06-27  LONG   at most long 6000 ZWN2011, above the single-month limit of 5000",
                   "SHORT  short 6000 ZWN2011, above the single-month limit of 5000; by assignment"));
  EXPECT_THAT(book.rows("limit_parts", "LONG,ZW"),
              ElementsAre("2011-06-24,LONG,ZW,2011-07,LONG,ZWN2011,yes,6000,1,future,6000",
                          "2011-06-27,LONG,ZW,2011-07,LONG,ZWN2011,yes,6000,1,future,6000"));
}

TEST(BadRows, NameTheirLineAndMend) {
  const std::tuple<const char*, const char*, const char*> cases[] = {
      {"owners", "P,A,101", "owners.csv:2: a share cannot be 101% (rule 559)"},
      {"owners", "P,A,50\nP,A,60", "owners.csv:3: P has two different stakes in A"},
      {"owners", "P,MARKET,50", "MARKET stands for everyone else"},
      {"owners", "P,A,50,perhaps", "neither yes nor no"},
      {"owners", "P,A,", "share is empty"},
      {"exemptions", "A,canola,100", "no commodity that Sheaf knows"},
      {"exemptions", "A,ZW,0", "the limit is 0"},
      {"exemptions", "A,ZW,100,2024-05-02,2024-05-01", "before it begins"},
      {"other_holdings", "2024-05-01,A,ZW,2024-07,,,5,0.5", "takes no delta"},
      {"other_holdings", "2024-05-01,A,wheat-corn,2024-07,C,10,5,-0.5", "cannot be this option's delta"},
      {"other_holdings", "2024-05-01,A,wheat-corn,2024-05,C,10,5", "last traded on 2024-04-26"},
      {"other_holdings", "2024-05-01,A,ZW,2024-07,,,5\n2024-05-01,A,ZW,2024-07,,,6",
       "other_holdings.csv:3: A has two different holdings"},
  };
  for (const auto& [table, rows, said] : cases)
    EXPECT_THAT(limited({{"settlements", flat_prices({"2024-05-01"}, "N24")}, {table, rows}}).errors(),
                ElementsAre(Says(said)))
        << rows;
}

TEST(BadRows, WhatCouldHideABreachIsWarnedOf) {
  const auto warnings = [](Tables tables) {
    tables["settlements"] = flat_prices({"2024-05-01"}, "N24");
    tables["trades"] = futures("2024-05-01", "Farm", 1, "ZW", "2024-07");
    return limited(tables).warnings();
  };
  EXPECT_THAT(warnings({{"owners", "P,Farm,100\nP,Idle,100"}, {"exemptions", "P,ZW,20000"}}), IsEmpty());
  EXPECT_THAT(warnings({{"other_holdings", "2024-05-01,Farm,WZC,2024-12/2024-07,C,10,5"}}),
              ElementsAre(Says("second month must be the later", "left out")));
  EXPECT_THAT(warnings({{"owners", "P,Farm,0.5"}}), ElementsAre(Says("owners.csv:2", "write a half as 50")));
  EXPECT_THAT(warnings({{"owners", "P,FARM,50"}}), ElementsAre(Says("owners.csv:2", "FARM", "Farm")));
  EXPECT_THAT(warnings({{"owners", "P,Farm,50"}, {"exemptions", "Farm,ZW,20000"}}),
              ElementsAre(Says("Farm has an exemption", "such as P")));
}

}  // namespace
}  // namespace sheaf::test
