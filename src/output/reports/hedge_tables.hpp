// The reports that say whether an account is hedged, and why its profit moved.
#pragma once

#include <vector>

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// hedge, attribution, attribution_prices and greeks.
std::vector<ReportTable> hedge_tables(const Results& results);

}  // namespace sheaf
