// Reads .xlsx (ECMA-376, SpreadsheetML).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "import/tables/sheet.hpp"

namespace sheaf {

/// Each sheet that holds anything, with dates in ISO form and formulas as their saved values. None for a zip file that
/// is not a workbook.
std::vector<Sheet> workbook_sheets(const std::string& name, std::string_view bytes);

}  // namespace sheaf
