// Prices, strikes, premiums, quantities and money. None is ever a floating-point number.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/exact.hpp"
#include "base/text.hpp"

namespace sheaf {

/// A future or a spread, in millionths of its contract's quoted unit, which base/unit.hpp describes.
using Price = Exact<struct PriceUnit>;
/// On the scale of a Price; negative and zero are ordinary.
using Strike = Exact<struct StrikeUnit>;
/// US cents per contract, which holds ticks and cabinet prices on one scale (xx01.C).
using Premium = Exact<struct PremiumUnit>;
/// Contracts; positive is long.
using Quantity = Exact<struct QuantityUnit>;
/// US cents; positive when the account receives it.
using Money = Exact<struct MoneyUnit>;

inline constexpr std::int64_t kEighthsPerCent = 8;
inline constexpr std::int64_t kMillion = 1'000'000;
/// One quoted unit: for a grain, a cent a bushel.
inline constexpr Price kPoint{kMillion};
inline constexpr Price kEighth{kMillion / kEighthsPerCent};

// Far above real use, and low enough that no one row can overflow.
inline constexpr Quantity kMaxQuantity{100'000'000};
inline constexpr Price kMaxPrice = kPoint * 100'000;
inline constexpr Money kMaxMoney{100'000'000'000'000};

constexpr Price as_price(Strike strike) { return Price(strike.units()); }

/// What buying `quantity` contracts costs.
constexpr Money operator*(Premium premium, Quantity quantity) { return Money(premium.units()) * quantity.units(); }

/// `step` is positive.
constexpr bool is_multiple(Price price, Price step) { return price.units() % step.units() == 0; }

/// A price's worth over whole contracts, each of which gains `point_value` a quoted unit. Every tick is worth whole
/// cents. A price between ticks is rounded for one contract, so that any two sides still net to nothing.
constexpr Money worth(Price price, Quantity quantity, Money point_value) {
  const std::int64_t exact = checked_multiply(price.units(), point_value.units());
  return Money(checked_add(exact, exact < 0 ? -kMillion / 2 : kMillion / 2) / kMillion) * quantity.units();
}

/// A price as someone wrote it, before the rules have said whether it is on the tick.
struct Quote {
  std::int64_t millionths = 0;  ///< of the quoted unit, or for a cabinet of a dollar per contract
  bool cabinet = false;

  static constexpr Quote of(Price price) { return {price.units()}; }
  static constexpr Quote cabinet_of(Money dollars) { return {checked_multiply(dollars.units(), kMillion / 100), true}; }

  /// Nothing for a cabinet.
  constexpr std::optional<Price> price() const { return cabinet ? std::nullopt : std::optional(Price(millionths)); }

  auto operator<=>(const Quote&) const = default;
  SHEAF_FIELDS(millionths, cabinet)
};

/// For the models only.
constexpr double in_quoted_unit(Price price) { return static_cast<double>(price.units()) / kMillion; }
constexpr double in_quoted_unit(Strike strike) { return in_quoted_unit(as_price(strike)); }

std::string to_string(Price price);        ///< `635.75`
std::string to_string(Strike strike);      ///< `-30`
std::string to_string(Quantity quantity);  ///< `-12`
std::string to_string(Money money);        ///< `-2125.00`
std::string to_string(Quote quote);        ///< `6.125`, or `$3`
std::string with_sign(Price move);         ///< `+4.25`
std::string in_dollars(Money money);       ///< `-$2,125.00`

// These read Sheaf's own plain spelling. What people write in files is read by tables/.
std::optional<std::int64_t> parse_millionths(std::string_view decimal);
std::optional<Quote> parse_quote(std::string_view text);
std::optional<Price> parse_price(std::string_view text);
std::optional<Strike> parse_strike(std::string_view text);
std::optional<Money> parse_money(std::string_view dollars);

}  // namespace sheaf
