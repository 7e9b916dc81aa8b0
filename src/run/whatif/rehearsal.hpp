// A copy of the exchange, taken through a what-if's trades, prices and days by the engine itself.
#pragma once

#include <span>
#include <vector>

#include "engine/state/state.hpp"
#include "run/whatif/question.hpp"

namespace sheaf {

struct Rehearsal {
  State state;                 ///< at the end
  std::vector<Traded> trades;  ///< one for each ticket
  Events events;               ///< all that happened
};

/// Each ticket has its account and its price. The futures move at once, and stay there. No working order fills.
/// Throws BadInput for a trade that could not be booked.
Rehearsal rehearse(State state, Date date, std::span<const TrialTicket> tickets, const Shock& shock,
                   std::uint64_t seed);

}  // namespace sheaf
