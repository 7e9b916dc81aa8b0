// The accountant's reports, and any report cut down to a period.
#pragma once

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// Each account from its opening balance to its closing one.
ReportTable balances_table(const Results& results);
/// It has rows only where lots are matched first in, first out.
ReportTable lots_table(const Results& results);

/// Leaves out the rows of a dated report that come before the results' period.
ReportTable within_period(const Results& results, ReportTable table);

}  // namespace sheaf
