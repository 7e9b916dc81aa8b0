#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// marks, pnl, values, deltas, stress and preview.
std::vector<ReportTable> valuation_tables(const Results& results);

/// A model's value, already rounded, with no needless zeros. Empty where there is none.
std::string model_number(std::optional<double> value);

}  // namespace sheaf
