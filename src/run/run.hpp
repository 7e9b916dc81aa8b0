// Takes a book through the exchange.
#pragma once

#include <functional>
#include <optional>

#include "import/book/book.hpp"
#include "results/accounting.hpp"
#include "results/reconcile/reconcile.hpp"
#include "results/results.hpp"

namespace sheaf {

struct RunOptions {
  std::optional<Date> through;
  std::uint64_t seed = 0;
  ReportSet reports = ReportSet::all;
  bool intraday = false;  ///< leave the last day open
  /// Told now and then the day in hand and the share done, from 0 to 1.
  std::function<void(Date, double)> progress;
  Accounting accounting;
};

/// Throws BadInput, with every row that could not be read or cannot be true.
Results run_book(const Book& book, const Rulebook& rules, const RunOptions& options);

/// Clears the book through the statement's last day, and compares the two. Throws BadInput as run_book does.
Reconciliation reconcile(const Book& book, const BrokerStatement& statement, const Rulebook& rules, std::uint64_t seed);

}  // namespace sheaf
