// Where a person stands against the limits, and what the position is made of.
#pragma once

#include <optional>
#include <string>

#include "engine/records/declarations.hpp"

namespace sheaf {

/// Millionths of a full-sized futures contract, which holds minis and deltas exactly. Positive is long.
using Equivalents = Exact<struct EquivalentUnit>;

constexpr Equivalents in_equivalents(Quantity contracts) { return Equivalents(contracts.units()) * kMillion; }

/// `5000.2`
inline std::string to_string(Equivalents position) { return to_string(Quote{position.units()}); }

/// From the best to the worst.
enum class LimitStatus : std::uint8_t { ok, reportable, accountable, exempt, grace, breach };
constexpr auto names_of(LimitStatus) {
  return std::array{"ok", "reportable", "accountable", "exempt", "grace", "breach"};
}

/// Why a position above the ordinary limit is no breach.
enum class LimitRelief : std::uint8_t { none, crop_year_spread, exemption, previous_deltas, assignment };
constexpr auto names_of(LimitRelief) {
  return std::array{"", "crop-year-spread", "exemption", "previous-deltas", "assignment"};
}

/// A row of limits.csv.
struct LimitRow {
  Date date;
  std::string person;
  Code commodity;
  LimitScope scope = LimitScope::all;
  std::optional<Month> month;  ///< unset for all months
  Equivalents position;
  std::optional<Quantity> limit;  ///< as raised by an exemption or a crop-year spread
  LimitStatus status = LimitStatus::ok;
  LimitRelief relief = LimitRelief::none;

  SHEAF_FIELDS(date, person, commodity, scope, month, position, limit, status, relief)
};

/// What one account's holding of one instrument adds to a person's position in one futures month.
struct LimitPart {
  Date date;
  std::string person;
  Code commodity;
  Month month;
  std::string account;
  Instrument instrument;
  Quantity quantity;
  Equivalents delta;  ///< of one long contract, into this month
  std::string delta_source;
  Equivalents position;
  bool cleared = true;

  SHEAF_FIELDS(date, person, commodity, month, account, instrument, quantity, delta, delta_source, position, cleared)
};

/// An unbroken run of business days on which one position was in breach, or in grace.
struct LimitExcess {
  Date first_day;
  Date last_day;
  LimitRow worst;  ///< the day on which it was furthest over

  SHEAF_FIELDS(first_day, last_day, worst)
};

}  // namespace sheaf
