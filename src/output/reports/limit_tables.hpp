// Position limits as reports: limits.csv and limit_parts.csv.
#pragma once

#include <functional>
#include <string>

#include "output/reports/report_table.hpp"
#include "results/results.hpp"

namespace sheaf {

ReportTable limits_table(const Results& results);
ReportTable limit_parts_table(const Results& results);

/// What makes up the last day's positions, by person, commodity and month. An empty `person` means everyone.
void for_each_limit_part(const Results& results, std::string_view person,
                         const std::function<void(const LimitPart&)>& take);

}  // namespace sheaf
