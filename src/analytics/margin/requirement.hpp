// What a set of positions must post, and on whose word.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/instrument.hpp"

namespace sheaf {

/// Best first. A figure that draws on several is named for the weakest.
enum class MarginSource : std::uint8_t { span_file, rates, history };
constexpr auto names_of(MarginSource) { return std::array{"span-file", "rates", "history"}; }

/// `CME's risk file`, for the middle of a sentence.
std::string_view source_in_words(MarginSource source);

/// What a reader of a figure should know beside its source.
enum class Caveat : std::uint8_t {
  split_estimate,
  old_file,
  not_in_file,
  other_month,
  no_volatility,
  no_calendar_rate,
  moved_prices,
};
constexpr auto names_of(Caveat) {
  return std::array{"split-estimate", "old-file",         "not-in-file", "other-month",
                    "no-volatility",  "no-calendar-rate", "moved-prices"};
}

class Caveats {
 public:
  constexpr Caveats() = default;
  constexpr explicit Caveats(std::uint8_t bits) : bits_(bits) {}

  void add(Caveat caveat) { bits_ |= bit_of(caveat); }
  void add(Caveats others) { bits_ |= others.bits_; }
  bool has(Caveat caveat) const { return (bits_ & bit_of(caveat)) != 0; }
  std::uint8_t bits() const { return bits_; }
  std::vector<Caveat> all() const;

 private:
  static std::uint8_t bit_of(Caveat caveat) { return static_cast<std::uint8_t>(1U << static_cast<unsigned>(caveat)); }

  std::uint8_t bits_ = 0;
};

/// A whole sentence.
std::string_view caveat_in_words(Caveat caveat);

/// Of one combined commodity. All but `option_value` are positive.
struct MarginAmounts {
  Money scan;
  Money calendar;
  Money delivery;
  Money credit;
  Money minimum;
  Money maintenance;
  Money initial;
  Money option_value;

  SHEAF_FIELDS(scan, calendar, delivery, credit, minimum, maintenance, initial, option_value)
};

struct CommodityMargin {
  std::string commodity;
  MarginAmounts amounts;
  MarginSource source = MarginSource::span_file;
  std::vector<Caveat> flags;

  SHEAF_FIELDS(commodity, amounts, source, flags)
};

struct Requirement {
  /// Empty where there is no figure, and `notes` says why. A part of an account is never given for the whole.
  std::optional<MarginSource> source;
  Money maintenance;
  Money initial;
  Money option_value;
  Money total;  ///< the cash needed: `initial`, less as much of `option_value` as may count
  std::vector<CommodityMargin> commodities;
  std::vector<std::string> notes;

  SHEAF_FIELDS(source, maintenance, initial, option_value, total, commodities, notes)
};

struct MarginPosition {
  Instrument instrument;
  Quantity quantity;
};

/// To the nearest cent, and half a cent away from zero. Throws Overflow.
inline Money in_whole_cents(double dollars) {
  // A true half may have been computed a hair short.
  constexpr double kHalf = 0.500001;
  constexpr double kMostCents = 9e18;
  const double cents = dollars * 100;
  if (!(cents < kMostCents && cents > -kMostCents)) throw_overflow();
  return Money(static_cast<std::int64_t>(cents + (cents < 0 ? -kHalf : kHalf)));
}

inline double in_real_dollars(Money money) { return static_cast<double>(money.units()) / 100; }

}  // namespace sheaf
