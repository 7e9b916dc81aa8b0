#pragma once

#include <map>
#include <optional>
#include <vector>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

enum class ListingReason : std::uint8_t { opening, settlement, spread_trade, copied, on_demand, traded, carried_in };
constexpr auto names_of(ListingReason) {
  return std::array{"opening", "settlement", "spread-trade", "copied", "on-demand", "traded", "carried-in"};
}

struct ListedStrike {
  Date listed_on;  ///< its first trading day
  ListingReason reason = ListingReason::opening;

  SHEAF_FIELDS(listed_on, reason)
};

struct ListedMonth {
  MonthTerms terms;
  std::map<Strike, ListedStrike> strikes;
  /// The strikes of its own, ascending. Empty until both legs have a settlement.
  std::vector<Strike> ladder;
  bool last_day_moved = false;        ///< by notice, so the calendar no longer decides it
  std::optional<TimeOfDay> deadline;  ///< for instructions, where a notice has moved it
  bool awaiting_price = false;        ///< its last day has closed without a settlement
  bool expired = false;

  bool lists(Strike strike, Date date) const {
    const auto found = strikes.find(strike);
    return found != strikes.end() && found->second.listed_on <= date;
  }

  SHEAF_FIELDS(terms, strikes, ladder, last_day_moved, deadline, awaiting_price, expired)
};

}  // namespace sheaf
