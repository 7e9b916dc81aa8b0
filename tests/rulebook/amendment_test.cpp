// Notices that change a term, against a plain reading of all that have been given.
#include <gtest/gtest.h>

#include "base/random.hpp"
#include "rulebook/rulebook.hpp"
#include "support/values.hpp"

namespace sheaf::test {
namespace {

/// The higher authority wins, then the later first day, then the later notice.
int value_by_reading(const std::vector<Setting>& given, std::string_view term, Date date, int otherwise) {
  const Setting* winner = nullptr;
  for (const Setting& each : given) {
    if (each.term != term || date < each.from || date > each.through) continue;
    if (winner == nullptr || std::pair(each.authority, each.from) >= std::pair(winner->authority, winner->from))
      winner = &each;
  }
  return winner == nullptr ? otherwise : std::stoi(winner->value);
}

TEST(Amendments, InAnyOrderGiveEachDayTheSettingThatPrevails) {
  const Code product("kc-wheat");
  const Date first = day("2024-01-01");
  Rulebook rules;
  const Terms before = rules.product(product)->terms.on(first);
  std::vector<Setting> given;
  Random random(3);
  for (int i = 0; i < 80; ++i) {
    const Date from = first + static_cast<int>(random.below(60));
    given.push_back({.term = random.below(2) == 0 ? "strikes_each_side" : "pre_open_minutes",
                     .value = std::to_string(random.between(1, 99)),
                     .from = from,
                     .through = random.below(4) == 0 ? Date::latest() : from + static_cast<int>(random.below(9)),
                     .authority = random.below(9) == 0 ? Authority::government : Authority::notice});
    ASSERT_TRUE(rules.amend(product, given.back()));
    for (Date date = first - 1; date < first + 72; date = date + 1) {
      const Terms& terms = rules.product(product)->terms.on(date);
      ASSERT_EQ(terms.strikes.each_side, value_by_reading(given, "strikes_each_side", date, before.strikes.each_side));
      ASSERT_EQ(terms.pre_open_minutes, value_by_reading(given, "pre_open_minutes", date, before.pre_open_minutes));
    }
  }
}

TEST(Amendments, OneThatMakesUnsoundTermsChangesNothing) {
  const Code product("wheat-corn");
  Rulebook rules;
  const std::size_t versions = rules.product(product)->terms.versions().size();
  EXPECT_FALSE(rules.amend(
      product, {.term = "legs", .value = "ZW, XX", .from = day("2024-01-01"), .authority = Authority::notice}));
  EXPECT_EQ(rules.product(product)->terms.versions().size(), versions);
  EXPECT_EQ(rules.product(product)->terms.on(day("2024-06-03")).specification.leg2, Code("ZC"));
}

}  // namespace
}  // namespace sheaf::test
