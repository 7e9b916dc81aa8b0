// Some accounts' positions with their marks, before a what-if or after it.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "analytics/attribution/greeks.hpp"
#include "analytics/margin/requirement.hpp"
#include "analytics/valuation/day_view.hpp"
#include "engine/state/state.hpp"

namespace sheaf {

struct TrialMark {
  Modelled modelled;  ///< before the what-if
  Revalued worth;
  Premium premium;
};

using TrialMarks = std::map<Instrument, TrialMark>;

/// Of all that anyone holds in `house`, and of `more`, as things are.
TrialMarks marks_before(DayView& day, const ClearingHouse& house, std::span<const Instrument> more);

/// The same instruments, and the futures delivered, after the shock. An option keeps the volatility of its mark. One on
/// the user's own volatilities is marked afresh at the moved prices, just as a run would mark it.
TrialMarks marks_after(const TrialMarks& before, DayView& day, const State& moved, const Shock& shock, Date on);

/// Gives `moved` the marks that the shock has changed as its settlements, since position limits take deltas from those.
void settle_at_marks(State& moved, const TrialMarks& before, const TrialMarks& after, const Shock& shock, Date on);

struct MarkedAccount {
  Money value;  ///< cash, options at their marks, and variation not yet paid
  std::vector<MarginPosition> positions;
  GreekSum greeks;
};

/// For each of `accounts`, in their order.
std::vector<MarkedAccount> mark_accounts(const ClearingHouse& house, const TrialMarks& marks,
                                         std::span<const AccountId> accounts);

}  // namespace sheaf
