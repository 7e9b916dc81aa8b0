// The tables of the front sheets, by the file that makes them.
#pragma once

#include <vector>

#include "output/reports/sheet_table.hpp"
#include "results/summary.hpp"

namespace sheaf::sheets {

// summary_tables.cpp
/// Few enough rows for one page, however large the book.
std::vector<SheetTable> one_page(const Results& results, const Summary& summary);

// account_tables.cpp
SheetTable open_positions(const Results& results);
SheetTable trades_made(const Results& results);
SheetTable cash_by_day(const Results& results, const Summary& summary);
SheetTable hedge_by_month(const Results& results);

// margin_tables.cpp
SheetTable margin_required(const Results& results);
/// A row for each account that has a requirement.
SheetTable margin_standing(const Results& results);

// front_sheets.cpp
/// Adds a row that sums the columns from `first` on that hold money.
void add_total(SheetTable& table, std::size_t first = 1);
/// Whether there is room for another row. `and_more` then says where the rest are.
bool has_room(const SheetTable& table);
void and_more(SheetTable& table, std::size_t rows_in_all, std::string_view where);
/// `Wheat-Corn Jul 2025 30 put`, or `ZWN2025`.
std::string plain_name(const Rulebook& rules, const Instrument& instrument);

}  // namespace sheaf::sheets
