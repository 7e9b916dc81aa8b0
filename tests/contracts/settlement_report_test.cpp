// CME's real settlement report, as a witness to the rule files.
#include <set>

#include "contracts/whole_account.hpp"
#include "import/cme/strike_scale.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

class RealReport : public testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_SHARED_DATA(); }

  static const std::string& text() {
    static const std::string whole = contents(shared_dir() / "data/exchange/stlags_20170106.txt");
    return whole;
  }
  static const Book& book() {
    static const Book read = read_book(std::vector<NamedBytes>{{"stlags.txt", text()}}, Rulebook());
    return read;
  }
};

// The rows are counted from the report's headings in words, which the reader never looks at.
TEST_F(RealReport, HasEveryGrainOptionRowReadOrPassedOverByName) {
  std::map<std::string, std::int64_t> rows;
  std::set<std::pair<std::string, std::string_view>> seen;  // a block can be printed twice
  std::string heading;
  std::string chain;
  for (const std::string_view line : split(text(), "\r\n")) {
    const auto words = split(line, " ");
    if (line.substr(words[0].size()).starts_with("  ") || words.size() == 1) {
      if (!chain.empty() && parse_integer(words[0]) && (seen.emplace(heading, words[0]).second || chain != "ours"))
        ++rows[chain];
      continue;
    }
    heading = lower(line);
    const auto says = [&](const char* word) { return heading.contains(word); };
    chain = !heading.ends_with(" call") && !heading.ends_with(" put")      ? ""
            : says("crush")                                                ? "soybean crush options"
            : says("rice")                                                 ? "rough rice options"
            : says("eu milling")                                           ? "EU wheat options"
            : says("corn") || says("wheat") || says("soy") || says("oats") ? "ours"
                                                                           : "";
  }
  std::set<std::uint32_t> lines_read;
  for (const BookRow& row : book().rows) {
    if (std::holds_alternative<OptionSettlement>(row.command)) lines_read.insert(row.place.line);
  }
  EXPECT_EQ(rows.at("ours"), 10'537);
  EXPECT_EQ(std::ssize(lines_read), rows.extract("ours").mapped());
  EXPECT_EQ(rows.size(), 3U);
  for (const auto& [name, count] : rows)
    EXPECT_THAT(book().files[0].note, HasSubstr(fmt::format("{} rows of {}", grouped(count), name)));
  EXPECT_THAT(book().errors, IsEmpty());
  EXPECT_THAT(book().warnings, IsEmpty());
}

// Near the money, a call less a put is the future less the strike, but for a little interest. Any other month, or a
// strike on another scale, is further off than that.
TEST_F(RealReport, ConfirmsEachChainsFutureByPutCallParity) {
  const Results results = run_book(book(), Rulebook(), {.reports = ReportSet::clearing});
  EXPECT_THAT(results.warnings(), IsEmpty());
  const Prices& prices = results.state.house.prices;
  const Date date = day("2017-01-06");
  struct Nearest {
    Premium call_less_put{INT64_MAX};
    Strike strike;
  };
  std::map<ProductMonth, Nearest> chains;
  for (const auto& [call, days] : prices.options) {
    const OptionPrice* put = prices.settlement({call.product, call.month, Right::put, call.strike}, date);
    if (call.right != Right::call || put == nullptr) continue;
    Nearest& nearest = chains[call.product_month()];
    const Premium difference = days.at(date).premium - put->premium;
    if (difference.abs() < nearest.call_less_put.abs()) nearest = {difference, call.strike};
  }
  EXPECT_GT(chains.size(), 95U);
  for (const auto& [name, nearest] : chains) {
    const MonthTerms terms = month_terms(results.state.rules, name).value();
    const Specification& specification = terms.specification;
    const Money by_future =
        worth(prices.spread(terms, date).value() - as_price(nearest.strike), Quantity(1), specification.point_value());
    const Money two_ticks = worth(specification.tick, Quantity(2), specification.point_value());
    EXPECT_LE(std::abs(nearest.call_less_put.units() - by_future.units()),
              two_ticks.units() + by_future.abs().units() / 50)
        << to_string(name);
  }
}

TEST(StrikeScales, AreCheckedAgainstTheFuture) {
  const auto first_of = [](std::initializer_list<const char*> labels, std::optional<Price> future) {
    std::vector<ReportedStrike> strikes;
    for (const std::string_view label : labels) strikes.push_back({cents(label), label.contains('.')});
    const StrikeScale scale = strike_scale(strikes, 1, future);
    return fmt::format("{}{}", scale.of(strikes.front()), scale.surprising ? "!" : "");
  };
  EXPECT_EQ(first_of({"4200", "4300", "4400"}, cents("431")), "420");
  EXPECT_EQ(first_of({"420", "430", "440"}, cents("431")), "420!");
  EXPECT_EQ(first_of({"420.0", "430.0"}, cents("431")), "420");
  EXPECT_EQ(first_of({"4.20", "4.30"}, cents("431")), "420!");
  EXPECT_EQ(first_of({"1000"}, cents("552.75")), "100");
  EXPECT_EQ(first_of({"-100", "50", "200"}, std::nullopt), "-10");
}

}  // namespace
}  // namespace sheaf::test
