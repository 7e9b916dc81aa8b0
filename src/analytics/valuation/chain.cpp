#include "analytics/valuation/chain.hpp"

#include <algorithm>
#include <set>

#include "analytics/valuation/marks.hpp"
#include "base/sorting.hpp"
#include "rulebook/ladder.hpp"

namespace sheaf {
namespace {

constexpr int kStrikesEachSide = 10;
constexpr int kMonthsAhead = 24;

/// A book that begins late has missed the strikes listed before it, but the Exchange settles those too.
std::set<Strike> strikes_listed(const Prices& prices, const ListedMonth& month, Date date) {
  std::set<Strike> strikes;
  for (const auto& [strike, listing] : month.strikes) strikes.insert(strike);
  for (const auto& [series, days] : settled_in(prices, month.terms.name)) {
    if (!days.empty() && days.begin()->first <= date) strikes.insert(series.strike);
  }
  return strikes;
}

/// For a product whose strikes Sheaf does not list. Returns the one nearest the money.
std::optional<Strike> add_unlisted_strikes(const ClearingHouse& house, const MonthModel& model, Strike interval,
                                           std::set<Strike>& strikes) {
  if (strikes.empty() && model.prices) {
    for (int step = -kStrikesEachSide; step <= kStrikesEachSide; ++step) {
      const Strike strike = at_the_money(model.prices->spread(), interval) + interval * step;
      if (strike.is_positive() || model.underlying.is_spread()) strikes.insert(strike);
    }
  }
  for (const Holders* holders : house.positions.in_month(model.underlying.name))
    strikes.insert(holders->instrument().strike);
  if (!model.prices || strikes.empty()) return std::nullopt;
  return std::ranges::min(strikes, {},
                          [&](Strike strike) { return (as_price(strike) - model.prices->spread()).abs(); });
}

}  // namespace

std::vector<MonthTerms> months_to_show(const Rulebook& rules, const ClearingHouse& house, const Product& product,
                                       Date date) {
  std::vector<MonthTerms> months;
  const auto add = [&](const ProductMonth& name, bool needs_price) {
    const auto terms = terms_of(rules, house, name);
    if (terms && terms->last_trading_day >= date &&
        (!needs_price || leg_prices(house.prices, underlying_of(*terms), date)))
      months.push_back(*terms);
  };
  std::set<ProductMonth> known;
  for (const auto& [name, month] : house.months) known.insert(name);
  for (const auto& [series, days] : house.prices.options) known.insert(series.product_month());
  for (const ProductMonth& name : known) {
    if (name.product == product.id) add(name, false);
  }
  if (months.empty()) {
    for (int ahead = 0; ahead <= kMonthsAhead; ++ahead) add({product.id, {date.month() + ahead}}, true);
  }
  sort_stably(months, {}, &MonthTerms::last_trading_day);
  return months;
}

Chain chain_of(const Rulebook& rules, const ClearingHouse& house, const ListedMonth& month, Date date) {
  const MonthTerms& terms = month.terms;
  MonthModels models(rules, house, date);
  const MonthModel& model = *models.of(terms.name);
  Chain chain{.month = terms.name,
              .date = date,
              .last_trading_day = terms.last_trading_day,
              .leg1 = terms.leg1,
              .leg2 = terms.leg2,
              .rate = model.rate,
              .unit = terms.specification.unit};
  if (model.prices) {
    chain.leg1_price = model.prices->leg1;
    if (terms.has_two_legs()) chain.leg2_price = model.prices->leg2;
    chain.spread = model.prices->spread();
    chain.priced_on = model.prices->date;
  }
  const Product& product = *rules.product(terms.name.product);
  const Strike interval = product.terms.on(date).strikes.interval;
  std::set<Strike> strikes = strikes_listed(house.prices, month, date);
  std::optional<Strike> money;
  if (!product.is_listed()) {
    money = add_unlisted_strikes(house, model, interval, strikes);
  } else if (chain.spread) {
    money = at_the_money(*chain.spread, interval);
  }

  std::vector<Instrument> series;
  for (const Strike strike : strikes) {
    for (const Right right : {Right::call, Right::put})
      series.push_back({terms.name.product, terms.name.month, right, strike});
  }
  const std::vector<Modelled> marked = mark_month(model, house.prices, series);
  const auto open_interest = [&](const Instrument& each) {
    const Holders* holders = house.positions.find(each);
    return holders == nullptr ? Quantity() : holders->open_interest();
  };
  for (std::size_t call = 0; call < series.size(); call += 2) {
    const Strike strike = series[call].strike;
    chain.rows.push_back({strike, strike == money, marked[call].mark, marked[call + 1].mark,
                          open_interest(series[call]), open_interest(series[call + 1])});
  }
  return chain;
}

}  // namespace sheaf
