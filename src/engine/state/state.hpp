// All that the exchange knows. It changes only by events, so stored events rebuild it without asking the rules again.
#pragma once

#include <optional>
#include <vector>

#include "analytics/limits/allowances.hpp"
#include "base/out_of_line.hpp"
#include "clearing/clearing_house.hpp"
#include "engine/records/events.hpp"
#include "engine/state/market.hpp"

namespace sheaf {

struct State {
  explicit State(Rulebook base_rules);
  SHEAF_DECLARE_OUT_OF_LINE(State)

  /// With the notices applied. Not stored: `reindex` applies them again.
  Rulebook rules;
  std::optional<Time> clock;
  Date closed_through = Date::earliest();
  ClearingHouse house;
  std::vector<Notice> notices;
  Market market;
  Declarations declarations;
  MarginInputs margin;
  Allowances allowances;  ///< not stored

  /// The calendar date. The clock must have been set.
  Date today() const { return clock.value().date(); }
  /// The first business day whose final processing is still to come.
  Date open_day() const { return rules.calendar().next_business_day(closed_through); }
  LimitInputs limit_inputs() const { return {rules, house, declarations, closed_through}; }

  SHEAF_FIELDS(clock, closed_through, house, notices, market, declarations, margin)
  /// Once, after the fields have been loaded into a State of the same base rules.
  void reindex();
};

/// What a notice that changes a term adds to the rulebook.
Setting setting_of(const Notice& notice);

void evolve(State& state, const Event& event);

}  // namespace sheaf
