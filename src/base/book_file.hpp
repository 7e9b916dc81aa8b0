#pragma once

#include <cstdint>
#include <string>

#include "base/fields.hpp"

namespace sheaf {

/// What one file, or one sheet of a workbook, was taken for.
struct BookFile {
  std::string name;      ///< relative to the book, as messages show it
  std::string taken_as;  ///< such as `trades` or `CME settlement report`; empty if it was passed over
  std::string units;     ///< such as `cents`; empty if it holds no prices
  std::int64_t rows_used = 0;
  std::int64_t rows_passed_over = 0;
  std::string note;  ///< why it, or some of its rows, were passed over

  SHEAF_FIELDS(name, taken_as, units, rows_used, rows_passed_over, note)
};

}  // namespace sheaf
