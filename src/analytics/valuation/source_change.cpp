#include "analytics/valuation/source_change.hpp"

#include <cmath>

#include "analytics/valuation/revalue.hpp"

namespace sheaf {

std::optional<SourceChange> source_change(const Modelled& before, const Modelled& now) {
  // With no time left every source says the same, and with no price there was no mark to move.
  if (before.mark.source == now.mark.source || !before.mark.spread || !now.mark.spread || now.option.years == 0)
    return std::nullopt;
  const Underlying& underlying = now.underlying;
  Shock since{.moves = {{underlying.leg1, now.option.f1 - before.option.f1}}, .date = now.mark.date};
  if (underlying.is_spread()) since.moves[underlying.leg2] = now.option.f2 - before.option.f2;
  // On the morning of expiry a day is still left.
  if (now.mark.date >= underlying.last_trading_day) since.date = underlying.last_trading_day - 1;
  const Premium move = now.mark.premium - underlying.premium_at(revalue(before, since).value / underlying.point_value);
  if (move.abs() < underlying.premium_at(in_quoted_unit(underlying.tick))) return std::nullopt;
  return SourceChange{before.mark.source, rounded(underlying.price_of(move), 4), move * Quantity(1)};
}

}  // namespace sheaf
