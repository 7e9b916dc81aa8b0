// A table that is laid out for people, several to a sheet.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sheaf {

/// How a cell's text is shown. It is spelled as in a report: `2011-06-24`, `-2125.00`, and `0.25` for 25%.
enum class Shown : std::uint8_t { text, date, whole, price, money, percent };

struct SheetColumn {
  std::string heading;
  Shown shown = Shown::text;
};

struct SheetTable {
  std::string heading;
  std::vector<SheetColumn> columns;
  std::vector<std::vector<std::string>> rows;
  bool has_total = false;              ///< in its last row
  std::vector<std::string> sentences;  ///< below the rows, across the sheet
};

}  // namespace sheaf
