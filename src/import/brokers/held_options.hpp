// Each option that an account of the book has held, with all that any file says became of it.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "import/brokers/tally.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// What the rows of one day say. Zero lots: a row says that it happened, and not to how many.
struct DaysOutcome {
  std::optional<Quantity> delivered, expired;
  bool is_removed = false;  ///< for a cause that is not given
  /// The user's own instruction or notice, which the book has already.
  std::optional<Quantity> delivered_by_user, abandoned_by_user;
  Date listed_by = Date::earliest();
  std::optional<RowPlace> place;  ///< of the broker's first row
};

struct HeldOption {
  const MonthTerms* terms = nullptr;
  std::map<Date, Quantity> changes;  ///< by trades and by what was carried in
  std::map<Date, DaysOutcome> outcomes;
};

struct HeldOptions {
  std::map<ProductMonth, std::optional<MonthTerms>> months;
  std::map<std::pair<std::string, Instrument>, HeldOption> by_account_and_series;
};

/// Those that the broker's rows name, and with `all` every other too. Rows that overlap count once, and their fees are
/// added to the book as charges.
HeldOptions held_options(Book& book, const Rulebook& rules, RowTally& tally, bool all);

}  // namespace sheaf
