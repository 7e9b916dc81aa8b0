#include "import/tables/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/encoding.hpp"
#include "base/real_number.hpp"

namespace sheaf {
namespace {

/// Of any price: low enough to be turned from dollars to cents.
constexpr std::int64_t kHighestMillionths = kMillion * kMillion * 1000;

/// Takes a sign off, wherever accountants put it, and says whether it was a minus.
bool strip_minus(std::string_view& text) {
  if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) {
    text = trim(text.substr(1, text.size() - 2));
    return true;
  }
  return !strip_prefix(text, "+") && (strip_prefix(text, "-") || strip_suffix(text, "-"));
}

/// The digits of `1,234,567`, if it is grouped in threes or not at all.
std::optional<std::string> ungrouped(std::string_view whole, char separator) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(whole);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return std::nullopt;
  if (whole[first] != separator && whole[first] != ' ' && whole[first] != '\'') return std::nullopt;
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size(); at += 4) {
    if (whole[at] != whole[first] || !all_digits(whole.substr(at + 1, 3))) return std::nullopt;
    digits += whole.substr(at + 1, 3);
  }
  return digits;
}

/// A number without a sign: `digits` times ten to the `exponent`.
struct Decimal {
  std::string digits;
  std::int64_t exponent = 0;
};

std::optional<Decimal> read_decimal(std::string_view text, DecimalMark mark) {
  std::int64_t exponent = 0;
  if (const std::size_t e = text.find('e'); e != std::string_view::npos) {
    const auto power = parse_integer(text.substr(e + (text.substr(e).starts_with("e+") ? 2 : 1)));
    if (!power || *power < -400 || *power > 400) return std::nullopt;
    exponent = *power;
    text = text.substr(0, e);
  }
  const std::size_t at = std::min(text.find(mark == DecimalMark::point ? '.' : ','), text.size());
  const std::string_view fraction = text.substr(std::min(at + 1, text.size()));
  const auto whole = ungrouped(text.substr(0, at), mark == DecimalMark::point ? ',' : '.');
  if (!whole || (fraction.empty() ? whole->empty() : !all_digits(fraction))) return std::nullopt;
  return Decimal{*whole + std::string(fraction), exponent - std::ssize(fraction)};
}

std::optional<std::int64_t> unsigned_millionths(std::string_view text, DecimalMark mark) {
  const auto decimal = read_decimal(text, mark);
  if (!decimal) return std::nullopt;
  const std::int64_t size = std::ssize(decimal->digits);
  const std::int64_t kept = size + decimal->exponent + 6;
  const auto digit = [&](std::int64_t i) {
    return i >= 0 && i < size ? decimal->digits[static_cast<std::size_t>(i)] - '0' : 0;
  };
  std::int64_t value = 0;
  for (std::int64_t i = 0; i < kept; ++i) {
    if (value >= 900'000'000'000'000'000) return std::nullopt;
    value = value * 10 + digit(i);
  }
  return value + (digit(kept) >= 5 ? 1 : 0);
}

/// `635'6`, `635-6`, `'4`, `635 3/4` or `1/8`.
std::optional<std::int64_t> fractional_cents(std::string_view text) {
  std::int64_t parts = kEighthsPerCent;
  const std::size_t slash = text.find('/');
  const bool is_fraction = slash != std::string_view::npos;
  if (is_fraction) {
    if (!is_among(text.substr(slash + 1), "2 4 8")) return std::nullopt;
    parts = text[slash + 1] - '0';
    text = text.substr(0, slash);
  }
  if (text.empty() || !is_digit(text.back()) || text.back() - '0' >= parts) return std::nullopt;
  const std::int64_t fraction = (text.back() - '0') * kMillion / parts;
  text.remove_suffix(1);
  if (text.empty()) return is_fraction ? std::optional(fraction) : std::nullopt;
  if (!std::string_view(is_fraction ? " -" : "'-^`").contains(text.back())) return std::nullopt;
  const auto whole = ungrouped(trim(text.substr(0, text.size() - 1)), ',');
  if (!whole || whole->size() > 9 || (whole->empty() && text != "'")) return std::nullopt;
  return parse_integer(*whole).value_or(0) * kMillion + fraction;
}

bool strip_dollar_sign(std::string_view& text) {
  return strip_prefix(text, "us$") || strip_prefix(text, "$") || strip_prefix(text, "usd") ||
         strip_suffix(text, "usd") || strip_suffix(text, "$");
}

struct Signs {
  bool minus = false;
  bool dollar = false;
};

/// `-$5`, `$-5`, `($5)` and `$(5)` are all written.
Signs strip_signs(std::string_view& text) {
  const bool dollar_outside = strip_dollar_sign(text);
  const bool minus = strip_minus(text);
  return {minus, dollar_outside || strip_dollar_sign(text)};
}

std::optional<WrittenPrice> read_cabinet(std::string_view text, DecimalMark mark) {
  if (text.empty()) return WrittenPrice{kMillion, WrittenPrice::Form::cabinet};
  strip_dollar_sign(text);
  const auto dollars = unsigned_millionths(text, mark);
  if (!dollars || *dollars > kHighestMillionths) return std::nullopt;
  return WrittenPrice{*dollars, WrittenPrice::Form::cabinet};
}

}  // namespace

std::optional<double> read_real(std::string_view text, DecimalMark mark) {
  const std::string plain = folded(text);
  text = plain;
  const bool minus = strip_minus(text);
  const auto decimal = read_decimal(text, mark);
  if (!decimal) return std::nullopt;
  const auto value = parse_real(fmt::format("{}e{}", decimal->digits, decimal->exponent));
  return value && minus ? -*value : value;
}

std::optional<std::int64_t> read_millionths(std::string_view text, DecimalMark mark) {
  const std::string plain = folded(text);
  text = plain;
  const bool minus = strip_minus(text);
  const auto value = unsigned_millionths(text, mark);
  return value && minus ? -*value : value;
}

std::optional<std::int64_t> read_dollars(std::string_view text, DecimalMark mark) {
  const std::string plain = folded(text);
  text = plain;
  const bool debit = !strip_suffix(text, "cr") && (strip_suffix(text, "dr") || strip_suffix(text, "db"));
  const Signs signs = strip_signs(text);
  // Excel's accounting format writes nothing as `$ -`.
  if (signs.dollar && signs.minus && text.empty()) return 0;
  const auto value = unsigned_millionths(text, mark);
  return value && (signs.minus || debit) ? -*value : value;
}

std::optional<WrittenPrice> read_price(std::string_view text, DecimalMark mark) {
  using Form = WrittenPrice::Form;
  const std::string plain = folded(text);
  text = plain;
  if (strip_prefix(text, "cabinet") || strip_prefix(text, "cab") || strip_suffix(text, "cab"))
    return read_cabinet(text, mark);
  strip_suffix(text, "/bu");
  const bool in_cents = strip_suffix(text, "cents") || strip_suffix(text, "c");
  // Quote boards mark an ask, a bid or a settlement with a letter.
  if (!in_cents && !strip_suffix(text, "a") && !strip_suffix(text, "b")) strip_suffix(text, "s");
  const Signs signs = strip_signs(text);
  if (signs.dollar && in_cents) return std::nullopt;
  // In a price an apostrophe marks eighths, so `15'125` is not fifteen thousand.
  if (text.size() > 4 && text[text.size() - 4] == '\'') return std::nullopt;

  Form form = signs.dollar ? Form::dollars : in_cents ? Form::cents : Form::bare;
  auto value = unsigned_millionths(text, mark);
  if (!value && !signs.dollar) {
    value = fractional_cents(text);
    form = Form::cents;
  }
  if (!value || *value > kHighestMillionths) return std::nullopt;
  return WrittenPrice{signs.minus ? -*value : *value, form};
}

Quote WrittenPrice::quote(Denomination unit) const {
  const bool could_be_cabinet = millionths % kMillion == 0 && millionths >= kMillion && millionths <= 6 * kMillion;
  if (form == Form::dollars && (unit == Denomination::cents || could_be_cabinet)) return {millionths, true};
  return per_bushel(unit);
}

Quote WrittenPrice::in(const Unit& unit, Denomination written_in) const {
  if (unit.quoted_in == Denomination::cents || form == Form::cabinet) return per_bushel(written_in);
  return {form == Form::cents ? millionths / 100 : millionths};
}

Quote WrittenPrice::per_bushel(Denomination unit) const {
  if (form == Form::cabinet) return {millionths, true};
  const bool in_dollars = form == Form::dollars || (form == Form::bare && unit == Denomination::dollars);
  return {in_dollars ? checked_multiply(millionths, 100) : millionths};
}

}  // namespace sheaf
