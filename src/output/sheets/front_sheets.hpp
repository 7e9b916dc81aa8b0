#pragma once

#include <vector>

#include "output/reports/sheet_rows.hpp"
#include "results/results.hpp"

namespace sheaf {

/// Of the user's own accounts, without MARKET. The results are of ReportSet::all.
std::vector<ReportSheet> front_sheets(const Results& results);

}  // namespace sheaf
