// Which days a run into a ledger covers.
#pragma once

#include <string>

#include "run/continue_run.hpp"

namespace sheaf {

/// A ledger cannot be taken back to an earlier moment, but by a restatement. Throws BadInput.
void check_not_past(const State& ledger, const std::string& file, const RunOptions& options, Date last_day);

/// One mistyped year would close every day until then. Throws BadInput.
void check_no_strays(const Book& book, const State& ledger, const RunOptions& options);

/// Where a server, or an earlier --through, has gone on past the book: the book's schedule through the ledger's day,
/// which is then not this run's to close.
std::optional<Schedule> schedule_to_ledgers_day(const Book& book, const Rulebook& rules, const State& ledger,
                                                Date last_day);

}  // namespace sheaf
