#include "base/amounts.hpp"

#include <fmt/compile.h>

#include <array>
#include <charconv>

namespace sheaf {
namespace {

std::uint64_t magnitude_of(std::int64_t value) {
  return value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
}

std::string_view sign_of(std::int64_t value) { return value < 0 ? "-" : ""; }

/// `value / per_whole` with no needless zeros; `per_whole` divides a power of ten.
std::string shortest_decimal(std::int64_t value, std::uint64_t per_whole) {
  std::string text = fmt::format(FMT_COMPILE("{}{}"), sign_of(value), magnitude_of(value) / per_whole);
  std::uint64_t rest = magnitude_of(value) % per_whole;
  if (rest != 0) text += '.';
  for (; rest != 0; rest = rest * 10 % per_whole) text += static_cast<char>('0' + rest * 10 / per_whole);
  return text;
}

}  // namespace

std::string to_string(Price price) { return shortest_decimal(price.units(), kMillion); }
std::string with_sign(Price move) { return (move.is_positive() ? "+" : "") + to_string(move); }
std::string to_string(Strike strike) { return to_string(as_price(strike)); }
std::string to_string(Quantity quantity) { return std::to_string(quantity.units()); }

std::string to_string(Money money) {
  const std::uint64_t cents = magnitude_of(money.units());
  // The longest reports have one of these in every row.
  std::array<char, 24> text{'-'};
  char* end = std::to_chars(&text[money.is_negative() ? 1 : 0], &text[21], cents / 100).ptr;
  *end++ = '.';
  *end++ = static_cast<char>('0' + cents / 10 % 10);
  *end++ = static_cast<char>('0' + cents % 10);
  return {text.data(), end};
}

std::string to_string(Quote quote) { return (quote.cabinet ? "$" : "") + shortest_decimal(quote.millionths, kMillion); }

std::string in_dollars(Money money) {
  const std::uint64_t cents = magnitude_of(money.units());
  return fmt::format(FMT_COMPILE("{}${}.{}{}"), sign_of(money.units()), grouped(static_cast<std::int64_t>(cents / 100)),
                     cents / 10 % 10, cents % 10);
}

std::optional<std::int64_t> parse_millionths(std::string_view decimal) {
  const bool negative = decimal.starts_with('-');
  if (negative || decimal.starts_with('+')) decimal.remove_prefix(1);
  std::int64_t value = 0;
  std::int64_t place = kMillion;
  bool in_fraction = false;
  bool has_digit = false;
  for (const char c : decimal) {
    if (c == '.' && !in_fraction) {
      in_fraction = true;
      continue;
    }
    if (c < '0' || c > '9') return std::nullopt;
    has_digit = true;
    if (in_fraction) place /= 10;
    if (place == 0 && c != '0') return std::nullopt;
    if (!in_fraction && __builtin_mul_overflow(value, 10, &value)) return std::nullopt;
    if (__builtin_add_overflow(value, (c - '0') * place, &value)) return std::nullopt;
  }
  if (!has_digit) return std::nullopt;
  return negative ? -value : value;
}

std::optional<Quote> parse_quote(std::string_view text) {
  const bool cabinet = text.starts_with('$');
  const auto millionths = parse_millionths(text.substr(cabinet ? 1 : 0));
  if (!millionths) return std::nullopt;
  return Quote{*millionths, cabinet};
}

std::optional<Price> parse_price(std::string_view text) {
  const auto quote = parse_quote(text);
  return quote ? quote->price() : std::nullopt;
}

std::optional<Strike> parse_strike(std::string_view text) {
  const auto price = parse_price(text);
  if (!price) return std::nullopt;
  return Strike(price->units());
}

std::optional<Money> parse_money(std::string_view dollars) {
  constexpr std::int64_t kCent = kMillion / 100;
  const auto millionths = parse_millionths(dollars);
  if (!millionths || *millionths % kCent != 0) return std::nullopt;
  return Money(*millionths / kCent);
}

}  // namespace sheaf
