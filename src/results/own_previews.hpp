// An expiry as some accounts may foresee it. The full preview would tell a short what the longs have instructed, and
// how the real draw will fall.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "results/results.hpp"

namespace sheaf {

/// Without the instructions and notices of any other account.
ClearingHouse as_known_to(ClearingHouse house, std::span<const AccountId> accounts);

/// For a draw that says nothing of the real one.
std::uint64_t stand_in_seed(const Results& results);

/// The results' previews, for these accounts alone and from what they know.
std::vector<MonthPreview> own_previews(const Results& results, std::span<const AccountId> accounts);

}  // namespace sheaf
