// Says which of a book's tables a sheet is.
#pragma once

#include <span>
#include <string>

#include "import/book/book_table.hpp"

namespace sheaf {

struct Recognition {
  const TableKind* kind = nullptr;  ///< null where the sheet is passed over
  bool named_so = false;            ///< it bears the table's own name
  std::string why_not;
  bool is_doubtful = false;  ///< passed over, though it may well hold something of the book's
};

/// Whether these are the sheets of report.xlsx under another name, whose trades must not be booked again.
bool is_own_workbook(std::span<const Sheet> sheets);

/// By the user's answer; else by its name, if its header agrees; else by its header. Throws BadInput where the answer
/// names no table.
Recognition recognise(const Sheet& sheet, const Answers& answers, std::span<const std::string> own_reports);

}  // namespace sheaf
