// The reports of the market: docs/reference/reports.md describes their columns.
#pragma once

#include <vector>

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

ReportTable fills_table(const Results& results);

/// order_status, market_days and market_data, which a book without orders goes without.
std::vector<ReportTable> market_tables(const Results& results);

}  // namespace sheaf
