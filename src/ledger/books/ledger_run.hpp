// A book taken into a ledger, and the reports of a ledger.
#pragma once

#include "ledger/ledger.hpp"
#include "run/run.hpp"

namespace sheaf {

/// Holds an old ledger from the start, so that the book is read under its rules. Makes a new one only for a good book.
class LedgerRun {
 public:
  LedgerRun(std::filesystem::path file, LedgerOptions options);

  const Rulebook& rules() const { return rules_; }
  std::int64_t entries_added() const { return entries_added_; }

  /// `run_book`, adding the rows that the ledger lacks; the seed is the ledger's. Every row is tried before the first
  /// is written, so a bad book leaves the ledger as it was.
  Results run(const Book& book, const std::string& book_name, RunOptions options);

 private:
  void create();

  std::filesystem::path file_;
  LedgerOptions options_;
  std::optional<Ledger> ledger_;
  Rulebook rules_;
  std::int64_t entries_added_ = 0;
};

/// From the stored events alone, as of one moment. Throws BadInput if the ledger's clock has never been set.
Results results_of_ledger(const std::filesystem::path& file, ReportSet reports);

}  // namespace sheaf
