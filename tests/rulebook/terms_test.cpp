#include <gmock/gmock.h>

#include "rulebook/ladder.hpp"
#include "rulebook/premium.hpp"
#include "rulebook/terms_in_force.hpp"
#include "support/values.hpp"

namespace sheaf::test {
namespace {

using testing::HasSubstr;

std::string strikes_text(const std::vector<Strike>& strikes) {
  auto sorted = strikes;
  std::ranges::sort(sorted);
  return fmt::to_string(fmt::join(sorted, " "));
}

StrikeTerms fives() { return {strike("5"), 10}; }

TEST(Ladder, TakesTheLargerStrikeAtMidway) {
  const std::pair<const char*, const char*> kMoney[] = {{"12.5", "15"},     {"-12.5", "-10"}, {"12.375", "10"},
                                                        {"-12.625", "-15"}, {"-2.5", "0"},    {"0", "0"}};
  for (const auto& [spread, nearest] : kMoney) EXPECT_EQ(at_the_money(cents(spread), strike("5")), strike(nearest));
  EXPECT_EQ(strikes_text(opening_ladder(cents("-12.5"), fives())),
            "-60 -55 -50 -45 -40 -35 -30 -25 -20 -15 -10 -5 0 5 10 15 20 25 30 35 40");
}

TEST(Ladder, GrowsBySettlementsToTenEachSide) {
  const auto ladder = opening_ladder(cents("0"), fives());
  EXPECT_EQ(strikes_text(growth_by_settlement(ladder, cents("2.375"), fives())), "");
  EXPECT_EQ(strikes_text(growth_by_settlement(ladder, cents("2.5"), fives())), "55");
  EXPECT_EQ(strikes_text(growth_by_settlement(ladder, cents("-2.5"), fives())), "");
  EXPECT_EQ(strikes_text(growth_by_settlement(ladder, cents("-13"), fives())), "-65 -60 -55");
}

// From -50 to 50 the tenth largest strike is 5, and the tenth smallest is -5.
TEST(Ladder, GrowsBySpreadTradesAtTheTenthStrike) {
  const auto ladder = opening_ladder(cents("0"), fives());
  const auto growth = [&](const char* low, const char* high) {
    return strikes_text(growth_by_spread_trades(ladder, cents(low), cents(high), fives()));
  };
  EXPECT_EQ(growth("-4.875", "4.875"), "");
  EXPECT_EQ(growth("0", "5"), "55");
  EXPECT_EQ(growth("-5", "0"), "-55");
  EXPECT_EQ(growth("-5", "16"), "-55 55 60 65");
}

TEST(Premium, IsInEighthsOrAWholeCabinetPrice) {
  const Rulebook rules;
  const Product& product = *rules.find_product("14F");
  const auto of = [&](const char* text) {
    return premium_of(quote(text), product.terms.on(day("2024-06-21")).specification, product);
  };
  EXPECT_EQ(of("0.125").value(), Premium(625));
  EXPECT_EQ(of("1").value(), Premium(5000));
  EXPECT_EQ(of("$1").value(), Premium(100));
  EXPECT_EQ(of("$6").value(), Premium(600));
  for (const char* bad : {"0.1", "0", "-1", "$7", "$0", "$2.5"}) EXPECT_EQ(of(bad).error().rule, "14F101.C") << bad;
}

TEST(Premium, WasLimitedByTheSumOfBothLegsLimits) {
  const Rulebook rules;
  const auto limit = [&](const char* product, const char* named, const char* date) {
    const auto terms = month_terms(rules, *rules.find_product(product), {month(named)}).value();
    return premium_limit(rules, terms, day(date)).value_or(Premium()).units() / 5000;
  };
  EXPECT_EQ(limit("10N", "2011-12", "2011-08-19"), 90);
  EXPECT_EQ(limit("10N", "2011-12", "2011-08-22"), 100);
  EXPECT_EQ(limit("10N", "2011-12", "2011-11-25"), 0);  // its last trading day
  EXPECT_EQ(limit("14E", "2014-07", "2014-04-30"), 120);
  EXPECT_EQ(limit("14E", "2014-07", "2014-05-01"), 0);
  EXPECT_EQ(limit("14K", "2014-07", "2014-04-30"), 120);
}

TEST(Rulebook, KnowsEachProductByIdChapterAndCode) {
  const Rulebook rules;
  const std::pair<const char*, const char*> kNames[] = {
      {"10n", "wheat-corn"}, {"ZCW", "wheat-corn"}, {"XCW", "wheat-corn"}, {"MCW", "mgex-cbot"}, {"MCG", "mgex-cbot"},
      {"14F", "kc-cbot"},    {"KWC", "kc-wheat"},   {"14G", "kc-wheat"},   {"MKW", "mgex-kc"},
  };
  for (const auto& [name, id] : kNames) EXPECT_EQ(rules.named(name).value()->id, Code(id));
  EXPECT_FALSE(rules.named("corn-wheat"));
  EXPECT_EQ(mirror_of(instrument("wheat-corn 2011-07 C 30")), instrument("wheat-corn 2011-07 P -30"));
}

TEST(Rulebook, GivesEveryTermItsRuleAndSource) {
  const Rulebook rules(std::vector<RuleFile>{
      {"mine.toml", "id = 'kc-wheat'\n[[version]]\nfrom = 2020-01-01\nexercise_deadline = '16:00'"}});
  const auto deadline = [&](const char* date) {
    const auto terms = terms_in_force(rules, *rules.find_product("14G"), day(date));
    const auto found = std::ranges::find(terms, "exercise_deadline", &TermInForce::term);
    return fmt::format("{} {} {}", found->value, found->rule, found->source);
  };
  EXPECT_EQ(deadline("2019-12-31"), "17:30 14G02.A text");
  EXPECT_EQ(deadline("2020-01-01"), "16:00 14G02.A user");
  for (const Product& product : rules.products()) {
    for (const TermInForce& term : terms_in_force(rules, product, day("2015-01-05")))
      EXPECT_NE(term.rule, "") << term.term;
  }
}

TEST(Rulebook, NamesTheLineOfAFaultInAUsersFile) {
  const std::pair<const char*, const char*> kFaults[] = {
      {"id = 'kc-wheat'\n[[version]]\ntick = 'wide'", "mine.toml:3: "},
      {"id = 'kc-wheat'\n[[version]]\ntik = 0.25", "mine.toml:3: "},
      {"id = 'kc-wheat'\ncolour = 'red'", "mine.toml:2: 'colour' does not belong here"},
      {"id = 'kc-wheat'\n[[version\n", "mine.toml:2: "},
      {"id = 'oats-corn'\nchapter = '99X'", "mine.toml: months"},
      {"[holidays]\nfair = { day = 'sometime' }", "mine.toml:2: the day of fair"},
  };
  for (const auto& [text, message] : kFaults) {
    const std::vector<RuleFile> files{{"mine.toml", text}};
    EXPECT_THAT([&] { return Rulebook(files); }, testing::ThrowsMessage<BadInput>(HasSubstr(message))) << text;
  }
}

}  // namespace
}  // namespace sheaf::test
