#pragma once

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// margin.csv: a row for each day, account and combined commodity.
ReportTable margin_table(const Results& results);
/// equity.csv: each account against its requirement, day by day.
ReportTable equity_table(const Results& results);

}  // namespace sheaf
