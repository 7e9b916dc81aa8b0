// The main job: take a book through the exchange.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "formats/book.hpp"
#include "reports/results.hpp"

namespace sheaf {

struct RunOptions {
  std::optional<Date> through;
  std::uint64_t seed = 0;
  ReportSet reports = ReportSet::all;
  bool intraday = false;  ///< leave the last day open
  /// Told now and then the day in hand and the share done, from 0 to 1.
  std::function<void(Date, double)> progress;
};

/// Throws BadInput, with every row that could not be read or cannot be true.
Results run_book(const Book& book, const Rulebook& rules, const RunOptions& options);

/// Every report of the results' set, the page included. On any failure the folder is left as it was: BadInput says why.
void write_reports(const Results& results, const std::filesystem::path& folder);

/// The built-in rules under every `.toml` file of a folder, taken in the order of their names. Throws BadInput.
Rulebook load_rules(const std::optional<std::filesystem::path>& folder);

}  // namespace sheaf
