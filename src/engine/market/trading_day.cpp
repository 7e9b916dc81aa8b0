// The market's day as the clock moves: opens and closes, auctions, halts, and the end of an expiring month.
#include <algorithm>

#include "engine/clearing/handlers.hpp"
#include "engine/market/matcher.hpp"
#include "engine/state/guards.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/hours.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

template <class Test>
void cancel_where(Step& step, Time time, CancelReason reason, Test test) {
  cancel_orders(step, step.state().market.orders.where(test), time, reason);
}

void hold_auction(Step& step, OrderBookIndex book, Time time, MarketState state) {
  Matcher matcher(step, book, time, state);
  matcher.hold_auction(state.phase == MarketPhase::closing_call ? FillRole::closing_call : FillRole::opening_auction);
  matcher.publish();
}

void report_close(Step& step, const SeriesOrderBook& book, Date date) {
  const Holders* holders = step.house().positions.find(book.series);
  step.emit(SeriesClosed{date, book.series, book.day.date == date ? book.day.volume : Quantity(),
                         holders != nullptr ? holders->open_interest() : Quantity(), book.best(Side::buy),
                         book.best(Side::sell)});
}

// xx01.I, and for 10N the public call, strike by strike (10N01.D).
void end_month(Step& step, const Product& product, const MonthTerms& month, Time time) {
  const Market& market = step.state().market;
  const Date last_day = month.last_trading_day;
  std::vector<OrderBookIndex> books = market.books_of(product.id);
  std::erase_if(books, [&](OrderBookIndex book) { return market.books[book].series.month != month.name.month; });

  const MarketState before = market.products.at(product.id);
  if (product.terms.on(last_day).closing_call && before.trade_date == last_day && before.phase != MarketPhase::halted) {
    const MarketState call{MarketPhase::closing_call, last_day};
    step.emit(MarketStateChanged{time, product.id, month.name.month, call});
    for (const OrderBookIndex book : books) hold_auction(step, book, time, call);
  }
  for (const OrderBookIndex book : books) report_close(step, market.books[book], last_day);
  cancel_where(step, time, CancelReason::month_ended,
               [&](const WorkingOrder& working) { return working.order.series.product_month() == month.name; });
  step.emit(MarketStateChanged{time, product.id, month.name.month, {MarketPhase::ended, last_day}});
}

void end_months(Step& step, const Product& product, Time time, Date trade_date) {
  for (const auto& [name, month] : step.house().months) {
    if (name.product != product.id || month.expired) continue;
    const Date last_day = month.terms.last_trading_day;
    const bool over =
        last_day < trade_date || (last_day == trade_date && time >= end_of_trading(step.rules(), month.terms));
    if (over == step.state().market.ended.contains(name)) continue;
    // A notice may give a month that has stopped a later last day.
    over ? end_month(step, product, month.terms, time)
         : step.emit(MarketStateChanged{time, product.id, name.month, {MarketPhase::open, trade_date}});
  }
}

void end_trade_date(Step& step, const Product& product, Date date, Time time) {
  const Market& market = step.state().market;
  for (const OrderBookIndex index : market.books_of(product.id)) {
    const SeriesOrderBook& book = market.books[index];
    if (market.ended.contains(book.series.product_month()) || !step.calendar().is_business_day(date)) continue;
    report_close(step, book, date);
    settle_from_market(step, book);
  }
  cancel_where(step, time, CancelReason::day_ended, [&](const WorkingOrder& working) {
    return working.order.series.product == product.id && working.order.time_in_force != TimeInForce::gtc;
  });
}

/// Removes the orders that the rules no longer allow to trade, and gives the book the terms now in force.
void conform_book(Step& step, OrderBookIndex index, Time time, MarketState now) {
  const SeriesOrderBook& book = step.state().market.books[index];
  const MonthTerms& month = step.house().month(book.series.product_month())->terms;
  if (const OrderBookTerms terms = order_book_terms(step.rules(), month, now.trade_date); terms != book.terms) {
    const matching::Scale scale(terms.tick, terms.highest_cabinet);
    cancel_where(step, time, CancelReason::terms_changed, [&](const WorkingOrder& working) {
      return working.book == index &&
             (terms.point_value() != book.terms.point_value() || !scale.holds(working.order.premium));
    });
    step.emit(OrderBookOpened{book.series, terms});
  }
  // A bid below the band, or an offer above it, can wait: nothing that is accepted reaches it.
  const auto band = premium_band(step.state(), month, book.series, now.trade_date);
  const auto bid = book.book.best(Side::buy);
  const auto offer = book.book.best(Side::sell);
  if (!band || !((bid && bid->price > band->highest()) || (offer && offer->price < band->lowest()))) return;
  cancel_where(step, time, CancelReason::premium_limit, [&](const WorkingOrder& working) {
    const OrderState& order = working.order;
    return working.book == index &&
           (order.side == Side::buy ? order.premium > band->highest() : order.premium < band->lowest());
  });
}

bool takes_orders(MarketState state) {
  return state.phase == MarketPhase::pre_open || state.phase == MarketPhase::open;
}

void move_product(Step& step, const Product& product, Time time, MarketState now) {
  const Market& market = step.state().market;
  const MarketState before = market.products.at(product.id);
  end_months(step, product, time, now.trade_date);
  if (now != before) step.emit(MarketStateChanged{time, product.id, std::nullopt, now});
  if (now.trade_date > before.trade_date) end_trade_date(step, product, before.trade_date, time);
  if (!takes_orders(now)) return;

  if (now != before && now.trade_date > step.state().open_day())
    settle_quiet_series(step, product.id, step.state().open_day());
  for (const OrderBookIndex book : market.books_of(product.id)) {
    conform_book(step, book, time, now);
    if (now.phase == MarketPhase::open && market.books[book].book.crossed()) hold_auction(step, book, time, now);
  }
}

void move_products(Step& step, Time time) {
  for (const Product& product : step.rules().products()) {
    if (step.state().market.products.contains(product.id))
      move_product(step, product, time, market_state(step.state(), product, time));
  }
}

/// The first moment after `time` at which anything may change: midnight at the latest.
Time next_change_after(const State& state, Time time) {
  Time next(time.date() + 1);
  const auto consider = [&](Time moment) { next = moment > time ? std::min(next, moment) : next; };
  for (const Product& product : state.rules.products()) {
    for (const Date trade_date : {time.date(), time.date() + 1}) {
      for (const TradingSession& session :
           sessions_of(product, state.rules.calendar(), trade_date, TradingPlace::electronic)) {
        for (const Time moment : {session.pre_open, session.open, session.close}) consider(moment);
      }
    }
  }
  for (const auto& [name, month] : state.house.months) {
    if (month.terms.last_trading_day == time.date()) consider(end_of_trading(state.rules, month.terms));
  }
  const auto halt = std::ranges::upper_bound(state.market.halts, time, {}, &Halt::time);
  if (halt != state.market.halts.end()) consider(halt->time);
  return next;
}

// xx01.E: all strikes are listed before the next business day opens, and it opens this evening.
void list_for_the_evening(Step& step, Time time) {
  const State& state = step.state();
  if (state.open_day() != time.date()) return;
  const bool evening = std::ranges::any_of(state.rules.products(), [&](const Product& product) {
    const MarketState now = market_state(state, product, time);
    return now.trade_date > time.date() && now.phase != MarketPhase::closed;
  });
  if (evening) list_for_next_day(step, time.date());
}

}  // namespace

void run_market_until(Step& step, Time until) {
  const State& state = step.state();
  Market& market = step.market();
  if (market.products.empty() && until.time_of_day() == TimeOfDay()) return;
  if (market.next_change_epoch == market.epoch && until < market.next_change) return;

  const Time midnight(state.today() + 1);
  Time next = next_change_after(state, *state.clock);
  const bool changes = next <= until;
  for (; next <= until && next < midnight; next = next_change_after(state, next)) move_products(step, next);
  if (changes && until < midnight) list_for_the_evening(step, until);
  market.next_change = next;
  market.next_change_epoch = market.epoch;
}

void conform_market(Step& step) { move_products(step, *step.state().clock); }

void conform_market(Step& step, const Instrument& series) {
  const Market& market = step.state().market;
  const auto book = market.book_of.find(series);
  if (book == market.book_of.end()) return;
  const MarketState now = market.products.at(series.product);
  if (takes_orders(now)) conform_book(step, book->second, *step.state().clock, now);
}

void close_market(Step& step, Date date) {
  const Time time = *step.state().clock;
  for (const Product& product : step.rules().products()) {
    const auto started = step.state().market.products.find(product.id);
    if (started == step.state().market.products.end()) continue;
    // The operator may close a day whose market is still open.
    if (started->second.trade_date <= date)
      move_product(step, product, time, {MarketPhase::closed, step.calendar().next_business_day(date)});
    settle_quiet_series(step, product.id, date);
  }
}

void start_market(Step& step, const Code& id) {
  const State& state = step.state();
  if (state.market.products.contains(id)) return;
  const Product& product = *state.rules.product(id);
  const MarketState now = market_state(state, product, *state.clock);
  step.emit(MarketStateChanged{*state.clock, id, std::nullopt, now});
  end_months(step, product, *state.clock, now.trade_date);
}

Checked<> handle(Step& step, const StartMarket& command) {
  if (const auto set = check_clock(step.state()); !set) return set;
  const auto named = command.product.empty() ? nullptr : step.rules().named(command.product.text());
  if (!named) return std::unexpected(named.error());
  // A book names the product, and its orders must meet the same prices however late a ledger learns of them.
  if (*named != nullptr && !step.state().market.products.contains((*named)->id))
    settle_days_before_start(step, (*named)->id);
  for (const Product& product : step.rules().products()) {
    if (*named == nullptr || *named == &product) start_market(step, product.id);
  }
  return {};
}

}  // namespace sheaf
