// A report as columns and rows, from which the CSV file, the sheet and the data frame are all made.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text_writer.hpp"

namespace sheaf {

/// What a cell's text stands for. Any cell may be empty.
enum class CellType : std::uint8_t {
  text,     ///< perhaps a user's, so never to be taken for a formula
  date,     ///< `2011-06-24`
  time,     ///< `2011-06-24T18:00:00`
  integer,  ///< `-12`
  price,    ///< `635.75`, or a cabinet `$3`
  money,    ///< `-2125.00`
  number,   ///< a model's value, rounded
};

struct ReportColumn {
  std::string_view name;
  CellType type = CellType::text;
};

/// Takes one row, a cell for each column.
using RowWriter = std::function<void(std::initializer_list<std::string_view>)>;

/// How a report too long for a sheet is summed up. Its rows are always counted.
struct ReportTotals {
  std::string_view by = "account,person";  ///< those of these columns that it has
  std::string_view of;                     ///< a column of money or whole numbers that may be added up
};

struct ReportTable {
  std::string_view name;  ///< `cash`, for cash.csv
  std::vector<ReportColumn> columns;
  /// May be called again. It refers to the Results that the table was made from.
  std::function<void(const RowWriter&)> write_rows;
  ReportTotals totals;
};

/// For ReportTable::write_rows. `source` must outlive the table.
template <class Source>
auto rows_of(const Source& source, void (*write)(const Source&, const RowWriter&)) {
  return [&source, write](const RowWriter& row) { write(source, row); };
}

template <class T>
std::string cell_or_empty(const std::optional<T>& value) {
  return value ? to_string(*value) : std::string();
}

/// `also` sees each row too, which saves making them twice.
void write_csv(const ReportTable& table, const TextWriter& write, const RowWriter& also = {});

/// Adds a text cell to a CSV line: quoted where it must be, and with an apostrophe before what a spreadsheet would run.
void append_csv_text(std::string& line, std::string_view text);

}  // namespace sheaf
