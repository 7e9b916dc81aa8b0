// The main job: from files in memory to results in memory, with no disk, database, socket or thread.
#pragma once

#include <vector>

#include "output/reports/sheet_rows.hpp"
#include "run/run.hpp"

namespace sheaf {

struct JobOutput {
  Results results;
  std::vector<NamedBytes> files;      ///< the CSV reports, the statements and the page
  std::vector<ReportSheet> workbook;  ///< the sheets of report.xlsx
};

/// What a caller with a screen may add.
struct JobDisplay {
  std::string book;                    ///< its name in the reports
  std::function<void(Book&)> on_read;  ///< before it is run, and whether or not it has errors
  std::function<void()> on_cleared;    ///< before the reports are made
};

/// Reads the files as a book, runs it and makes its reports. Throws BadInput.
JobOutput run_job(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& reading = {},
                  const RunOptions& running = {}, const JobDisplay& display = {});

/// The job's first step alone. Throws BadInput only where there is no book at all.
Book read_book(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options = {});

/// So that reports left among a book's files are not read as more of it.
BookOptions with_own_reports(BookOptions options, const Rulebook& rules);

}  // namespace sheaf
