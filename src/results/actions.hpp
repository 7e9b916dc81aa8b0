// What must be done by the end of the next trading day.
#pragma once

#include <string>
#include <vector>

#include "results/results.hpp"

namespace sheaf {

/// A line for each, the most pressing first.
std::vector<std::string> actions_due(const Results& results);

}  // namespace sheaf
