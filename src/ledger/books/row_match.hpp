// Finds which rows of a book a ledger holds already. A row is known by what it says, not by where it stands.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "engine/state/state.hpp"
#include "ledger/digest.hpp"
#include "ledger/wire.hpp"
#include "run/schedule.hpp"

namespace sheaf {

/// A command of a book, with its place and the time on the clock.
struct PlacedRow {
  Command command;
  Origin origin;
  Time time;
};

/// Says that the rows `now` are the rows `gone` changed, where they seem to be, and takes those out of both.
std::vector<Problem> changed_rows(std::vector<PlacedRow>& gone, std::vector<PlacedRow>& now);
/// Such as `trade (date 2025-06-03, side buy, ...)`.
std::string row_text(const PlacedRow& row);

class RowMatch {
 public:
  /// Both must outlive this.
  RowMatch(const Book& book, const Schedule& schedule);

  /// For each row of the ledger in turn: where it now stands in the book, if it does.
  std::optional<Origin> find(const Command& command, const Origin& origin, Time time);

  /// After the last `find`: every row that was changed, removed, reordered, or added to what is past in `ledger`.
  std::vector<Problem> differences(const State& ledger) const;

  /// Asked about each command of the schedule in turn, says whether the ledger has yet to take it.
  std::function<bool(const Command&)> new_commands(std::optional<Time> ledger_clock) const;

 private:
  struct Row {
    Digest says{};
    std::size_t turn = 0;  ///< among the schedule's rows
    const std::string* file = nullptr;
    std::int64_t line = 0;
  };
  struct LatestRequest {
    Time time;
    const Row* row = nullptr;
  };

  Digest digest_of_row(const Command& command, Time time);
  void check_order(const Command& command, Time time, const Row& row);

  const Book& book_;
  const Schedule& schedule_;
  wire::Encoder bytes_;
  std::set<std::string> files_;
  std::vector<Row> rows_;   ///< by what they say, and then by turn
  std::vector<bool> held_;  ///< by turn
  std::vector<PlacedRow> gone_;
  std::map<std::pair<std::string, Instrument>, LatestRequest> latest_requests_;
  std::vector<Problem> reordered_;
};

}  // namespace sheaf
