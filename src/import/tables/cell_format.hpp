// What a workbook's number means, which only its display format tells.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sheaf {

/// A spreadsheet stores the cabinet price `$3` as the number 3 shown as currency, so the sign must be put back.
enum class CellFormat : std::uint8_t { number, date, percent, dollars };

CellFormat built_in_format(std::int64_t id);
CellFormat custom_format(std::string_view code);

/// A stored number as it would be typed. Some workbooks count their days from 1904.
std::string typed_number(std::string_view stored, CellFormat format, bool from_1904);

}  // namespace sheaf
