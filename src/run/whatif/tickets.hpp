// Which accounts a what-if is about, and whose its trial trades are.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analytics/valuation/day_view.hpp"
#include "results/results.hpp"
#include "run/whatif/question.hpp"

namespace sheaf {

// These throw BadInput.

/// By name. An account that is not visible is refused as one that does not exist is.
std::vector<AccountId> accounts_asked_about(const Accounts& accounts, const std::optional<std::string>& name,
                                            const std::optional<std::vector<AccountId>>& visible);

/// Each with its account, and its price: where none is given, the mark to the nearest tick.
std::vector<TrialTicket> completed_tickets(const Results& results, const WhatIfQuestion& question,
                                           std::span<const AccountId> accounts, DayView& day);

}  // namespace sheaf
