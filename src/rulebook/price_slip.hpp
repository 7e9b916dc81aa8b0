// Telling a mistyped price from a market's move. The thresholds are Sheaf's own: docs/reference/safety.md gives them.
#pragma once

#include <optional>
#include <string>

#include "rulebook/rulebook.hpp"

namespace sheaf {

struct PriceOn {
  Date date;
  Price price;
};

/// The larger over the smaller. Both are positive.
double price_ratio(Price one, Price other);

/// Whether the future could hardly have had both prices, given the days between them and its daily limit.
bool is_far_from(const Future& future, const Calendar& calendar, PriceOn price, PriceOn neighbour);

/// The slip of the decimal point or the unit that would make `price` of one like `neighbour`, if any would.
std::optional<std::string> slip_of_scale(Price price, Price neighbour, const Unit& unit);

/// `what` is as in `ZWN2025 settles at`, and `against` as in `its settlement of 540 on 2025-06-16`.
Refusal doubtful_price(std::string_view what, Price price, std::string_view against,
                       const std::optional<std::string>& slip, std::string field);

}  // namespace sheaf
