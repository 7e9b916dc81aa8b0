// A book taken into a ledger: its new rows added, or its past restated.
#pragma once

#include "ledger/books/ledger_report.hpp"
#include "ledger/books/rereading.hpp"
#include "ledger/ledger.hpp"
#include "run/run.hpp"

namespace sheaf {

/// A book that is yet to be read, since it is the ledger that says under which rules.
struct UnreadBook {
  std::string name;
  std::function<Book(const Rulebook&)> read;
  FileBytes bytes;
};

/// Names this release in the ledgers that it writes.
std::string this_release();

struct LedgerUse {
  bool restates = false;  ///< so other rules or another seed are not refused, and a missing ledger is
  bool dry_run = false;   ///< the ledger is only read
  std::string release = this_release();
};

/// Holds an old ledger from the start. Makes a new one only for a good book. Every row is tried before the first is
/// written, so a bad book, for which these throw BadInput, leaves the ledger as it was.
class LedgerRun {
 public:
  LedgerRun(std::filesystem::path file, LedgerOptions options, LedgerUse use = {});

  /// `run_book`, adding the rows that the ledger lacks; the seed is the ledger's.
  Results run(const UnreadBook& book, RunOptions options);
  /// The same for a book that has been read under `rules()`.
  Results run(const Book& book, const std::string& book_name, RunOptions options);

  /// Takes a book that differs in the ledger's past, under the present rules, in one commit. Follow it with `run`.
  /// Nothing, and no commit, if there is nothing to restate.
  std::optional<Restatement> restate(const UnreadBook& book, const RunOptions& options, std::string reason, Time now);

  Rulebook rules() const;
  /// By the last `run`; in a dry run, the rows that it would add.
  std::int64_t entries_added() const { return entries_added_; }
  /// After `run`: the ledger keeps an earlier release's reading or rules, and this one would give other figures.
  bool is_behind() const { return is_behind_; }

 private:
  void create();

  std::filesystem::path file_;
  LedgerOptions options_;
  LedgerUse use_;
  std::optional<Ledger> ledger_;
  std::optional<LedgerReader> reader_;
  std::int64_t entries_added_ = 0;
  bool is_behind_ = false;
};

}  // namespace sheaf
