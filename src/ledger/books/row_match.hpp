// Finds which rows of a book a ledger holds already.
#pragma once

#include <set>
#include <vector>

#include "engine/state/state.hpp"
#include "ledger/books/held_rows.hpp"
#include "ledger/books/row_changes.hpp"
#include "ledger/books/run_note.hpp"
#include "run/schedule.hpp"

namespace sheaf {

class RowMatch {
 public:
  /// Both must outlive this.
  RowMatch(const Book& book, const Schedule& schedule);

  /// Once. Returns where the cited rows now stand; one that is gone stays where `before` had it.
  MovedRows find(const HeldRows& held, const LedgerReader& reader, const MovedRows& before = {});

  /// Takes the differences that an earlier run accepted for none, and leaves in the note those that still stand.
  void overlook(ReadingNote& note);
  /// The same for one that is accepted now.
  void overlook(const RowDifference& difference, ReadingNote& note);

  /// Every row that was changed, removed, reordered, or added to what is past in `ledger`. A new row that has no date,
  /// or closes the next day, can act from now on. It is listed only if it is too late for that, or when `restating`.
  std::vector<RowDifference> differences(const State& ledger, bool restating = false) const;

  /// Rows that the ledger took later than a run of the whole book would have, such as an owner that came with a new
  /// day.
  std::int64_t taken_late() const { return taken_late_; }
  /// By turn in the schedule.
  const std::vector<bool>& held() const { return held_; }

 private:
  struct BookRowPrint {
    ShortDigest says{};
    const std::string* file = nullptr;
    Time time;
    std::uint32_t line = 0;
    bool is_trade = false;
  };

  /// The turn of each held row, or kGone.
  std::vector<std::size_t> turns_of(const HeldRows& held);
  void check_order(const HeldRows& held, const std::vector<std::size_t>& turns, const LedgerReader& reader);
  Origin origin_of(std::size_t turn) const { return {*rows_[turn].file, rows_[turn].line}; }

  static constexpr std::size_t kGone = SIZE_MAX;

  const Book& book_;
  const Schedule& schedule_;
  std::set<std::string> files_;
  LongVector<BookRowPrint> rows_;  ///< by turn
  std::vector<bool> held_;
  std::vector<PlacedRow> gone_;
  std::vector<RowDifference> reordered_;
  std::int64_t taken_late_ = 0;
};

/// Asked about each command of a schedule in turn, says whether a ledger has yet to take it. `held` must outlive it.
std::function<bool(const Command&)> new_commands(const std::vector<bool>& held, std::optional<Time> ledger_clock);

}  // namespace sheaf
