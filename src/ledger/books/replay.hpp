// An edition of a ledger, read back into a state and a record of its events.
#pragma once

#include "ledger/books/held_rows.hpp"
#include "ledger/books/run_note.hpp"
#include "run/continue_run.hpp"

namespace sheaf {

struct Replayed {
  RunSoFar so_far;
  HeldRows held;
  bool was_served = false;  ///< it has an entry that no run of a book made
  bool has_traded = false;  ///< a venue has taken an order in it, or busted a fill
};

/// Made by a venue or its operator. A run gives the clock's moves no origin.
inline bool is_live(const Sender& sender) { return !sender.from_book && !sender.origin.file.empty(); }

/// Makes the entry's events cite its row where `moved` says that it now stands. Returns whether any cites it.
bool cite_where_it_stands(Entry& entry, const MovedRows& moved);

Replayed replay_edition(const LedgerReader& reader, const Edition& edition, const MovedRows& moved, ReportSet reports);

}  // namespace sheaf
