// Which futures a month is on, and when it ends. The expected values are the Exchange's.
#include "contracts/whole_account.hpp"
#include "rulebook/named_expiry.hpp"
#include "rulebook/option_names.hpp"
#include "rulebook/premium.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

std::string ending_of(const Rulebook& rules, std::string_view product, std::string_view its_month) {
  const auto found = named_expiry(rules, product, its_month);
  return found ? fmt::format("{} {}", found->last_trading_day, fmt::join(found->legs(), " ")) : found.error().reason;
}

TEST(Months, AreOnTheRightFutures) {
  const Rulebook rules;
  for (const auto& [product, its_month, expected] : std::initializer_list<std::array<const char*, 3>>{
           {"OZC", "2018-10", "2018-09-21 ZCZ2018"},
           {"OZS", "2018-12", "2018-11-23 ZSF2019"},
           {"OZM", "2018-10", "2018-09-21 ZMV2018"},
           {"OZC", "2027-01", "2026-12-24 ZCH2027"},
           {"OZW", "2027-04", "2027-03-25 ZWK2027"},
           // The nearer future still trades, but its standard option has expired.
           {"ZC5", "2018-06", "2018-06-29 ZCU2018"},
           {"ZS5", "2015-10", "2015-10-30 ZSF2016"},
           {"PY2", "2017-01", "2017-01-13 ZCH2017"},
           {"ZC3", "2025-04", "2025-04-17 ZCK2025"},
           {"CN1", "2025-10", "2025-10-03 ZCZ2026"},
           {"corn-monday-weekly", "2025-09-W5", "2025-09-29 ZCZ2025"},
           {"OCD", "2018-09", "2018-08-24 ZCZ2018"},
           {"OCD", "2018-10", "2018-09-21 ZCZ2019"},
           {"OWD", "2018-12", "2018-11-23 ZWN2019"},
           {"SRS", "2017-03", "2017-02-24 ZSK2017"},
           {"CZS", "2018-08", "2018-07-27 ZSQ2018 ZSU2018"},
           {"CZC", "2018-12", "2018-11-23 ZCZ2018 ZCH2019"},
           {"12W", "2018-07", "2018-06-22 ZWN2018 ZWN2019"},
           {"CWM", "2018-07", "2018-06-22 ZWN2018 ZWZ2018"},
           {"SZ8", "2019-01", "2018-12-21 ZSF2019 ZSH2020"},
           {"ZS", "2018-08", "2018-08-14 ZSQ2018"},
           {"MZC", "2025-05", "2025-04-25 MZCK2025"},
           {"MZS", "2025-11", "2025-10-24 MZSX2025"},
           {"ZC5", "2025-06", "2025-06 has no fifth Friday, so there is no ZC5 2025-06"},
           {"ZC3", "2025-06", "there is no ZC3 2025-06, since the standard option ends on that day, 2025-06-20"},
           {"SZ5", "2025-08", "SZ5 has no August series"},
           {"OZC", "2025-07/2025-09", "a standard option has one month"},
       }) {
    EXPECT_EQ(ending_of(rules, product, its_month), expected) << product << " " << its_month;
  }
}

TEST(Months, EndOnEveryDayThatTheExchangePublished) {
  SKIP_WITHOUT_SHARED_DATA();
  const Rulebook rules;
  const std::string text = contents(shared_dir() / "data/calendar/contract-expiries.csv");
  const auto lines = split(text, "\r\n");
  ASSERT_GT(lines.size(), 170U);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ",");
    const auto found = named_expiry(rules, cells[0], cells[1]);
    ASSERT_TRUE(found) << line;
    EXPECT_EQ(found->last_trading_day, day(cells[2])) << line;
    if (cells.size() < 5) continue;
    const Contract leg = found->option
                             ? found->option->leg1
                             : Contract{rules.future(found->future->future)->full_size(), found->future->month};
    EXPECT_EQ(leg, contract(cells[3])) << line;
  }
}

TEST(Months, ABrokersDateNamesTheOption) {
  const Rulebook rules;
  const auto on = [&](const char* date, std::optional<Month> underlying = {}) {
    const auto found = option_ending_on(rules, *rules.future(Code("ZC")), day(date), underlying);
    return found ? to_string(*found) : found.error().reason;
  };
  EXPECT_EQ(on("2025-06-20"), "OZC 2025-07");
  EXPECT_EQ(on("2025-06-20", month("2025-12")), "OCD 2025-07");
  EXPECT_EQ(on("2025-06-06"), "ZC1 2025-06");
  EXPECT_EQ(on("2025-06-06", month("2025-12")), "CN1 2025-06");
  EXPECT_EQ(on("2025-10-15"), "ZC-WED3 2025-10");
  EXPECT_EQ(on("2025-04-17"), "ZC3 2025-04");  // the eve of Good Friday
  EXPECT_THAT(on("2025-06-08"), HasSubstr("no option on corn ends on 2025-06-08, a Sunday"));
}

TEST(Ticks, AreWorthWhatTheExchangeSays) {
  const Rulebook rules;
  for (const auto& [code, amount] : {std::pair{"ZS", "12.50"},
                                     {"ZM", "10"},
                                     {"ZL", "6"},
                                     {"XK", "1.25"},
                                     {"MZC", "2.50"},
                                     {"MZM", "2"},
                                     {"MZL", "1.20"}}) {
    const FutureTerms& terms = rules.future(Code(code))->terms.on(day("2025-06-02"));
    EXPECT_EQ(worth(terms.tick, Quantity(1), terms.point_value()), dollars(amount)) << code;
  }
  for (const auto& [code, amount] :
       {std::pair{"OZO", "6.25"}, {"OZM", "5"}, {"ZM2", "5"}, {"OZL", "3"}, {"OC6", "3"}}) {
    const Specification& terms = rules.product(Code(code))->terms.on(day("2025-06-02")).specification;
    EXPECT_EQ(worth(terms.tick, Quantity(1), terms.point_value()), dollars(amount)) << code;
  }
}

TEST(RuleFiles, OneAddsRoughRiceAndItsOption) {
  // 2,000 hundredweight, so a dollar is $2,000: the premium is 3 x 0.2525 x 2,000, and the mark 3 x 0.315 x 2,000.
  const Cleared run({{"settlements", "2025-06-18,ZRN2025,13.48\n2025-06-20,ZRN2025,13.715"},
                     {"trades", "2025-06-18,MILL,buy,3,OZR,2025-07,C,13.4,0.2525"}},
                    {.rules = contents(source_dir() / "examples/rules/rough-rice.toml"), .reports = ReportSet::all});
  EXPECT_THAT(run.rows("cash", "MILL"), ElementsAre("2025-06-18,MILL,MILL,premium,OZR 2025-07 C 13.4,-1515.00",
                                                    "2025-06-20,MILL,MILL,variation,ZRN2025,1890.00"));
  EXPECT_THAT(run.rows("deliveries", "MILL"), ElementsAre("2025-06-20,MILL,ZRN2025,3,13.4"));
}

TEST(RuleFiles, OverrideAnOptionAndSayWhatIsWrongWithOne) {
  const Rulebook mine(std::vector<RuleFile>{
      {"mine.toml", "[[options.corn-weekly.version]]\nstrike_interval = 1\n[[all_products]]\ntick = 0.25"}});
  const auto terms = [&](const char* id) { return mine.product(Code(id))->terms.on(day("2025-06-02")); };
  EXPECT_EQ(terms("ZC4").strikes.interval, strike("1"));
  EXPECT_EQ(terms("OZC").strikes.interval, strike("5"));
  EXPECT_EQ(terms("OZL").specification.tick, cents("0.005"));  // all_products has always meant the spread options

  for (const auto& [text, reason] : {std::pair{"[options.OXX]\nfuture = \"XX\"", "OXX is on no future"},
                                     {"[[options.CZC.version]]\nstyle = \"american\"", "CZC cannot be American"},
                                     {"[[options.OZM.version]]\ntick = 0.00015", "is not worth whole cents"},
                                     {"[options.W6]\nkind = \"weekly\"\nfuture = \"ZC\"", "has no code for its weeks"},
                                     {"[options.OZC]\ncodes = [\"WZ\"]", "the code WZ is taken"}}) {
    const auto read = [file = RuleFile{"mine.toml", text}] { const Rulebook rules(std::vector<RuleFile>{file}); };
    EXPECT_THAT(read, testing::ThrowsMessage<BadInput>(HasSubstr(reason)));
  }
}

}  // namespace
}  // namespace sheaf::test
