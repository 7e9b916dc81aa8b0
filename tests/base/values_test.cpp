#include "support/values.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "base/random.hpp"
#include "base/unit.hpp"

namespace sheaf::test {
namespace {

template <class A, class B>
concept Addable = requires(A a, B b) { a + b; };
static_assert(Addable<Price, Price> && !Addable<Price, Strike> && !Addable<Money, Premium> && !Addable<Quantity, int>);

TEST(Amounts, AnEighthIsSixDollarsTwentyFive) {
  EXPECT_EQ(worth(cents("0.125"), Quantity(1), Money(5000)), dollars("6.25"));
  EXPECT_EQ(worth(cents("4.25"), Quantity(-10), Money(5000)), dollars("-2125"));
}

TEST(Amounts, MealAndOilTicksAreWholeDollars) {
  const Unit a_ton{Measure::ton, Denomination::dollars, Notation::decimal};
  const Unit a_pound{Measure::pound, Denomination::cents, Notation::decimal};
  EXPECT_EQ(worth(cents("0.05"), Quantity(1), a_ton.point_value(100)), dollars("5"));
  EXPECT_EQ(worth(cents("0.005"), Quantity(-7), a_pound.point_value(60'000)), dollars("-21"));
}

TEST(Amounts, OverflowThrows) {
  const Money most(std::numeric_limits<std::int64_t>::max());
  EXPECT_THROW(most + Money(1), Overflow);
  EXPECT_THROW(-most - Money(2), Overflow);
  EXPECT_THROW(-(-most - Money(1)), Overflow);
  EXPECT_THROW(Premium(1LL << 40) * Quantity(1LL << 40), Overflow);
}

TEST(Amounts, SmallNegativesKeepTheirSign) {
  EXPECT_EQ(to_string(-kEighth), "-0.125");
  EXPECT_EQ(to_string(Money(-5)), "-0.05");
  EXPECT_EQ(in_dollars(Money(-123456789)), "-$1,234,567.89");
  EXPECT_EQ(to_string(quote("$3")), "$3");
}

TEST(Amounts, OnlyExactTextParses) {
  for (const char* bad : {"", "-", ".", "1.2.3", "1e3", "0.1250001", "$3", "99999999999999999999"}) {
    EXPECT_FALSE(parse_price(bad)) << bad;
  }
  EXPECT_EQ(parse_price("-34.2500000"), Price(-34'250'000));
  EXPECT_FALSE(parse_money("1.005"));
}

TEST(Dates, FollowTheCivilCalendar) {
  EXPECT_EQ(day("2011-06-24").weekday(), Weekday::friday);
  EXPECT_EQ(day("1969-12-28").weekday(), Weekday::sunday);
  EXPECT_EQ(day("2024-02-29").plus_months(-24), day("2022-02-28"));
  EXPECT_EQ(month("2012-01") - 1, month("2011-12"));
  for (const char* bad : {"2011-02-29", "2100-02-29", "2011-13-01", "2011-6-24", "0001-01-01"}) {
    EXPECT_FALSE(parse_date(bad)) << bad;
  }
}

TEST(Dates, AMicrosecondLateIsLate) {
  EXPECT_GT(moment("2011-06-24T18:00:00.000001"), moment("2011-06-24T18:00"));
  EXPECT_EQ(to_string(moment("2011-06-24 18:00:00.25")), "2011-06-24T18:00:00.250");
  EXPECT_FALSE(parse_time("2011-06-24T24:00:00"));
}

TEST(Instruments, NamesReadBack) {
  for (const char* name : {"wheat-corn 2011-07 P -30", "mgex-kc 2024-09/2024-12 C 0", "MWEU2024"}) {
    EXPECT_EQ(to_string(instrument(name)), name);
  }
  EXPECT_EQ(contract("MWEU2024").month, Month(2024, 9));
}

TEST(Problems, SayWhereWhatAndHowToMend) {
  const Problem problem{{"trades.csv", 14}, {"10N01.E", "strike -32\x1b is off", "use -30"}};
  EXPECT_EQ(to_string(problem), "trades.csv:14: strike -32? is off (rule 10N01.E); use -30");
}

TEST(Random, IsSplitMix64) {
  Random random(0);
  EXPECT_EQ(random.next(), 0xe220a8397b1dcdafULL);
  EXPECT_EQ(random.next(), 0x6e789e6aa1b965f4ULL);
}

}  // namespace
}  // namespace sheaf::test
