#include "rulebook/price_slip.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

/// About ten times a usual day's move. Like any random walk's, it grows with the root of the days.
constexpr double kWidestDailyMove = 0.18;
/// No grain future has trebled, or lost two thirds, between two prices that a book would hold side by side.
constexpr double kWidestMove = 3;

/// In business days, and at least one. A year's worth already allows the widest move.
int steps_between(const Calendar& calendar, Date first, Date last) {
  int steps = 1;
  for (Date day = calendar.next_business_day(first); day < last && steps < 250; day = calendar.next_business_day(day))
    ++steps;
  return steps;
}

}  // namespace

double price_ratio(Price one, Price other) {
  return in_quoted_unit(std::max(one, other)) / in_quoted_unit(std::min(one, other));
}

bool is_far_from(const Future& future, const Calendar& calendar, PriceOn price, PriceOn neighbour) {
  const double ratio = price_ratio(price.price, neighbour.price);
  if (ratio < 1.1) return false;
  if (ratio > kWidestMove) return true;
  const int days = steps_between(calendar, std::min(price.date, neighbour.date), std::max(price.date, neighbour.date));
  const bool wide = ratio > 1 + kWidestDailyMove * std::sqrt(days);
  const auto& limit = future.terms.on(std::max(price.date, neighbour.date)).daily_limit;
  if (!limit) return wide;
  // A limit is raised by half after a day that reaches it, and has been raised so twice running.
  const Price move = (price.price - neighbour.price).abs();
  return move * 2 > *limit * days * (wide ? 3 : 6);
}

std::optional<std::string> slip_of_scale(Price price, Price neighbour, const Unit& unit) {
  const double ratio = price_ratio(price, neighbour);
  const bool high = price > neighbour;
  for (const std::int64_t scale : {10, 100, 1'000, 10'000}) {
    if (ratio < 0.6 * static_cast<double>(scale) || ratio > 1.6 * static_cast<double>(scale)) continue;
    const Price meant = high ? Price(price.units() / scale) : price * scale;
    const bool in_cents = unit.quoted_in == Denomination::cents;
    if (scale == 100 && high != in_cents)
      return fmt::format("it may be in {}, for {} {}", in_cents ? "dollars" : "cents", meant, unit.words());
    return fmt::format("its decimal point may be in the wrong place, for {}", meant);
  }
  return std::nullopt;
}

Refusal doubtful_price(std::string_view what, Price price, std::string_view against,
                       const std::optional<std::string>& slip, std::string field) {
  return {.reason = fmt::format("{} {}, far from {}: {}", what, price, against,
                                slip.value_or("a digit may be mistyped, or it may be another contract's price")),
          .mend = "it is booked as written; check the price",
          .field = std::move(field)};
}

}  // namespace sheaf
