// Which months and strikes may be traded (xx01.A, xx01.E).
#include <algorithm>

#include "engine/clearing/handlers.hpp"
#include "rulebook/ladder.hpp"

namespace sheaf {
namespace {

void list_strike(Step& step, const ProductMonth& name, Strike strike, ListedStrike listing) {
  if (!step.house().month(name)->lists(strike, listing.listed_on)) step.emit(StrikeListed{name, strike, listing});
}

void grow_ladder(Step& step, const ProductMonth& name, const std::vector<Strike>& strikes, ListedStrike listing) {
  if (strikes.empty()) return;
  step.emit(LadderGrew{name, strikes});
  for (const Strike strike : strikes) list_strike(step, name, strike, listing);
}

/// From each leg's last settlement on or before `date`.
std::optional<Price> latest_spread(const Prices& prices, const MonthTerms& month, Date date) {
  const auto first = prices.latest(month.leg1, date);
  const auto second = prices.latest(month.leg2, date);
  return first && second ? std::optional(first->price - second->price) : std::nullopt;
}

/// Gives a month that has no strikes of its own its first ones, about the previous day's spread.
void open_ladder(Step& step, const ListedMonth& month, Date first_day) {
  const auto spread = latest_spread(step.house().prices, month.terms, first_day - 1);
  if (!month.ladder.empty() || !spread) return;
  const StrikeTerms& terms = step.rules().product(month.terms.name.product)->terms.on(first_day).strikes;
  grow_ladder(step, month.terms.name, opening_ladder(*spread, terms), {first_day, ListingReason::opening});
}

bool is_in_schedule(const Terms& terms, Month month) {
  return std::ranges::find(terms.months, month.number(), &ScheduledPair::leg1) != terms.months.end();
}

/// A month that may be listed from `next` on the prices up to `date`, if the Exchange has room for it.
std::optional<MonthTerms> due_month(const Step& step, const Product& product, Month name, Date date, Date next) {
  const Terms& terms = product.terms.on(next);
  if ((terms.listed_from && next < *terms.listed_from) || !is_in_schedule(terms, name)) return std::nullopt;
  if (step.house().month({product.id, {name}}) != nullptr) return std::nullopt;
  const auto month = month_terms(step.rules(), product, {name}, next);
  if (!month || !latest_spread(step.house().prices, *month, date)) return std::nullopt;
  const Date last = month->last_trading_day;
  return next <= last && next >= last.plus_months(-terms.listing_months_ahead) ? std::optional(*month) : std::nullopt;
}

/// The nearer months are counted by the calendar, since a book need not have their prices.
bool is_among_nearest(const Step& step, const Product& product, Month name, Date next) {
  const Terms& terms = product.terms.on(next);
  int nearer = 0;
  for (Month month = next.month(); month < name && nearer < terms.months_listed; month = month + 1) {
    if (!is_in_schedule(terms, month)) continue;
    const auto other = terms_of(step.rules(), step.house(), {product.id, {month}});
    nearer += other && other->last_trading_day >= next ? 1 : 0;
  }
  return terms.months_listed == 0 || nearer < terms.months_listed;
}

void list_scheduled_months(Step& step, const Product& product, Date date, Date next) {
  const auto& futures = step.house().prices.futures;
  const Code leg1 = product.terms.on(next).specification.leg1;
  for (auto settled = futures.lower_bound({leg1, next.month()});
       settled != futures.end() && settled->first.future == leg1; ++settled) {
    const auto month = due_month(step, product, settled->first.month, date, next);
    if (month && is_among_nearest(step, product, settled->first.month, next)) step.emit(MonthListed{*month});
  }
}

void warn_if_growth_is_cut(Step& step, const ListedMonth& month, const std::vector<Strike>& added, Date date) {
  const auto above = std::ranges::count_if(added, [&](Strike strike) { return strike > month.ladder.back(); });
  if (std::max(above, std::ssize(added) - above) < kMostStrikesAddedToASide) return;
  step.emit(Warned{date,
                   std::nullopt,
                   {{},
                    {step.rules().product(month.terms.name.product)->rule(Topic::strikes),
                     fmt::format("the prices of {} add {} strikes to one side of {}, the most that a day may", date,
                                 kMostStrikesAddedToASide, month.terms.name),
                     "check that day's prices; if they are right, later days add the rest"}}});
}

std::vector<Strike> grow_by_prices(Step& step, const ListedMonth& month, const StrikeTerms& terms, Date date,
                                   Date next) {
  const Prices& prices = step.house().prices;
  const auto traded = prices.spread_trades.find(month.terms.name);
  const auto spread = prices.spread(month.terms, date);
  const bool by_trades = terms.added_by == StrikeProcedure::spread_trades;
  const bool has_trades = by_trades && traded != prices.spread_trades.end() && traded->second.date == date;

  std::vector<Strike> added;
  if (has_trades) {
    added = growth_by_spread_trades(month.ladder, traded->second.lowest, traded->second.highest, terms);
  } else if (spread) {
    // With no record of the day's spread trades, the settlement stands in for them.
    added = by_trades ? growth_by_spread_trades(month.ladder, *spread, *spread, terms)
                      : growth_by_settlement(month.ladder, *spread, terms);
  }
  warn_if_growth_is_cut(step, month, added, date);
  grow_ladder(step, month.terms.name, added,
              {next, has_trades ? ListingReason::spread_trade : ListingReason::settlement});
  return added;
}

void list_strikes(Step& step, const Product& product, Date date, Date next) {
  const StrikeTerms& terms = product.terms.on(next).strikes;
  std::vector<const ListedMonth*> live;
  for (const auto& [name, month] : step.house().months) {
    if (name.product == product.id && month.terms.last_trading_day >= next) live.push_back(&month);
  }
  std::vector<Strike> copies;
  for (const ListedMonth* month : live) {
    // A ladder that opens tomorrow already stands on today's prices.
    if (month->ladder.empty() || month->terms.first_trading_day == next) {
      open_ladder(step, *month, next);
      continue;
    }
    const std::vector<Strike> added = grow_by_prices(step, *month, terms, date, next);
    if (terms.copied) copies.insert(copies.end(), added.begin(), added.end());
  }
  for (const ListedMonth* month : live) {
    for (const Strike strike : copies) list_strike(step, month->terms.name, strike, {next, ListingReason::copied});
  }
}

}  // namespace

void list_for_next_day(Step& step, Date date) {
  const Date next = step.calendar().next_business_day(date);
  for (const Product& product : step.rules().products()) {
    list_scheduled_months(step, product, date, next);
    list_strikes(step, product, date, next);
  }
}

std::optional<MonthTerms> month_beyond_those_listed(const Step& step, const Instrument& series) {
  const Product* product = step.rules().find_product(series.product.text());
  if (product == nullptr || !product->is_listed() || !series.month.leg1.is_set() ||
      product->canonical(series.month).leg2.is_set())
    return std::nullopt;
  const Date day = step.state().open_day();
  if (is_among_nearest(step, *product, series.month.leg1, day)) return std::nullopt;
  return due_month(step, *product, series.month.leg1, step.state().closed_through, day);
}

void list_for_order(Step& step, const MonthTerms& month, Strike strike) {
  const Product& product = *step.rules().product(month.name.product);
  const Date day = month.first_trading_day;
  list_on_demand(step, month, strike, {day, ListingReason::on_demand});
  step.warn(day, std::nullopt,
            {product.rule(Topic::months),
             fmt::format("{} is listed on demand, though the Exchange lists only the nearest {}", month.name,
                         counted(product.terms.on(day).months_listed, "month")),
             "check the month", "month"});
}

void list_on_demand(Step& step, const MonthTerms& month, std::optional<Strike> strike, ListedStrike listing) {
  const bool is_new = step.house().month(month.name) == nullptr;
  if (is_new) step.emit(MonthListed{month});
  if (!step.rules().product(month.name.product)->is_listed()) return;
  if (is_new) open_ladder(step, *step.house().month(month.name), month.first_trading_day);
  if (strike) list_strike(step, month.name, *strike, listing);
}

}  // namespace sheaf
