// What must hold for any book. A failure names its seed.
#include "clearing/assignment.hpp"
#include "properties/random_book.hpp"

namespace sheaf::test {
namespace {

using Sums = std::map<std::string, std::int64_t>;

class AnyBook : public testing::TestWithParam<int> {
 protected:
  static Cleared clear(const RandomBook& book, RunSetting setting = {}) {
    setting.seed = GetParam();
    return Cleared(book.tables(), setting);
  }

  RandomBook book_{static_cast<std::uint64_t>(GetParam())};
};
INSTANTIATE_TEST_SUITE_P(Seeds, AnyBook, testing::Range(1, 9), testing::PrintToStringParamName());

/// The figure in one column, in millionths, summed by the cells of others.
Sums sums(const Lines& rows, std::initializer_list<std::size_t> key_columns, std::size_t figure_column) {
  EXPECT_FALSE(rows.empty());
  Sums totals;
  for (const std::string& row : rows) {
    const auto cells = split(row, ",");
    std::string key;
    for (const std::size_t column : key_columns) key += fmt::format("{} ", cells.at(column));
    totals[key] += parse_millionths(cells.at(figure_column)).value();
  }
  std::erase_if(totals, [](const auto& total) { return total.second == 0; });
  return totals;
}

TEST_P(AnyBook, CashNetsToZeroEachDay) { EXPECT_EQ(sums(clear(book_).rows("cash"), {0}, 5), Sums()); }

TEST_P(AnyBook, LongsEqualShorts) {
  for (const char* through : {"2024-06-18", "2024-06-24"})
    EXPECT_EQ(sums(clear(book_, {.through = through}).rows("positions"), {1}, 2), Sums()) << through;
}

TEST_P(AnyBook, ExercisedEqualsAssigned) {
  const Cleared run = clear(book_);
  Lines rows = run.rows("expiries", "exercised");
  for (const std::string& row : run.rows("expiries", "assigned")) rows.push_back(row);
  EXPECT_EQ(sums(rows, {2, 3, 4, 5}, 7), Sums());
  EXPECT_EQ(sums(run.rows("deliveries"), {2}, 3), Sums());
}

TEST_P(AnyBook, AnAutomaticExerciseWithItsMarkPaysWhatCashSettlementWould) {
  book_.instructions.clear();
  const std::int64_t spread_quarters = book_.final_quarters["KEN2024"] - book_.final_quarters["ZWN2024"];
  Sums expected;
  for (RandomTrade& trade : book_.trades) {
    trade.month = "2024-07";
    const std::int64_t above = spread_quarters - 4 * trade.strike;
    const std::int64_t quarters = std::max<std::int64_t>(trade.call ? above : -above, 0);
    expected[trade.account + " "] += (trade.buys ? 1 : -1) * trade.lots * quarters * 12'500'000;  // $12.50 a quarter
  }
  std::erase_if(expected, [](const auto& total) { return total.second == 0; });
  for (const auto& [product, kind] : {std::pair("kc-wheat", ",variation,"), std::pair("kc-cbot", ",settlement,")}) {
    for (RandomTrade& trade : book_.trades) trade.product = product;
    Sums paid = sums(clear(book_, {.through = "2024-06-21"}).rows("cash", kind), {1}, 5);
    paid.erase("MARKET ");
    EXPECT_EQ(paid, expected) << product;
  }
}

TEST_P(AnyBook, TheMirrorGivesTheSameMoney) {
  const Cleared direct = clear(book_);
  for (RandomTrade& trade : book_.trades) {
    if (trade.product != "wheat-corn") continue;
    trade.product = "corn-wheat";
    trade.call = !trade.call;
    trade.strike = -trade.strike;
  }
  const Cleared mirrored = clear(book_, {.book = {.mirror_is_reversed = true}});
  EXPECT_EQ(mirrored.rows("cash"), direct.rows("cash"));
  EXPECT_EQ(mirrored.rows("deliveries"), direct.rows("deliveries"));
}

TEST_P(AnyBook, TheOrderOfRowsChangesNoByte) {
  const auto files = [&] {
    const Cleared run = clear(book_, {.reports = ReportSet::all});
    std::map<std::string, std::string> texts;
    for (const ReportTable& table : report_tables(run.results()))
      write_csv(table, [&](std::string_view text) { texts[std::string(table.name)] += text; });
    return texts;
  };
  const auto before = files();
  book_.shuffle();
  for (const auto& [name, text] : files()) EXPECT_EQ(text, before.at(name)) << name;
}

// Four of ten lots, held 1, 2, 3 and 4 under two members. Each outcome's chance is multivariate hypergeometric.
TEST(Assignment, MakesEveryShortContractEquallyLikely) {
  const std::vector<OpenShort> shorts{
      {"M", "A", Quantity(1)}, {"N", "B", Quantity(2)}, {"M", "C", Quantity(3)}, {"M", "D", Quantity(4)}};
  constexpr int kOwner[] = {0, 1, 1, 2, 2, 2, 3, 3, 3, 3};
  std::map<std::vector<Quantity>, int> ways;
  for (unsigned subset = 0; subset < 1024; ++subset) {
    if (std::popcount(subset) != 4) continue;
    std::vector<Quantity> outcome(4);
    for (unsigned lot = 0; lot < 10; ++lot) outcome[kOwner[lot]] += Quantity(subset >> lot & 1U);
    ++ways[outcome];
  }
  ASSERT_EQ(ways.size(), 20U);

  constexpr int kDraws = 210 * 60;
  std::map<std::vector<Quantity>, int> seen;
  for (int seed = 0; seed < kDraws; ++seed) {
    Random random(seed, "wheat-corn 2011-07 P -30");
    ++seen[assign_at_random(shorts, Quantity(4), random)];
  }
  double chi_square = 0;
  for (const auto& [outcome, count] : ways) {
    const double expected = kDraws * count / 210.0;
    chi_square += (seen[outcome] - expected) * (seen[outcome] - expected) / expected;
  }
  EXPECT_EQ(seen.size(), ways.size());
  EXPECT_LT(chi_square, 43.82);  // the 99.9th percentile, at 19 degrees of freedom
}

}  // namespace
}  // namespace sheaf::test
