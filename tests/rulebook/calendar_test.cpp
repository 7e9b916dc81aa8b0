#include <gmock/gmock.h>

#include "rulebook/expiry_dates.hpp"
#include "support/files.hpp"
#include "support/values.hpp"

namespace sheaf::test {
namespace {

const Calendar& grain_calendar() {
  static const Rulebook rules;
  return rules.calendar();
}

TEST(Calendar, ClosesEveryWeekdayWithNoRealSettlementAndNoOther) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::string text = contents(shared_dir() / "data/calendar/closed-weekdays.txt");
  std::vector<Date> expected;
  for (const std::string_view line : split(text, "\n")) expected.push_back(day(line));
  std::vector<Date> closed;
  for (const int year : {2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2022}) {
    for (const Date date : grain_calendar().closed_weekdays(year)) closed.push_back(date);
  }
  EXPECT_EQ(closed, expected);
}

TEST(Calendar, MovesWeekendHolidaysAndKeepsTheDaysThatGrainsTraded) {
  const std::pair<const char*, bool> kOpen[] = {
      {"2015-07-03", false},                         // Independence Day on a Saturday
      {"2016-12-26", false},                         // Christmas on a Sunday
      {"2017-01-02", false},                         // New Year on a Sunday
      {"2021-12-31", true},                          // New Year on a Saturday closes nothing
      {"2021-06-18", true},                          // Juneteenth counts from 2022
      {"2022-06-20", false}, {"2038-04-23", false},  // Good Friday, at the latest Easter there is
      {"2012-10-29", true},  {"2012-10-30", true},  {"2018-12-05", true}, {"2025-01-09", true},
  };
  for (const auto& [date, open] : kOpen) EXPECT_EQ(grain_calendar().is_business_day(day(date)), open) << date;
  EXPECT_TRUE(grain_calendar().closes_early(day("2011-11-25")));
  EXPECT_TRUE(grain_calendar().closes_early(day("2024-12-24")));
  EXPECT_FALSE(grain_calendar().closes_early(day("2024-12-23")));
}

TEST(LastTradingDay, IsThatOfEveryStandardOptionThatCmePublished) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::string text = contents(shared_dir() / "data/calendar/expiries.csv");
  const auto lines = split(text, "\n");
  ASSERT_GT(lines.size(), 5U);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const auto cells = split(lines[i], ",");
    EXPECT_EQ(last_trading_day(month(cells[0]), grain_calendar()), day(cells[1])) << cells[0];
  }
}

TEST(LastTradingDay, LeavesTwoBusinessDaysAndStepsBackFromAClosedFriday) {
  const std::pair<const char*, const char*> kLast[] = {
      {"2015-07", "2015-06-26"},  // Monday and Tuesday follow it
      {"2014-07", "2014-06-20"},  // only Monday would follow the 27th
      {"2017-07", "2017-06-23"},  // the month ends on a Friday
      {"2011-12", "2011-11-25"},  // a short day is a business day
      {"2016-04", "2016-03-24"},  // Good Friday
      {"2021-01", "2020-12-24"},  // Christmas
      {"2022-06", "2022-05-20"},  // Memorial Day leaves one business day after the 27th
  };
  for (const auto& [named, last] : kLast) EXPECT_EQ(last_trading_day(month(named), grain_calendar()), day(last));
}

// The examples of xx01.I: July ends in June, December in November, and September against July in June.
TEST(LastTradingDay, FollowsTheEarlierLeg) {
  const Rulebook rules;
  const auto terms = [&](const char* product, const char* named) {
    return month_terms(rules, *rules.find_product(product), {month(named)}).value();
  };
  for (const char* product : {"10N", "14E", "14F", "14G", "14K"}) {
    EXPECT_EQ(terms(product, "2024-07").last_trading_day, day("2024-06-21")) << product;
    EXPECT_EQ(terms(product, "2024-12").last_trading_day, day("2024-11-22")) << product;
  }
  EXPECT_EQ(terms("14K", "2024-09").leg1, contract("MWEU2024"));
  EXPECT_EQ(terms("14K", "2024-09").leg2, contract("KEN2024"));
  EXPECT_EQ(terms("14K", "2024-09").last_trading_day, day("2024-06-21"));
  EXPECT_EQ(terms("14E", "2012-09").leg2, contract("ZWN2012"));
  EXPECT_EQ(terms("14E", "2012-09").last_trading_day, day("2012-06-22"));
  EXPECT_EQ(terms("10N", "2024-09").last_trading_day, day("2024-08-23"));
  EXPECT_EQ(month_terms(rules, *rules.find_product("14F"), {month("2024-08")}).error().rule, "14F101.A");
}

TEST(Futures, GiveNoticeBeforeTheirMonthAndEndBeforeItsFifteenth) {
  const Rulebook rules;
  EXPECT_EQ(first_notice_day(month("2011-07"), rules.calendar()), day("2011-06-30"));
  EXPECT_EQ(first_notice_day(month("2024-07"), rules.calendar()), day("2024-06-28"));
  EXPECT_EQ(last_trading_day(*rules.find_future("ZW"), month("2011-07"), rules.calendar()), day("2011-07-14"));
  EXPECT_EQ(last_trading_day(*rules.find_future("ZC"), month("2024-07"), rules.calendar()), day("2024-07-12"));
}

}  // namespace
}  // namespace sheaf::test
