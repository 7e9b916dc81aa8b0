#include "output/workbook/cells.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <system_error>

#include "base/date.hpp"
#include "base/encoding.hpp"
#include "base/real_number.hpp"

namespace sheaf {
namespace {

constexpr double kExcelDayOf1970 = 25'569;
constexpr std::size_t kLongestCell = 32'000;

/// Nothing for what a spreadsheet must keep as text, such as a cabinet price.
std::optional<double> cell_number(const std::string& text, CellType type) {
  if (type == CellType::text) return std::nullopt;
  if (type == CellType::date || type == CellType::time) {
    const auto date = parse_date(text);
    const auto time = date ? Time(*date) : parse_time(text);
    if (!time) return std::nullopt;
    return kExcelDayOf1970 + static_cast<double>(*time - Time(Date())) / Time::kMillisecondsPerDay;
  }
  return parse_real(text);
}

/// Whether a spreadsheet would read this as the escape of one character, like `_x000D_`.
bool starts_with_escape(std::string_view text) {
  return text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
         text.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// One byte that is not UTF-8, as a file's name may hold, would spoil the whole workbook. So would U+FFFE or U+FFFF,
/// which XML forbids. The library escapes only control characters (ECMA-376, ST_Xstring).
std::string cell_text(const std::string& text) {
  std::string fitting = text.substr(0, kLongestCell);
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80 && c != '_'; })) return fitting;
  fitting = decode_text(std::move(fitting)).text;
  std::string escaped;
  for (std::string_view rest = fitting; !rest.empty() && escaped.size() < kLongestCell;) {
    if (strip_prefix(rest, "\xEF\xBF\xBE")) {
      escaped += "_xFFFE_";
    } else if (strip_prefix(rest, "\xEF\xBF\xBF")) {
      escaped += "_xFFFF_";
    } else {
      if (starts_with_escape(rest)) escaped += "_x005F";
      // A whole character at a time, so that the cut never splits one.
      do {
        escaped += rest.front();
        rest.remove_prefix(1);
      } while (!rest.empty() && (rest.front() & 0xC0) == 0x80);
    }
  }
  return escaped;
}

}  // namespace

void throw_disk_error() { throw std::system_error(errno != 0 ? errno : EIO, std::generic_category()); }

void write_cell(lxw_worksheet* tab, std::uint32_t row, std::uint16_t column, const std::string& text, CellType type,
                lxw_format* format) {
  const auto number = cell_number(text, type);
  const lxw_error error = number ? worksheet_write_number(tab, row, column, *number, format)
                                 : worksheet_write_string(tab, row, column, cell_text(text).c_str(), format);
  if (error != LXW_NO_ERROR) throw_disk_error();
}

}  // namespace sheaf
