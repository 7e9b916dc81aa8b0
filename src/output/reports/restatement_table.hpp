#pragma once

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

/// For each restatement of a ledger, a row for each row that changed and for each balance and position that did.
ReportTable restatements_table(const Results& results);

}  // namespace sheaf
