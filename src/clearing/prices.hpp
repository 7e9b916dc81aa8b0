// The prices that the exchange has been given.
#pragma once

#include <map>
#include <optional>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

struct FuturePrice {
  Price price;
  bool fixed = false;  ///< by notice, which wins over any other price of that day

  SHEAF_FIELDS(price, fixed)
};

struct OptionPrice {
  Premium premium;
  std::optional<std::int64_t> delta_millionths;
  bool ours = false;  ///< Sheaf's own market set it, not the Exchange

  bool operator==(const OptionPrice&) const = default;
  SHEAF_FIELDS(premium, delta_millionths, ours)
};

/// The day's lowest, highest and last trade in an underlying spread.
struct SpreadRange {
  Date date;
  Price lowest;
  Price highest;
  Price last;

  SHEAF_FIELDS(date, lowest, highest, last)
};

struct DatedPrice {
  Date date;
  Price price;
};

struct Prices {
  std::map<Contract, std::map<Date, FuturePrice>> futures;
  std::map<Instrument, std::map<Date, OptionPrice>> options;
  std::map<ProductMonth, SpreadRange> spread_trades;

  std::optional<Price> settlement(const Contract& contract, Date date) const;
  /// The last settlement on or before `date`.
  std::optional<DatedPrice> latest(const Contract& contract, Date date) const;
  /// Leg 1 minus leg 2, only if both settled on that very day. For an option on one future, its settlement.
  std::optional<Price> spread(const MonthTerms& month, Date date) const;
  const OptionPrice* settlement(const Instrument& series, Date date) const;

  SHEAF_FIELDS(futures, options, spread_trades)
};

}  // namespace sheaf
