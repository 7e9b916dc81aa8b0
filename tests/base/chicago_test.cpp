#include "base/chicago.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <ctime>

namespace sheaf::test {
namespace {

constexpr std::int64_t kHour = 3'600'000;

Time clock_at(const char* text) { return parse_time(text).value(); }

TEST(Chicago, EveryHourFrom1967To2099IsAsTheSystemHasIt) {
  setenv("TZ", "America/Chicago", 1);
  tzset();
  const std::int64_t end = (clock_at("2100-01-01T00:00") - Time()) / 1000;
  int summer_hours = 0;
  for (std::time_t second = (clock_at("1967-01-01T00:00") - Time()) / 1000; second < end; second += 3600) {
    std::tm local{};
    localtime_r(&second, &local);
    summer_hours += local.tm_isdst;
    if (chicago_time(second * 1000) - Time() != (second + local.tm_gmtoff) * 1000)
      FAIL() << to_string(Time().plus_milliseconds(second * 1000)) << " UTC";
  }
  unsetenv("TZ");
  tzset();
  EXPECT_GT(summer_hours, 0) << "the system has no zone file for Chicago";
}

TEST(Chicago, FebruaryIsWinterWhateverZoneFilesThereAre) {
  setenv("TZDIR", "/nowhere", 1);
  EXPECT_EQ(chicago_time(clock_at("2025-02-21T23:30"), 0), clock_at("2025-02-21T17:30"));
  unsetenv("TZDIR");
}

TEST(Chicago, TheSkippedHourIsStandardAndTheRepeatedOneIsTheFirst) {
  EXPECT_EQ(minutes_east_of_utc(clock_at("2025-03-09T02:30")), -360);
  EXPECT_EQ(minutes_east_of_utc(clock_at("2025-03-09T03:00")), -300);
  EXPECT_EQ(minutes_east_of_utc(clock_at("2025-11-02T01:30")), -300);
  EXPECT_EQ(minutes_east_of_utc(clock_at("2025-11-02T02:00")), -360);
  EXPECT_EQ(unix_milliseconds(clock_at("2025-07-01T12:00")), clock_at("2025-07-01T12:00") - Time() + 5 * kHour);
}

}  // namespace
}  // namespace sheaf::test
