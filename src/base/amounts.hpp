// Prices, strikes, premiums, quantities and money. None is ever a floating-point number.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/exact.hpp"
#include "base/text.hpp"

namespace sheaf {

/// A future or a spread, in eighths of a cent per bushel.
using Price = Exact<struct PriceUnit>;
/// In eighths of a cent per bushel; negative and zero are ordinary.
using Strike = Exact<struct StrikeUnit>;
/// US cents per contract, which holds eighths and cabinet prices on one scale (xx01.C).
using Premium = Exact<struct PremiumUnit>;
/// Contracts; positive is long.
using Quantity = Exact<struct QuantityUnit>;
/// US cents; positive when the account receives it.
using Money = Exact<struct MoneyUnit>;

inline constexpr std::int64_t kEighthsPerCent = 8;
inline constexpr std::int64_t kMillion = 1'000'000;

// Far above real use, and low enough that no one row can overflow.
inline constexpr Quantity kMaxQuantity{100'000'000};
inline constexpr Price kMaxPrice{100'000 * kEighthsPerCent};
inline constexpr Money kMaxMoney{100'000'000'000'000};

constexpr Price as_price(Strike strike) { return Price(strike.units()); }

/// What buying `quantity` contracts costs.
constexpr Money operator*(Premium premium, Quantity quantity) { return Money(premium.units()) * quantity.units(); }

/// A price's worth over whole contracts. A contract's bushels are a multiple of 8.
constexpr Money worth(Price price, Quantity quantity, std::int64_t bushels) {
  return Money(price.units()) * (bushels / kEighthsPerCent) * quantity.units();
}

/// A price as someone wrote it, before the rules have said whether it is on the tick.
struct Quote {
  std::int64_t millionths = 0;  ///< of a cent per bushel, or for a cabinet of a dollar per contract
  bool cabinet = false;

  static constexpr Quote of(Price price) { return {checked_multiply(price.units(), kMillion / kEighthsPerCent)}; }
  static constexpr Quote cabinet_of(Money dollars) { return {checked_multiply(dollars.units(), kMillion / 100), true}; }

  /// Nothing for a cabinet, or between eighths.
  std::optional<Price> price() const;

  auto operator<=>(const Quote&) const = default;
  SHEAF_FIELDS(millionths, cabinet)
};

/// Cents per bushel, for the models only.
constexpr double in_cents(Price price) { return static_cast<double>(price.units()) / kEighthsPerCent; }
constexpr double in_cents(Strike strike) { return in_cents(as_price(strike)); }

std::string to_string(Price price);        ///< `635.75`
std::string to_string(Strike strike);      ///< `-30`
std::string to_string(Quantity quantity);  ///< `-12`
std::string to_string(Money money);        ///< `-2125.00`
std::string to_string(Quote quote);        ///< `6.125`, or `$3`
std::string in_dollars(Money money);       ///< `-$2,125.00`

// These read Sheaf's own plain spelling. What people write in files is read by tables/.
std::optional<std::int64_t> parse_millionths(std::string_view decimal);
std::optional<Quote> parse_quote(std::string_view text);
std::optional<Price> parse_price(std::string_view cents);
std::optional<Strike> parse_strike(std::string_view cents);
std::optional<Money> parse_money(std::string_view dollars);

}  // namespace sheaf
