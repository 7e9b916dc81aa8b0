// Numbers and prices as people write them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/unit.hpp"

namespace sheaf {

enum class DecimalMark : std::uint8_t { point, comma };
constexpr auto names_of(DecimalMark) { return std::array{"point", "comma"}; }

/// Reads `1,234.5`, `1 234,5`, `−5`, `(5)`, `5-` and `1.5e3`. The other mark may only group thousands.
std::optional<double> read_real(std::string_view text, DecimalMark mark);
/// The same exactly, rounded to millionths.
std::optional<std::int64_t> read_millionths(std::string_view text, DecimalMark mark);

/// An amount as it was written, before its unit is known.
struct WrittenPrice {
  enum class Form : std::uint8_t {
    bare,     ///< `635.75`
    cents,    ///< `635'6`, `635 3/4`, `635.75c`: never dollars
    dollars,  ///< `$6.3575`; or `$3`, which may be a cabinet
    cabinet,  ///< `CAB`, which is $1, or `CAB 3`
  };
  std::int64_t millionths = 0;
  Form form = Form::bare;

  /// In a column of cents, a dollar sign marks a cabinet. In a column of dollars it does on $1 to $6 in whole dollars,
  /// unless every price there has one: then use `per_bushel`.
  Quote quote(Denomination unit) const;
  /// For what cannot be a cabinet, such as a future or a strike.
  Quote per_bushel(Denomination unit) const;
  /// The same in any contract's quoted unit. What is quoted in dollars is never written in cents, but by a cent sign.
  Quote in(const Unit& unit, Denomination written_in) const;

  bool operator==(const WrittenPrice&) const = default;
};

std::optional<WrittenPrice> read_price(std::string_view text, DecimalMark mark);

/// Dollars, with or without their sign, `USD`, `CR` or `DR`; in millionths.
std::optional<std::int64_t> read_dollars(std::string_view text, DecimalMark mark);

/// The fast way for `-635.75`: digits, at most one point, at most six decimals. Nothing for any other spelling.
inline std::optional<std::int64_t> plain_millionths(std::string_view text) {
  constexpr std::array<std::int64_t, 7> kScale{1'000'000, 100'000, 10'000, 1'000, 100, 10, 1};
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || text.size() > 12) return std::nullopt;
  std::int64_t digits = 0;
  std::size_t decimals = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] >= '0' && text[i] <= '9') {
      digits = digits * 10 + (text[i] - '0');
      continue;
    }
    if (text[i] != '.' || decimals != 0) return std::nullopt;
    decimals = text.size() - i - 1;
    if (decimals == 0 || decimals >= kScale.size()) return std::nullopt;
  }
  return (negative ? -digits : digits) * kScale[decimals];
}

}  // namespace sheaf
