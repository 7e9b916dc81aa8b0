#include "analytics/limits/legs.hpp"

namespace sheaf {
namespace {

Checked<LimitLegs> legs_of_future(const Rulebook& rules, const Instrument& instrument) {
  const auto future = future_of(rules, instrument.contract());
  if (!future) return std::unexpected(future.error());
  if (instrument != Instrument::of(instrument.contract()))
    return refuse("", "a future has one month and no strike", "leave the rest empty", "month");
  const Month month = instrument.month.leg1;
  return LimitLegs{
      instrument, {(*future)->full_size(), month}, {}, last_trading_day(**future, month, rules.calendar())};
}

}  // namespace

Checked<LimitLegs> limit_legs(const Rulebook& rules, const ClearingHouse& house, const Instrument& instrument) {
  if (!instrument.is_option()) return legs_of_future(rules, instrument);
  const auto terms = terms_of(rules, house, instrument.product_month());
  if (!terms) return std::unexpected(terms.error());
  return LimitLegs{{terms->name.product, terms->name.month, instrument.right, instrument.strike},
                   terms->leg1,
                   terms->has_two_legs() ? std::optional(terms->leg2) : std::nullopt,
                   terms->last_trading_day};
}

}  // namespace sheaf
