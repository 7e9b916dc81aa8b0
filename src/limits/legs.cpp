#include "limits/legs.hpp"

#include <algorithm>

namespace sheaf {
namespace {

Month delivery_month_from(const Future& future, Month month) {
  for (int ahead = 0; ahead < 12; ++ahead) {
    const std::vector<int>& months = future.terms_of(month + ahead).months;
    if (std::ranges::find(months, (month + ahead).number()) != months.end()) return month + ahead;
  }
  return month;
}

Checked<LimitLegs> legs_of_future(const Rulebook& rules, const Instrument& instrument) {
  const auto future = future_of(rules, instrument.contract());
  if (!future) return std::unexpected(future.error());
  if (instrument != Instrument::of(instrument.contract()))
    return refuse("", "a future has one month and no strike", "leave the rest empty", "month");
  const Month month = instrument.month.leg1;
  return LimitLegs{
      instrument, {(*future)->full_size(), month}, {}, last_trading_day(**future, month, rules.calendar())};
}

Checked<LimitLegs> legs_of_other_option(const Rulebook& rules, const OtherOption& option, Instrument series) {
  const Future& future = *option.future;
  const OptionMonth month = series.month;
  const Date last_day = last_trading_day(month.leg1, rules.calendar());
  series.product = option.code;
  if (!option.calendar_spread) {
    if (month.leg2.is_set()) return refuse("", "a standard option has one month", "write it like 2011-07", "month");
    // A serial option is on the next future.
    return LimitLegs{series, {future.code, delivery_month_from(future, month.leg1)}, {}, last_day};
  }
  const Contract near{future.code, month.leg1};
  const Contract far{future.code, month.leg2.is_set() ? month.leg2 : delivery_month_from(future, month.leg1 + 1)};
  for (const Contract& leg : {near, far}) {
    if (const auto known = future_of(rules, leg); !known) return std::unexpected(known.error());
  }
  if (far.month <= near.month)
    return refuse("", "a calendar spread's second month must be the later", "write it like 2011-07/2011-12", "month");
  return LimitLegs{series, near, far, last_day};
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
      return legs_of_other_option(rules, *other, instrument);
  }
  return legs_of_spread_option(rules, house, instrument);
}

}  // namespace sheaf
