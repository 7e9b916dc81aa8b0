// The strikes that a month lists of its own accord (xx01.E).
#pragma once

#include <span>
#include <vector>

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// The strike nearest the spread; midway takes the larger.
Strike at_the_money(Price spread, Strike interval);

/// Ascending.
std::vector<Strike> opening_ladder(Price spread, const StrikeTerms& terms);

/// The rules set no such bound, but without one a settlement typed ten times too large lists a thousand strikes.
inline constexpr int kMostStrikesAddedToASide = 60;

// The strikes by which an ascending ladder grows in one day.
std::vector<Strike> growth_by_settlement(std::span<const Strike> ladder, Price spread, const StrikeTerms& terms);
/// Only the day's lowest and highest trade matter, since each is repeated until it adds no more.
std::vector<Strike> growth_by_spread_trades(std::span<const Strike> ladder, Price lowest, Price highest,
                                            const StrikeTerms& terms);

/// Refuses a strike between the intervals, or beyond any price.
Checked<> check_strike(const Product& product, Strike strike, Date date);

}  // namespace sheaf
