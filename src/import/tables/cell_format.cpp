#include "import/tables/cell_format.hpp"

#include <algorithm>
#include <cmath>

#include "base/date.hpp"
#include "base/real_number.hpp"
#include "import/tables/dates.hpp"

namespace sheaf {

CellFormat built_in_format(std::int64_t id) {
  if ((id >= 5 && id <= 8) || id == 42 || id == 44) return CellFormat::dollars;
  if (id == 9 || id == 10) return CellFormat::percent;
  const bool is_date =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return is_date ? CellFormat::date : CellFormat::number;
}

CellFormat custom_format(std::string_view code) {
  bool dollars = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      // `[$$-409]` is a dollar sign, and `[$-409]` only a locale.
      dollars |= c == '"' ? code.substr(at, end - at).contains('$') : code.substr(at).starts_with("[$$");
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      dollars |= code.substr(at++).starts_with("\\$");
    } else if (std::string_view("ymdhsYMDHS").contains(c) && !equal_ignoring_case(code, "standard")) {
      return CellFormat::date;
    } else if (c == '%') {
      return CellFormat::percent;
    }
    dollars |= c == '$';
  }
  return dollars ? CellFormat::dollars : CellFormat::number;
}

std::string typed_number(std::string_view stored, CellFormat format, bool from_1904) {
  constexpr int kDaysFrom1900To1904 = 1462;
  const auto number = parse_real(stored);
  if (!number) return std::string(stored);
  const double value = *number;
  if (format == CellFormat::date && value >= 0 && value < 100'000) {
    const Time time = time_of_serial(value + (from_1904 ? kDaysFrom1900To1904 : 0));
    if (value < 1) return to_string(time.time_of_day());
    return time.time_of_day() == TimeOfDay{} ? to_string(time.date()) : to_string(time);
  }
  if (format == CellFormat::percent) return fmt::format("{:.15g}%", value * 100);
  if (format == CellFormat::dollars) return fmt::format("{}${}", value < 0 ? "-" : "", std::abs(value));
  // A long id has more digits than a double keeps.
  return stored.find_first_of(".eE") == std::string_view::npos ? std::string(stored) : fmt::format("{}", value);
}

}  // namespace sheaf
