// A report's cell, written as what a spreadsheet should take it for.
#pragma once

#include <cstdint>
#include <string>

#include "output/reports/report_table.hpp"

struct lxw_worksheet;
struct lxw_format;

namespace sheaf {

/// What is not of its type, such as a cabinet price, stays text. Throws std::system_error where the disk fails.
void write_cell(lxw_worksheet* tab, std::uint32_t row, std::uint16_t column, const std::string& text, CellType type,
                lxw_format* format);

[[noreturn]] void throw_disk_error();

}  // namespace sheaf
