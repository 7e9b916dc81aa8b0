#pragma once

#include <span>
#include <string>

#include "analytics/limits/limit_history.hpp"

namespace sheaf {

/// Breaches before graces, and the latest first; at most `most` of them.
std::string excess_lines(std::span<const LimitExcess> excesses, std::size_t most);

}  // namespace sheaf
