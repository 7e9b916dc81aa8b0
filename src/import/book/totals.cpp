#include "import/book/totals.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

/// In hundredths, each way that a broker may add a column up.
struct ColumnSums {
  std::int64_t as_written = 0, gross = 0, net = 0;

  bool has(std::int64_t total) const {
    return std::ranges::any_of(std::array{as_written, gross, net},
                               [&](auto sum) { return std::abs(sum) == std::abs(total); });
  }
};

bool names_total(const Row& row) {
  return std::ranges::any_of(row.cells(), [](std::string_view cell) { return lower(cell).contains("total"); });
}

}  // namespace

void check_totals(BookTable& table, std::span<const Column> columns, const std::function<int(const Row&)>& sign_of) {
  const std::vector<std::int64_t>& lines = table.table().lines_passed_over();
  if (lines.empty() || !table.source().book().errors.empty()) return;
  // A total may be of any of the groups that end at it, so the sums from each earlier total on are kept.
  constexpr std::size_t kMostGroups = 64;
  constexpr Money kMostInARow{10'000'000'000};
  std::vector<std::vector<ColumnSums>> sums(columns.size(), std::vector<ColumnSums>(1));
  table.table().survey([&](const Row& row) {
    const bool is_note = std::ranges::binary_search(lines, row.line());
    if (is_note && !names_total(row)) return true;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!columns[i].in_table() || !row.has(columns[i])) continue;
      const std::int64_t value = std::clamp(row.money(columns[i]), -kMostInARow, kMostInARow).units();
      std::vector<ColumnSums>& groups = sums[i];
      if (!is_note) {
        const int sign = sign_of(row);
        for (ColumnSums& each : groups)
          each = {each.as_written + value, each.gross + std::abs(value), each.net + sign * std::abs(value)};
        continue;
      }
      if (std::ranges::none_of(groups, [&](const ColumnSums& each) { return each.has(value); })) {
        const ColumnSums& nearest = groups.back().gross != 0 ? groups.back() : groups.front();
        table.source().book().warnings.push_back(
            {row.origin(),
             {.reason = fmt::format("the total under \"{}\" is {}, and the rows above it come to {}",
                                    table.table().header().headings[columns[i].index], row.cell(columns[i]),
                                    Money(nearest.as_written)),
              .mend = "a row may be missing or changed; download the file again",
              .field = std::string(columns[i].name)}});
      }
      if (groups.size() == kMostGroups) groups.erase(groups.begin() + 1);
      groups.emplace_back();
    }
    return row.line() < lines.back();
  });
}

}  // namespace sheaf
