// The stress as the page shows it: what the futures and options would gain, and beside that what the grain would.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "output/page/view.hpp"

namespace sheaf::page {

/// The change in worth as two legs move: a row for each move of leg 1, and a column for each of leg 2.
struct StressMap {
  std::string leg1;
  std::string leg2;
  std::vector<Price> moves;
  std::vector<Price> across;
  std::vector<Money> changes;
  std::vector<Money> grain;

  SHEAF_FIELDS(leg1, leg2, moves, across, changes, grain)
};

/// One thing that moves, by each of several amounts.
struct StressRow {
  std::string subject;             ///< `volatility`, or `corn through 2025-07`
  std::vector<std::string> moves;  ///< `+25%` of each volatility, `-0.1` on each correlation, or `+10` on a price
  std::vector<Money> changes;
  std::vector<Money> grain;

  SHEAF_FIELDS(subject, moves, changes, grain)
};

struct StressShown {
  std::vector<StressMap> maps;
  std::vector<StressRow> rows;
  std::int64_t unmodelled = 0;  ///< the most positions that any scenario had to count at their intrinsic value

  SHEAF_FIELDS(maps, rows, unmodelled)
};

/// `valued` may be null. What changes nothing is left out.
StressShown stress_shown(const View& view, const AccountValuation* valued, std::span<const AccountHedge> grain);

}  // namespace sheaf::page
