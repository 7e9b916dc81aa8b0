// Works out what a book would make of a ledger's past. It writes nothing.
#pragma once

#include "ledger/books/replay.hpp"
#include "ledger/books/retelling.hpp"
#include "ledger/books/row_match.hpp"

namespace sheaf {

/// A ledger as it stands. Its clock has been set.
struct LedgerPast {
  const LedgerReader& reader;
  const Edition& edition;
  const Replayed& replayed;

  const State& state() const { return replayed.so_far.state; }
};

/// Adds to `to` each account's balance and positions that differ.
void compare_accounts(const State& before, const State& after, Restatement& to);

/// Every member may throw BadInput, for a book that cannot be true.
class Restater {
 public:
  /// The book has been read under `terms`. It and `past` must outlive this.
  Restater(const LedgerPast& past, const Book& book, LedgerTerms terms, RunOptions options);

  /// The clearing results of the whole book, new days and all. Ask for them first: they find the book's errors.
  Results outcome();
  /// All but its time and reason. It has no rows where there is nothing to restate.
  Restatement difference();
  /// For a ledger that was served, it ends where the ledger did, so that clients are told of what follows.
  EntryGroup history();

 private:
  LedgerReach new_reach() const;
  Retelling retold_until_reach(EntryGroup* history, std::vector<bool>& due) const;
  std::vector<RestatedRow> changes_of_terms() const;

  LedgerPast past_;
  const Book& book_;
  LedgerTerms terms_;
  Rulebook rules_;
  RunOptions options_;
  Schedule own_schedule_;
  std::optional<Schedule> longer_schedule_;
  const Schedule& schedule_;  ///< the longer of those
  VenueRecord venue_;
  std::vector<RowDifference> differences_;
  std::int64_t taken_late_ = 0;
  std::vector<bool> due_;  ///< by turn, the rows that belong to the ledger's past
};

}  // namespace sheaf
