#pragma once

#include <filesystem>
#include <vector>

#include "reports/report_table.hpp"
#include "reports/results.hpp"

namespace sheaf {

/// Every table of the results' report set.
std::vector<ReportTable> report_tables(const Results& results);

/// Makes report.html. It is given from above, since the page is drawn from this layer.
using PageWriter = void (*)(const Results&, const TextWriter&);

/// Writes the results' report set, in place of any earlier run's. Other files in the folder stay. On any failure the
/// folder is left as it was, and BadInput says why.
void write_reports(const Results& results, const std::filesystem::path& folder, PageWriter write_page);

}  // namespace sheaf
