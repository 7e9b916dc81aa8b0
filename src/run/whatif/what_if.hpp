// What would become of a book under moved prices, a change of volatility, a later date and trial trades.
#pragma once

#include <optional>
#include <vector>

#include "results/results.hpp"
#include "results/what_if.hpp"
#include "run/whatif/question.hpp"

namespace sheaf {

/// The results are of ReportSet::all, and are not changed. With `visible`, the answer tells nothing of any other
/// account. Throws BadInput for a question that cannot be read, or a trade that could not be made.
WhatIf what_if(const Results& results, const WhatIfQuestion& question,
               const std::optional<std::vector<AccountId>>& visible = std::nullopt);

}  // namespace sheaf
