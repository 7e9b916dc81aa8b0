#pragma once

#include <optional>
#include <string_view>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// When something that a user has named ends.
struct NamedExpiry {
  Date last_trading_day;
  std::optional<MonthTerms> option;
  std::optional<Contract> future;

  /// The names of the futures that an option is on, or of a future itself.
  std::vector<std::string> legs() const;
};

/// Of an option, a future or, with no product, the standard grain option. `month` is `2012-09`, or `2012-09/2012-07`
/// to name both legs, or `2025-09-W5` with the name that a weekly's weeks share.
Checked<NamedExpiry> named_expiry(const Rulebook& rules, std::optional<std::string_view> product,
                                  std::string_view month);

/// Whether `named_expiry` can read this month.
bool is_named_month(std::string_view month);

}  // namespace sheaf
