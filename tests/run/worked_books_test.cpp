// Books whose results a separate model of the rules computed, and the project's own example.
#include "apps/files/book_folder.hpp"
#include "results/summary.hpp"
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

using Totals = std::map<std::string, std::int64_t>;

Results run_folder(const fs::path& folder) {
  const Rulebook rules;
  return run_book(read_book(folder, rules), rules, {.reports = ReportSet::clearing});
}

/// Rows by the other columns named, with their quantities or amounts summed. Without those, rows are counted.
Totals totals_of(const std::vector<std::string_view>& wanted, const std::vector<std::string_view>& columns,
                 const Lines& rows) {
  Totals totals;
  for (const std::string& row : rows) {
    Lines cells(1);
    for (const char c : row) c == ',' ? void(cells.emplace_back()) : void(cells.back() += c);
    std::string key;
    std::int64_t figure = 1;
    for (const std::string_view name : wanted) {
      const std::string& cell = cells.at(std::ranges::find(columns, name) - columns.begin());
      if (name == "quantity" || name == "amount") {
        figure = parse_millionths(cell).value();
      } else {
        key += cell + " ";
      }
    }
    totals[key] += figure;
  }
  std::erase_if(totals, [](const auto& total) { return total.second == 0; });
  return totals;
}

void expect_its_results(const char* name, int files, bool with_market = true) {
  const fs::path book = shared_dir() / "books" / name;
  const Results results = run_folder(book);
  for (const ReportTable& table : report_tables(results)) {
    const fs::path file = book / "expected" / fmt::format("{}.csv", table.name);
    if (!fs::exists(file)) continue;
    --files;
    const std::string text = contents(file);
    const auto lines = split(text, "\n");
    const auto wanted = split(lines.front(), ",");
    std::vector<std::string_view> columns(table.columns.size());
    std::ranges::transform(table.columns, columns.begin(), &ReportColumn::name);
    Lines rows = report_rows(results, table.name);
    if (!with_market) std::erase_if(rows, [](const std::string& row) { return row.contains("MARKET,"); });
    EXPECT_THAT(totals_of(wanted, columns, rows),
                testing::ContainerEq(totals_of(wanted, wanted, Lines(lines.begin() + 1, lines.end()))))
        << file;
  }
  EXPECT_EQ(files, 0);
}

TEST(WorkedBooks, WheatCornThrough2011) {
  SKIP_WITHOUT_SHARED_DATA();
  expect_its_results("wheat-corn-2011", 5);
}

TEST(WorkedBooks, WheatClassesIn2024) {
  SKIP_WITHOUT_SHARED_DATA();
  expect_its_results("wheat-classes-2024", 4);
}

TEST(WorkedBooks, TheWholeAccount) {
  SKIP_WITHOUT_SHARED_DATA();
  expect_its_results("whole-account", 3, false);
}

TEST(WorkedBooks, TheExampleShowsEveryProductAndOutcome) {
  const Results results = run_folder(source_dir() / "tests/support/small_book");
  const Lines expiries = report_rows(results, "expiries");
  for (const char* word : {"wheat-corn", "mgex-cbot", "kc-cbot", "kc-wheat", "mgex-kc", "exercised", "assigned",
                           "abandoned", "cash-settled", "expired"}) {
    EXPECT_THAT(expiries, testing::Contains(Says(word)));
  }
  // Three 65 puts at 511.5 - 452.25 pay 3 x 5.75 x $50; two 55 puts at 519.75 - 472.25 pay 2 x 7.5 x $50.
  EXPECT_THAT(report_rows(results, "cash"),
              testing::IsSupersetOf({"2025-06-20,FARM,PRAIRIE,settlement,mgex-cbot 2025-07 P 65,862.50",
                                     "2025-06-20,FARM,PRAIRIE,settlement,mgex-kc 2025-09 P 55,750.00"}));
}

}  // namespace
}  // namespace sheaf::test
