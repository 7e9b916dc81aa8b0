#include "output/reports/sheet_rows.hpp"

#include <algorithm>

#include "base/amounts.hpp"
#include "base/problem.hpp"

namespace sheaf {

SheetRows::SheetRows(const ReportTable& table) : sheet_{.name = std::string(table.name), .columns = table.columns} {
  const auto place_of = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(table.columns, name, &ReportColumn::name) -
                                    table.columns.begin());
  };
  for (const std::string_view name : split(table.totals.by, ",")) {
    if (place_of(name) < table.columns.size()) grouped_by_.push_back(place_of(name));
  }
  if (table.totals.of.empty()) return;
  summed_ = place_of(table.totals.of);
  require(summed_ < table.columns.size(), "a report's total is of one of its columns");
}

void SheetRows::add(std::span<const std::string_view> row) {
  if (++rows_ <= kMostSheetRows) {
    sheet_.cells.insert(sheet_.cells.end(), row.begin(), row.end());
    return;
  }
  if (!sheet_.cells.empty()) {
    const std::vector<std::string> cells = std::exchange(sheet_.cells, {});
    const std::vector<std::string_view> kept(cells.begin(), cells.end());
    for (std::size_t at = 0; at < kept.size(); at += row.size()) add_to_totals(std::span(kept).subspan(at, row.size()));
  }
  add_to_totals(row);
}

void SheetRows::add_to_totals(std::span<const std::string_view> row) {
  key_.clear();
  for (const std::size_t column : grouped_by_) (key_ += row[column]) += '\0';
  Total& total = totals_[key_];
  if (total.rows++ == 0) {
    for (const std::size_t column : grouped_by_) total.key.emplace_back(row[column]);
  }
  if (!summed_ || row[*summed_].empty()) return;
  const std::string_view figure = row[*summed_];
  const bool money = sheet_.columns[*summed_].type == CellType::money;
  total.sum = (Money(total.sum) + (money ? parse_money(figure).value() : Money(parse_integer(figure).value()))).units();
}

ReportSheet SheetRows::totals_sheet() {
  ReportSheet sheet{sheet_.name, fmt::format("Totals only: all {} rows are in {}.csv", grouped(rows_), sheet_.name)};
  std::vector<Total> totals;
  totals.reserve(totals_.size());
  for (const auto& [key, total] : totals_) totals.push_back(total);
  std::ranges::sort(totals, {}, &Total::key);
  if (std::ssize(totals) > kMostSheetRows) {
    Total all;
    for (const Total& total : totals) {
      all.rows += total.rows;
      all.sum = (Money(all.sum) + Money(total.sum)).units();
    }
    totals = {all};
    grouped_by_.clear();
  }

  for (const std::size_t column : grouped_by_) sheet.columns.push_back(sheet_.columns[column]);
  sheet.columns.push_back({"rows", CellType::integer});
  if (summed_) sheet.columns.push_back(sheet_.columns[*summed_]);
  for (const Total& total : totals) {
    sheet.cells.insert(sheet.cells.end(), total.key.begin(), total.key.end());
    sheet.cells.push_back(std::to_string(total.rows));
    if (!summed_) continue;
    const bool money = sheet.columns.back().type == CellType::money;
    sheet.cells.push_back(money ? to_string(Money(total.sum)) : std::to_string(total.sum));
  }
  return sheet;
}

ReportSheet SheetRows::finish() && { return rows_ <= kMostSheetRows ? std::move(sheet_) : totals_sheet(); }

}  // namespace sheaf
