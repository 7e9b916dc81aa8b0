#include <algorithm>
#include <cmath>

#include "base/encoding.hpp"
#include "base/formula_guard.hpp"
#include "base/real_number.hpp"
#include "import/tables/table.hpp"
#include "import/tables/words.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kDateMend = "write it as 2011-06-24";

/// Whether `1.250` could be a thousand and more.
bool may_group_thousands(std::string_view plain) { return plain.size() > 4 && plain[plain.size() - 4] == '.'; }

/// Neither dollars nor contracts have three decimals, and those who write decimal commas seldom separate by commas.
bool may_be_grouped_by_commas(std::string_view text, const Table& table) {
  return text.contains(',') && table.sheet().separator == ',' && !table.dialect().decimal;
}

[[noreturn]] void ask_decimal_mark(const Table& table, std::int64_t line, Column column, std::string_view text) {
  table.ask(line,
            fmt::format("{} \"{}\" is ambiguous: its {} may mark decimals or thousands", column.name, text,
                        text.contains(',') ? "comma" : "point"),
            R"(decimal = "point" or "comma")", "write numbers with a decimal point and no thousands separator");
}

}  // namespace

Origin Row::origin() const { return {table_.sheet().name, line()}; }

bool Row::has(Column column) const {
  const std::string_view text = cell(column);
  if (!means_nothing(text)) return true;
  if (!text.empty()) table_.note_placeholder(*this, column);
  return false;
}

void Row::reject(Column column, std::string_view what, std::string mend) const {
  const std::string_view shown = shortened(cell(column));
  if (shown == "#UNCALCULATED") {
    what = "is a formula with no saved value";
    mend = "open the workbook in a spreadsheet and save it again";
  }
  throw BadRow({.reason = shown.empty() ? fmt::format("{} is empty", column.name)
                                        : fmt::format("{} \"{}\" {}", column.name, shown, what),
                .mend = std::move(mend),
                .field = std::string(column.name)});
}

std::string_view Row::text(Column column) const {
  std::string_view text = cell(column);
  if (!text.empty() && text.front() > '\'' && text.back() > ' ' && (text.front() & 0x80) == 0 &&
      (text.back() & 0x80) == 0)
    return text;
  while (strip_prefix(text, "\u00a0") || strip_suffix(text, "\u00a0") || strip_prefix(text, "\u200b") ||
         strip_suffix(text, "\u200b")) {
  }
  if (text.empty()) reject(column, "is blank", "fill it in");
  if (is_among(text, "#REF! #N/A #VALUE! #NAME? #DIV/0! #NUM! #UNCALCULATED"))
    reject(column, "is a spreadsheet's error", "mend the formula");
  if (has_formula_guard(text) && table_.guards_formulas(column)) text.remove_prefix(1);
  return text;
}

WrittenDate Row::date_and_clock(Column column) const {
  const std::string_view text = cell(column);
  if (const auto time = parse_time(text)) return {time->date(), WrittenClock{time->time_of_day()}};
  if (const auto compact = read_compact_date(text)) return *compact;
  if (table_.date_order_) {
    if (const auto written = read_date(text, *table_.date_order_)) return *written;
    reject(column, fmt::format("is not a {} date", *table_.date_order_), std::string(kDateMend));
  }
  std::array<std::optional<WrittenDate>, kDateOrders.size()> readings;
  std::ranges::transform(kDateOrders, readings.begin(), [&](DateOrder order) { return read_date(text, order); });
  const auto first = std::ranges::find_if(readings, [](const auto& reading) { return reading.has_value(); });
  if (first == readings.end()) reject(column, "is not a date", std::string(kDateMend));
  // `06/06/2011` reads alike either way. `06/24/2011` reads one way only, but the rest of the table must agree with it.
  const bool alike = readings[0] && readings[1] && std::ranges::all_of(readings, [&](const auto& reading) {
                       return !reading || reading->date == (*first)->date;
                     });
  return alike ? **first : *readings[static_cast<std::size_t>(table_.date_order(*this, column))];
}

Date Row::date(Column column) const {
  if (const auto date = parse_date(cell(column))) return *date;
  return date_and_clock(column).date;
}

bool Row::is_clock_alone(Column column) const {
  const std::string_view text = cell(column);
  return text.substr(0, 3).contains(':') || (text.size() == 6 && all_digits(text));
}

Time Row::time(Column column, std::optional<Date> day) const {
  std::optional<WrittenClock> clock;
  if (day && is_clock_alone(column)) clock = read_clock(cell(column));
  if (!clock) {
    if (is_clock_alone(column)) reject(column, "is not a date and a time", "write it as 2011-06-24T17:45:00");
    if (const auto counted = read_unix_time(cell(column))) return *counted;
    const WrittenDate written = date_and_clock(column);
    if (!written.clock) reject(column, "has no time of day", "write it as 2011-06-24T17:45:00");
    day = written.date;
    clock = written.clock;
  }
  return table_.in_chicago(column, *day, *clock);
}

Month Row::month(Column column, std::optional<Date> near) const {
  if (const auto month = parse_month(cell(column))) return *month;
  if (const auto month = read_month(cell(column), near)) return *month;
  reject(column, "is not a contract month", "write it as 2011-07");
}

std::optional<std::int64_t> Row::plain(Column column) const {
  const std::string_view text = cell(column);
  if (!table_.only_points_ && (table_.dialect_.decimal || may_group_thousands(text))) {
    if (table_.dialect_.decimal || table_.proven_mark(column) != DecimalMark::point) return std::nullopt;
  }
  return plain_millionths(text);
}

/// Reads with the decimal mark that the user has named, or that alone fits the cell, or that the table's numbers prove.
template <class Reader>
auto Row::number(Column column, const Reader& read, std::string_view what, std::string_view mend) const {
  const std::string_view text = cell(column);
  const auto stated = table_.dialect_.decimal;
  const bool stored_as_number = !table_.sheet_.tab.empty() && !text.contains(',');
  const auto by_point =
      stated == DecimalMark::comma && !stored_as_number ? std::nullopt : read(text, DecimalMark::point);
  const auto by_comma =
      stated == DecimalMark::point || stored_as_number ? std::nullopt : read(text, DecimalMark::comma);
  if (!by_point && !by_comma) reject(column, what, std::string(mend));
  if (by_point == by_comma) return *by_point;
  if (!by_point || !by_comma) {
    // `1.500` is a number by either mark. That only one makes it whole must not overrule the rest of the table.
    if (!stated && read_dollars(text, DecimalMark::point) && read_dollars(text, DecimalMark::comma)) {
      const auto mark = table_.proven_mark(column);
      if (mark == (by_point ? DecimalMark::comma : DecimalMark::point) && !stored_as_number)
        reject(column, what, std::string(mend));
      if (!mark && by_comma) ask_decimal_mark(table_, line(), column, text);
    }
    return by_point ? *by_point : *by_comma;
  }
  if (table_.only_points_ && !text.contains(',')) return *by_point;
  if (const auto mark = table_.proven_mark(column)) return mark == DecimalMark::point ? *by_point : *by_comma;
  if (table_.sheet_.separator == ',' && !text.contains(',')) return *by_point;
  ask_decimal_mark(table_, line(), column, text);
}

Quantity Row::quantity(Column column) const {
  const auto whole = [](std::string_view text, DecimalMark mark) {
    const auto value = read_millionths(text, mark);
    return value && *value % kMillion == 0 ? value : std::nullopt;
  };
  // Those who part cells by semicolons often write a thousand so, and a table of whole numbers has no comma to show it.
  if (table_.sheet_.separator == ';' && cell(column).ends_with(".000") && !table_.dialect_.decimal &&
      whole(cell(column), DecimalMark::comma).value_or(0) != 0 && !table_.proven_mark(column)) {
    ask_decimal_mark(table_, line(), column, cell(column));
  }
  const auto fast = plain(column);
  if (fast && *fast % kMillion == 0) return Quantity(*fast / kMillion);
  if (may_be_grouped_by_commas(cell(column), table_) && !table_.proven_mark(column)) {
    if (const auto value = whole(cell(column), DecimalMark::point)) return Quantity(*value / kMillion);
  }
  return Quantity(number(column, whole, "is not a whole number", "write the number of contracts") / kMillion);
}

Money Row::money(Column column) const {
  constexpr std::int64_t kCent = kMillion / 100;
  const auto whole_cents = [](std::string_view text, DecimalMark mark) {
    const auto value = read_dollars(text, mark);
    return value && *value % kCent == 0 ? value : std::nullopt;
  };
  const auto fast = plain(column);
  if (fast && *fast % kCent == 0) return Money(*fast / kCent);
  if (may_be_grouped_by_commas(cell(column), table_) && !table_.proven_mark(column)) {
    if (const auto value = whole_cents(cell(column), DecimalMark::point)) return Money(*value / kCent);
  }
  return Money(number(column, whole_cents, "is not dollars and whole cents", "write it as 1250.50") / kCent);
}

WrittenPrice Row::written_price(Column column) const {
  if (const auto fast = plain(column)) return {*fast};
  return number(column, read_price, "is not a price", "write it as 635.75 or 635'6");
}

std::int64_t Row::millionths(Column column) const {
  const auto read = [](std::string_view text, DecimalMark mark) {
    strip_suffix(text, "%");
    return read_millionths(text, mark);
  };
  return number(column, read, "is not a number", "write a decimal number, such as 0.25");
}

double Row::real(Column column) const {
  if (table_.only_points_) {
    if (const auto value = parse_real(cell(column))) return *value;
  }
  const auto read = [](std::string_view text, DecimalMark mark) -> std::optional<double> {
    const double scale = strip_suffix(text, "%") ? 100 : 1;
    if (const auto value = read_real(text, mark)) return *value / scale;
    const auto price = read_price(text, mark);
    if (!price || price->form != WrittenPrice::Form::cents || scale != 1) return std::nullopt;
    return static_cast<double>(price->millionths) / kMillion;
  };
  return number(column, read, "is not a number", "write a decimal number, such as 0.25");
}

Side Row::side(Column column) const {
  if (const auto side = read_side(cell(column))) return *side;
  reject(column, "is neither buy nor sell", "write buy or sell");
}

Right Row::right(Column column) const {
  if (const auto right = read_right(cell(column))) return *right;
  reject(column, "is neither call nor put", "write C or P, or nothing for a future");
}

bool Row::yes_or_no(Column column) const {
  if (const auto answer = read_yes_or_no(cell(column))) return *answer;
  reject(column, "is neither yes nor no", "write yes or no");
}

std::size_t Row::choice_among(Column column, std::span<const char* const> names) const {
  auto name = std::ranges::find(names, cell(column));
  if (name == names.end() && !cell(column).empty()) name = std::ranges::find(names, key_of(cell(column)), key_of);
  if (name != names.end()) return static_cast<std::size_t>(name - names.begin());
  std::vector<std::string_view> choices(names.begin(), names.end());
  std::erase(choices, "");
  reject(column, "is not known", fmt::format("write one of: {}", fmt::join(choices, ", ")));
}

}  // namespace sheaf
