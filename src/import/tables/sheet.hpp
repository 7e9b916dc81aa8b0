// A text file, or one sheet of a workbook, ready to be read as a Table.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "import/tables/records.hpp"

namespace sheaf {

struct Sheet {
  std::string name;  ///< as messages give it: `trades.csv`, or `book.xlsx[Trades]`
  std::string tab;   ///< its name within a workbook; empty for a text file
  std::string text;  ///< UTF-8. A workbook's rows are written here one to a line, so that their numbers hold
  char separator = ',';
  std::string_view encoding = "UTF-8";
  std::int64_t garbled_line = 0;  ///< the first line that seems to be in a code page that Sheaf does not read

  Records records() const { return {text, separator}; }
};

// All of these throw BadInput, which names `name`, for what cannot be read or passes a limit.

void check_file_size(std::size_t size, const std::string& name);

/// One sheet for text; for a workbook, each sheet that holds anything. For an archive, those of its files.
/// None for other kinds of file.
std::vector<Sheet> sheets_of(const std::string& name, std::string bytes);

}  // namespace sheaf
