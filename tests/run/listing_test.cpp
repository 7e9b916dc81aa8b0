// xx01.A and xx01.E. All prices are made up.
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

/// KC over Chicago: July at 0 and then at `july`, December at 100 throughout.
std::string two_days(const char* july) {
  return fmt::format(R"(2024-05-01,ZWN2024,600
                        2024-05-01,KEN2024,600
                        2024-05-01,ZWZ2024,600
                        2024-05-01,KEZ2024,700
                        2024-05-02,ZWN2024,600
                        2024-05-02,KEN2024,{}
                        2024-05-02,ZWZ2024,600
                        2024-05-02,KEZ2024,700)",
                     july);
}

TEST(Listing, OpensAMonthTheDayAfterBothLegsSettleAndCopiesNoneOfIt) {
  const Cleared run({{"settlements", two_days("600")}});
  const Lines july = run.rows("strikes", "kc-cbot,2024-07");
  ASSERT_THAT(july, SizeIs(21));
  EXPECT_EQ(july.front(), "kc-cbot,2024-07,-50,2024-05-02,opening");
  EXPECT_EQ(july.back(), "kc-cbot,2024-07,50,2024-05-02,opening");
  EXPECT_THAT(run.rows("strikes", "kc-cbot,2024-12"), SizeIs(21));
}

TEST(Listing, TheTwoProceduresDifferOnOneSettlement) {
  // At -3 the money is -5, which wants a new strike; but no trade has reached the tenth smallest strike, -5.
  const Cleared run({{"settlements", two_days("597")}});
  EXPECT_THAT(run.rows("strikes", "2024-05-03"),
              ElementsAre("kc-cbot,2024-07,-55,2024-05-03,settlement", "kc-cbot,2024-12,-55,2024-05-03,copied"));
}

TEST(Listing, SpreadTradesStandInPlaceOfTheSettlement) {
  const Cleared run({{"settlements", two_days("610")}, {"spread_trades", "2024-05-02,kc-wheat,2024-07,-5"}});
  EXPECT_THAT(run.rows("strikes", "kc-wheat,2024-07"), SizeIs(22));
  EXPECT_THAT(run.rows("strikes", "spread-trade"), ElementsAre(Says("kc-wheat,2024-07,-55,2024-05-03")));
  EXPECT_THAT(Cleared({{"settlements", two_days("610")}}).rows("strikes", "kc-wheat,2024-07"), SizeIs(23));
}

TEST(Listing, ACopiedStrikeIsNoPartOfAMonthsOwnLadder) {
  const Cleared run({{"settlements", two_days("597") + "\n2024-05-03,ZWZ2024,600\n2024-05-03,KEZ2024,695"}});
  EXPECT_THAT(run.rows("strikes", "2024-05-06"), testing::Contains("kc-cbot,2024-12,45,2024-05-06,settlement"));
}

TEST(Listing, AMonthAddsNothingOnItsLastDay) {
  const Cleared run({{"settlements", kJune2011}});
  EXPECT_THAT(run.rows("strikes"), SizeIs(21));
}

TEST(Listing, WaitsForTheProductTheMonthAndTheLastTwoYears) {
  const auto first_listed = [](const char* date, const char* month, const char* through) {
    const Cleared run({{"settlements", fmt::format("{0},ZW{1},700\n{0},ZC{1},500", date, month)}},
                      {.through = through});
    const Lines strikes = run.rows("strikes");
    return strikes.empty() ? "never" : std::string(split(strikes.front(), ",")[3]);
  };
  EXPECT_EQ(first_listed("2010-08-02", "Z2010", "2010-08-13"), "2010-08-09");
  EXPECT_EQ(first_listed("2014-01-21", "K2014", "2014-01-31"), "2014-01-27");
  EXPECT_EQ(first_listed("2013-01-22", "K2013", "2013-01-31"), "never");
  // July 2026 last trades on 2026-06-26.
  EXPECT_EQ(first_listed("2024-06-18", "N2026", "2024-06-28"), "2024-06-26");
}

TEST(Listing, BooksWhatWasNotListedWithAWarning) {
  const Cleared run({{"settlements", two_days("600")}, {"trades", R"(2024-05-02,A,buy,1,kc-cbot,2024-07,C,200,$1
                                   2024-05-02,A,buy,1,kc-cbot,2024-09/2024-12,C,0,9)"}});
  EXPECT_THAT(run.warnings(),
              ElementsAre(Says("trades.csv:2", "strike 200", "14F101.E"), Says("trades.csv:3", "14F101.A")));
  EXPECT_THAT(run.rows("positions", "A,"), SizeIs(2));
  EXPECT_THAT(run.rows("strikes", "kc-cbot,2024-12,200"), IsEmpty());
}

}  // namespace
}  // namespace sheaf::test
