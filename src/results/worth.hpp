// What the book is worth on its last day.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/results.hpp"

namespace sheaf {

struct AccountWorth {
  std::string account;
  Money realised;
  Money open;
  Money fees;
  Money total;
  Money change;  ///< on the last day
  Money option_value;
  std::vector<LegDelta> deltas;

  SHEAF_FIELDS(account, realised, open, fees, total, change, option_value, deltas)
};

/// How many of the series open on the last day have their mark from one source.
struct SourceCount {
  MarkSource source = MarkSource::none;
  std::int64_t series = 0;

  SHEAF_FIELDS(source, series)
};

struct Worth {
  Date date;
  std::vector<SourceCount> marks;
  std::vector<AccountWorth> accounts;  ///< by name
  std::vector<Mark> flagged;  ///< of that day: a stale settlement was passed over, or a change of source moved the mark
  std::vector<EarlyExercise> early_exercises;
  bool lacks_volatility = false;  ///< an option with time to run is marked at its intrinsic value

  SHEAF_FIELDS(date, marks, accounts, flagged, early_exercises, lacks_volatility)
};

AccountWorth worth_of(const AccountValuation& account, Date date);

/// Nothing in ReportSet::clearing.
std::optional<Worth> summarise_worth(const Results& results);

}  // namespace sheaf
