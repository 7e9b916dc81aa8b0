// Position limits as reports: limits.csv, limit_parts.csv and the terminal's lines.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "reports/report_table.hpp"
#include "reports/results.hpp"

namespace sheaf {

ReportTable limits_table(const Results& results);
ReportTable limit_parts_table(const Results& results);

/// What makes up the last day's positions, by person, commodity and month. An empty `person` means everyone.
void for_each_limit_part(const Results& results, std::string_view person,
                         const std::function<void(const LimitPart&)>& take);

/// Breaches before graces, and the latest first; at most `most` of them.
std::string excess_lines(std::span<const LimitExcess> excesses, std::size_t most);

}  // namespace sheaf
