// What a restatement says of itself: when, why, which rows, and what came of it.
#pragma once

#include <string>
#include <vector>

#include "base/instrument.hpp"
#include "base/problem.hpp"

namespace sheaf {

/// `terms` is a change of the rules, the seed or the last day, and of no one row.
enum class RowChange : std::uint8_t { changed, added, removed, reordered, terms };
constexpr auto names_of(RowChange) { return std::array{"changed", "added", "removed", "reordered", "terms"}; }

struct RestatedRow {
  RowChange kind = RowChange::changed;
  Origin origin;
  std::vector<std::string> accounts;  ///< those that it names or named; none for a row such as a settlement
  std::string detail;

  SHEAF_FIELDS(kind, origin, accounts, detail)
};

struct RestatedCash {
  std::string account;
  Money before;
  Money after;

  SHEAF_FIELDS(account, before, after)
};

struct RestatedPosition {
  std::string account;
  Instrument instrument;
  Quantity before;
  Quantity after;

  SHEAF_FIELDS(account, instrument, before, after)
};

/// Balances and positions are those of the day that the ledger had reached, so that new days are no part of the change.
struct Restatement {
  Time time;  ///< when it was made, by the computer's clock
  std::string reason;
  std::string chain;  ///< in hex, as it was just before
  Date as_of;
  std::vector<RestatedRow> rows;
  std::vector<RestatedCash> cash;
  std::vector<RestatedPosition> positions;

  SHEAF_FIELDS(time, reason, chain, as_of, rows, cash, positions)
};

/// The last event of a restatement. Balances and positions may have changed with no other event to say so.
struct Restated {
  Time time;
  SHEAF_RECORD("restated", time)
};

}  // namespace sheaf
