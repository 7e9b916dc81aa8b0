#include "analytics/valuation/chain.hpp"

#include <set>

#include "analytics/valuation/marks.hpp"
#include "rulebook/ladder.hpp"

namespace sheaf {
namespace {

/// A book that begins late has missed the strikes listed before it, but the Exchange settles those too.
std::set<Strike> strikes_shown(const ClearingHouse& house, const ListedMonth& month, Date date) {
  std::set<Strike> strikes;
  for (const auto& [strike, listing] : month.strikes) strikes.insert(strike);
  for (const Holders* holders : house.positions.in_month(month.terms.name))
    strikes.insert(holders->instrument().strike);
  for (const auto& [series, days] : settled_in(house.prices, month.terms.name)) {
    if (!days.empty() && days.begin()->first <= date) strikes.insert(series.strike);
  }
  return strikes;
}

}  // namespace

Chain chain_of(const Rulebook& rules, const ClearingHouse& house, const ListedMonth& month, Date date) {
  const MonthTerms& terms = month.terms;
  MonthModels models(rules, house, date);
  const MonthModel& model = *models.of(terms.name);
  Chain chain{.month = terms.name,
              .date = date,
              .last_trading_day = terms.last_trading_day,
              .leg1 = terms.leg1,
              .leg2 = terms.leg2,
              .rate = model.rate};
  std::optional<Strike> money;
  if (model.prices) {
    chain.leg1_price = model.prices->leg1;
    chain.leg2_price = model.prices->leg2;
    chain.spread = model.prices->spread();
    chain.priced_on = model.prices->date;
    money = at_the_money(*chain.spread, rules.product(terms.name.product)->terms.on(date).strikes.interval);
  }

  std::vector<Instrument> series;
  for (const Strike strike : strikes_shown(house, month, date)) {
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
