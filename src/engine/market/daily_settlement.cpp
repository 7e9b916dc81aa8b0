// A series' daily settlement where the Exchange has given none. The method is Sheaf's own: see
// docs/reference/market.md.
#include <algorithm>

#include "engine/market/handlers.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

Premium premium_at(const PriceLevel& level, Money point_value) {
  return level.price.cabinet ? Premium(level.price.millionths / kMillion * 100)
                             : premium_of(*level.price.price(), point_value);
}

/// Moves `premium` to the nearest price of the scale, and then inside what was bid and offered at the close.
void settle_at(Step& step, const MonthTerms& month, const Instrument& series, Date date, Premium premium) {
  const OrderBookTerms terms = order_book_terms(step.rules(), month, date);
  const matching::Scale scale(terms.tick, terms.highest_cabinet);
  premium = scale.price(scale.nearest(std::max(premium, Premium())));
  if (const SeriesOrderBook* book = step.state().market.find(series);
      book != nullptr && book->last_close.date == date) {
    if (const auto& bid = book->last_close.bid) premium = std::max(premium, premium_at(*bid, terms.point_value()));
    if (const auto& offer = book->last_close.offer)
      premium = std::min(premium, premium_at(*offer, terms.point_value()));
  }
  step.emit(OptionSettled{date, series, {.premium = premium, .ours = true}});
}

/// Null if the series has a settlement already, or needs none because it expires.
const MonthTerms* month_to_settle(const ClearingHouse& house, const Instrument& series, Date date) {
  const ListedMonth* month = house.month(series.product_month());
  if (month == nullptr || month->expired || month->terms.last_trading_day <= date ||
      house.prices.settlement(series, date) != nullptr)
    return nullptr;
  return &month->terms;
}

Premium change_in_the_money(const Step& step, const MonthTerms& month, const Instrument& series, Date date) {
  const auto before = step.house().prices.spread(month, step.calendar().previous_business_day(date));
  const auto after = step.house().prices.spread(month, date);
  if (!before || !after) return {};
  return premium_of(in_the_money_by(series, *after) - in_the_money_by(series, *before),
                    month.specification.point_value());
}

void settle_at_average(Step& step, const Instrument& series, const Turnover& traded) {
  if (const MonthTerms* month = month_to_settle(step.house(), series, traded.date))
    settle_at(step, *month, series, traded.date, Premium(traded.premium.units() / traded.lots.units()));
}

void settle_from_day_before(Step& step, const Instrument& series, Date date) {
  const MonthTerms* month = month_to_settle(step.house(), series, date);
  const auto previous = month != nullptr ? previous_settlement(step.state(), series, date) : std::nullopt;
  if (previous) settle_at(step, *month, series, date, *previous + change_in_the_money(step, *month, series, date));
}

}  // namespace

void settle_from_market(Step& step, const SeriesOrderBook& book) {
  const SeriesClosed& close = book.last_close;
  const MonthTerms* month = month_to_settle(step.house(), book.series, close.date);
  if (month == nullptr) return;
  if (close.volume.is_positive()) {
    settle_at(step, *month, book.series, close.date, book.day.last);
  } else if (close.bid && close.offer) {
    const Premium sum =
        premium_at(*close.bid, book.terms.point_value()) + premium_at(*close.offer, book.terms.point_value());
    settle_at(step, *month, book.series, close.date, Premium((sum.units() + 1) / 2));
  }
}

void settle_quiet_series(Step& step, const Code& product, Date date) {
  const ClearingHouse& house = step.house();
  for (const Holders* holders : house.positions.all()) {
    if (holders->instrument().product == product && holders->turnover().date == date)
      settle_at_average(step, holders->instrument(), holders->turnover());
  }
  const auto& options = house.prices.options;
  for (auto settled = options.lower_bound({product}); settled != options.end() && settled->first.product == product;
       ++settled) {
    settle_from_day_before(step, settled->first, date);
  }
}

void settle_days_before_start(Step& step, const Code& product) {
  const ClearingHouse& house = step.house();
  const Date last = step.state().closed_through;
  for (const Holders* holders : house.positions.all()) {
    const Turnover traded = holders->turnover_by(last);
    if (holders->instrument().product == product && traded.lots.is_positive())
      settle_at_average(step, holders->instrument(), traded);
  }
  const auto& options = house.prices.options;
  for (auto settled = options.lower_bound({product}); settled != options.end() && settled->first.product == product;
       ++settled) {
    const auto later = settled->second.upper_bound(last);
    if (later == settled->second.begin()) continue;
    for (Date date = std::prev(later)->first; (date = step.calendar().next_business_day(date)) <= last;)
      settle_from_day_before(step, settled->first, date);
  }
}

}  // namespace sheaf
