// The main job: take a book through the exchange, as `sheaf run` does.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sheaf/report.hpp"
#include "sheaf/rules.hpp"
#include "sheaf/what_if.hpp"

namespace sheaf::v1 {

enum class Reports { all, clearing };

/// What the ambiguous name Corn-Wheat means in a book. Unless this or the book says, the name is refused.
enum class CornWheat { unsaid, corn_minus_wheat, wheat_minus_corn };

/// The flags of `sheaf run`. Set them by name, since later releases may add more.
struct RunOptions {
  std::optional<Date> through{};  ///< stop at the end of this day
  bool intraday = false;          ///< leave the last day open
  std::uint64_t seed = 0;         ///< of random assignment
  Reports reports = Reports::all;
  CornWheat corn_wheat = CornWheat::unsaid;
  Rules rules{};
};

enum class Lots { average, fifo };

/// `--from` and `--lots`. Neither changes a balance or a total profit.
struct Accounting {
  std::optional<Date> from{};  ///< report on the days from this one
  Lots lots = Lots::average;
};

/// Immutable, cheap to copy and safe to share between threads.
class SHEAF_API Results {
 public:
  Date first_day() const;
  Date last_day() const;
  /// What `sheaf run` prints, for people.
  std::string summary() const;
  std::vector<Problem> warnings() const;
  /// The orders and instructions that the rules refused.
  std::vector<Problem> refusals() const;

  /// Such as `cash`, for cash.csv.
  std::vector<std::string> report_names() const;
  /// Throws std::out_of_range for any other name.
  Report report(std::string_view name) const;

  /// The same run for a period, or with its lots matched otherwise. Throws BadInput.
  Results accounted(const Accounting& accounting) const;
  /// Changes nothing. Throws BadInput for a move or a trade that cannot be read or made.
  WhatIf what_if(const WhatIfOptions& options) const;

  /// Writes the files that `sheaf run --out` does. On a failure it throws BadInput and leaves the folder as it was.
  void write(const std::filesystem::path& folder) const;

 private:
  friend struct Internals;
  struct Data;
  explicit Results(std::shared_ptr<const Data> data) noexcept : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Runs a folder or a workbook. Throws BadInput, with every row that cannot be read or cannot be true.
SHEAF_API Results run(const std::filesystem::path& book, const RunOptions& options = {});

/// A file that is held in memory.
struct File {
  std::string name;  ///< such as `trades.csv`
  std::string bytes;
};

/// Runs them as if they were the files of a folder.
SHEAF_API Results run_files(std::vector<File> book, const RunOptions& options = {});

}  // namespace sheaf::v1
