// Every file that a run gives its user.
#pragma once

#include <string>
#include <vector>

#include "base/tasks.hpp"
#include "output/reports/report_table.hpp"
#include "output/reports/sheet_rows.hpp"
#include "results/results.hpp"

namespace sheaf {

inline constexpr const char* kWorkbookName = "report.xlsx";
inline constexpr const char* kPageName = "report.html";
inline constexpr std::string_view kStatementFolder = "statements";
inline constexpr std::string_view kNoticeFolder = "assignment-notices";

/// Where the files go. Tasks that run side by side call it at once.
class ReportSink {
 public:
  virtual ~ReportSink() = default;

  /// `name` is relative, and may have a subfolder.
  virtual void write(const std::string& name, const std::function<void(const TextWriter&)>& fill) = 0;
  /// Given as sheets, since the library that packs them needs a disk.
  virtual void write_workbook(std::vector<ReportSheet> sheets) = 0;
};

/// Every table of the results' report set.
std::vector<ReportTable> report_tables(const Results& results);

struct ReportLayout {
  std::string file;  ///< `cash.csv`
  std::vector<ReportColumn> columns;
};

/// Of every CSV report that any run may write.
std::vector<ReportLayout> report_layouts(const Rulebook& rules);

void write_reports(const Results& results, ReportSink& out, TaskRunner run = run_in_turn);

}  // namespace sheaf
