#include "analytics/limits/legs.hpp"

#include "analytics/valuation/month_model.hpp"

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

Checked<LimitLegs> legs_of_other_option(const Rulebook& rules, const ClearingHouse& house, const OtherOption& option,
                                        Instrument series) {
  series.product = option.code;
  const OptionMonth month = series.month;
  if (month.leg2.is_set() && !option.calendar_spread)
    return refuse("", "a standard option has one month", "write it like 2011-07", "month");
  const Underlying underlying = underlying_of(rules, house, series.product_month()).value();
  if (!underlying.is_spread()) return LimitLegs{series, underlying.leg1, {}, underlying.last_trading_day};
  if (underlying.leg2.month <= underlying.leg1.month)
    return refuse("", "a calendar spread's second month must be the later", "write it like 2011-07/2011-12", "month");
  return LimitLegs{series, underlying.leg1, underlying.leg2, underlying.last_trading_day};
}

Checked<LimitLegs> legs_of_spread_option(const Rulebook& rules, const ClearingHouse& house, Instrument series) {
  const Product* known = rules.product(series.product);
  const auto product = known != nullptr ? known : rules.named(series.product.text());
  if (!product) return std::unexpected(product.error());
  series.product = (*product)->id;
  series.month = (*product)->canonical(series.month);
  const ListedMonth* listed = house.month(series.product_month());
  const auto terms = listed != nullptr ? listed->terms : month_terms(rules, **product, series.month);
  if (!terms) return std::unexpected(terms.error());
  return LimitLegs{series, terms->leg1, terms->leg2, terms->last_trading_day};
}

}  // namespace

Checked<LimitLegs> limit_legs(const Rulebook& rules, const ClearingHouse& house, const Instrument& instrument) {
  if (!instrument.is_option()) return legs_of_future(rules, instrument);
  if (!instrument.month.leg1.is_set()) return refuse("", "the month is missing", "write it like 2011-07", "month");
  if (rules.product(instrument.product) == nullptr) {
    if (const auto other = rules.find_other_option(instrument.product.text()))
      return legs_of_other_option(rules, house, *other, instrument);
  }
  return legs_of_spread_option(rules, house, instrument);
}

}  // namespace sheaf
