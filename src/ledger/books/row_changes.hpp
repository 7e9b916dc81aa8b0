// How a book differs from a ledger, row by row, and in words.
#pragma once

#include <optional>
#include <vector>

#include "engine/records/events.hpp"
#include "ledger/digest.hpp"

namespace sheaf {

/// A command of a book, with its place and the time on the clock.
struct PlacedRow {
  Command command;
  Origin origin;
  Time time;
  ShortDigest says{};
  std::size_t turn = 0;  ///< among the schedule's rows, for a row of the book
  bool is_due = false;   ///< a row of the book that is for a day which the ledger has reached, or for no day
};

struct RowDifference {
  RowChange kind = RowChange::changed;
  std::optional<PlacedRow> before;  ///< as the ledger has it
  std::optional<PlacedRow> now;     ///< as the book has it
  std::string why;                  ///< such as `quantity was 6 and is now 7`
  bool only_fills_in = false;       ///< every field that has changed was empty

  const PlacedRow& row() const { return now ? *now : before.value(); }
};

/// Says that the rows `now` are the rows `gone` changed, where they seem to be, and takes those out of both.
std::vector<RowDifference> changed_rows(std::vector<PlacedRow>& gone, std::vector<PlacedRow>& now);

/// Such as `trade (date 2025-06-03, side buy, ...)`.
std::string row_text(const PlacedRow& row);
/// As a run without --restate refuses it.
Problem problem_of(const RowDifference& difference);
RestatedRow restated_row(const RowDifference& difference);

}  // namespace sheaf
