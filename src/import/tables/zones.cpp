#include "import/tables/zones.hpp"

#include "base/chicago.hpp"
#include "base/encoding.hpp"

namespace sheaf {
namespace {

enum class Summer : std::uint8_t { none, american, european, australian };

struct ZoneRule {
  int minutes_east;  ///< in winter
  Summer summer;
  std::string_view other_names;
};

// In the order of Zone. People write CST all the year round, and mean the clock on the wall.
constexpr std::array<ZoneRule, names_of(Zone{}).size()> kZoneRules{{
    {-360, Summer::american, "ct cst cdt central winnipeg"},
    {-300, Summer::american, "et est edt newyork toronto"},
    {0, Summer::none, "gmt z"},
    {-420, Summer::american, "mt mst mdt denver edmonton"},
    {-480, Summer::american, "pt pst pdt losangeles vancouver"},
    {0, Summer::european, "bst dublin lisbon"},
    {60, Summer::european,
     "cet cest mez mesz centraleuropean weurope berlin paris amsterdam brussels zurich geneva madrid rome vienna "
     "warsaw prague budapest copenhagen stockholm oslo"},
    {120, Summer::european, "eet eest kyiv kiev athens bucharest helsinki"},
    {180, Summer::none, "msk istanbul"},
    {240, Summer::none, ""},
    {330, Summer::none, "kolkata"},
    {480, Summer::none, "sgt hkt awst china shanghai hongkong perth"},
    {540, Summer::none, "jst kst japan seoul"},
    {600, Summer::australian, "aet aest aedt melbourne"},
    {-180, Summer::none, "brt buenosaires"},
}};

Date sunday_on_or_after(Date date) { return date + (7 - static_cast<int>(date.weekday())) % 7; }

/// The clocks change on a Sunday before any grain market opens, so the day alone decides.
bool keeps_summer_time(Date date, Summer rule) {
  const auto from = [&](int month, int day) {
    return sunday_on_or_after(Month(date.year(), month).first_day() + day - 1);
  };
  if (rule == Summer::european) return date >= from(3, 25) && date < from(10, 25);
  return rule == Summer::australian && (date >= from(10, 1) || date < from(4, 1));
}

}  // namespace

std::optional<Zone> read_zone_name(std::string_view text) {
  const std::string whole = key_of(text.substr(text.rfind('/') + 1));
  std::string_view key = whole;
  for (const std::string_view word : {"time", "standard", "daylight", "summer"}) strip_suffix(key, word);
  for (std::size_t i = 0; i < kZoneRules.size(); ++i) {
    if (is_among(key, kZoneRules[i].other_names) || key == key_of(names_of(Zone{})[i])) return static_cast<Zone>(i);
  }
  return std::nullopt;
}

Time chicago_time(Time clock, Zone zone) {
  constexpr std::int64_t kMinute = 60'000;
  const ZoneRule& rule = kZoneRules[static_cast<std::size_t>(zone)];
  // These change their clocks on the same days as Chicago.
  if (rule.summer == Summer::american)
    return clock.plus_milliseconds((kZoneRules.front().minutes_east - rule.minutes_east) * kMinute);
  return chicago_time(clock, rule.minutes_east + (keeps_summer_time(clock.date(), rule.summer) ? 60 : 0));
}

}  // namespace sheaf
