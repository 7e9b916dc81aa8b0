// From what a broker or a user says of an option to the one name that Sheaf gives it.
#pragma once

#include <optional>
#include <string_view>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// Null for a future that has none, such as a mini.
const Product* standard_option(const Rulebook& rules, const Future& future);

/// The option on one future that ends on `day`: the standard one, or else a weekly. So a broker's date is taken as
/// given, whatever its code. `underlying` is the future's month, which tells a new-crop option from the others.
Checked<ProductMonth> option_ending_on(const Rulebook& rules, const Future& future, Date day,
                                       std::optional<Month> underlying = {});

/// A calendar spread that names both legs goes under the code that the Exchange has for that pair, if it has one.
ProductMonth under_own_code(const Rulebook& rules, const Product& product, OptionMonth month);

struct MonthAndWeek {
  Month month;
  int week = 0;
};

/// `2025-09-W5`, or CME's `202509w5`.
std::optional<MonthAndWeek> parse_week(std::string_view text);

}  // namespace sheaf
