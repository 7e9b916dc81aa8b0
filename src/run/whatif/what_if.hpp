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

/// Only the options that a book names are kept from CME's risk file. Unless this is empty, read the book again with
/// these as BookOptions::also_margined, and ask of those results. Throws BadInput.
std::vector<Instrument> options_to_margin(const Results& results, const WhatIfQuestion& question);

}  // namespace sheaf
