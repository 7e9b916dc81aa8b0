// How stored events change the market. Live orders change it through the Matcher, to the same effect.
#include "engine/state/market.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

matching::OrderBook empty_book(const OrderBookTerms& terms) {
  return matching::OrderBook(terms.allocation, matching::Scale(terms.tick, terms.highest_cabinet));
}

void place_without_matching(Market& market, OrderSlot slot, Quantity lots) {
  matching::Order order = market.for_book(slot, matching::Handling::rest_only);
  order.lots = lots;
  market.books[market.orders[slot].book].book.submit(order, market.hits);
}

OrderSlot slot_of_event(const Market& market, AccountId account, const std::string& client_id) {
  const auto slot = market.orders.find(account, client_id);
  require(slot.has_value(), "an event is about a working order");
  return *slot;
}

}  // namespace

void SeriesOrderBook::note_trade(Date date, Premium premium, Quantity lots) {
  if (day.date != date) day = {date, Quantity(), premium, premium, premium};
  day.volume += lots;
  day.high = std::max(day.high, premium);
  day.low = std::min(day.low, premium);
  day.last = premium;
}

PriceLevel SeriesOrderBook::shown(const matching::Level& level) const {
  return {quote_of(level.price, terms.point_value()), level.lots, level.orders};
}

std::optional<PriceLevel> SeriesOrderBook::best(Side side) const {
  const auto level = book.best(side);
  return level ? std::optional(shown(*level)) : std::nullopt;
}

const SeriesOrderBook* Market::find(const Instrument& series) const {
  const auto found = book_of.find(series);
  return found == book_of.end() ? nullptr : &books[found->second];
}

std::vector<OrderBookIndex> Market::books_of(const Code& product) const {
  std::vector<OrderBookIndex> found;
  for (OrderBookIndex index = 0; index < books.size(); ++index) {
    if (books[index].series.product == product) found.push_back(index);
  }
  std::ranges::sort(found, {}, [this](OrderBookIndex index) {
    const Instrument& series = books[index].series;
    return std::tuple(series.month, series.strike, series.right);
  });
  return found;
}

matching::Order Market::for_book(OrderSlot slot, matching::Handling handling) const {
  const OrderState& order = orders[slot].order;
  return {order.id, order.premium, order.leaves, static_cast<std::uint32_t>(order.account),
          slot,     order.side,    handling,     order.self_match};
}

void Market::note(const Notice& notice, Time given) {
  if (notice.kind != NoticeKind::halt && notice.kind != NoticeKind::resume) return;
  const Time time = std::max(given, Time(notice.date, parse_time_of_day(notice.value).value_or(TimeOfDay())));
  halts.insert(std::ranges::upper_bound(halts, time, {}, &Halt::time),
               {time, notice.product, notice.kind == NoticeKind::halt});
}

void Market::forget(const ProductMonth& month) {
  ended.erase(month);
  if (std::erase_if(books, [&](const SeriesOrderBook& each) { return each.series.product_month() == month; }) > 0)
    reindex();
}

void Market::change(const OrderAccepted& event) {
  const OrderBookIndex book = book_of.at(event.order.series);
  const OrderSlot slot = orders.add(book, [&](OrderState& order) { order = event.order; });
  if (event.resting.is_positive()) place_without_matching(*this, slot, event.resting);
  books[book].note_top();
}

void Market::change(const OrderReplaced& event) {
  const OrderSlot slot = slot_of_event(*this, event.order.account, event.previous_client_id);
  orders.replace(slot, event.order);
  SeriesOrderBook& series = books[orders[slot].book];
  matching::Order order = for_book(slot, matching::Handling::rest_only);
  order.lots = event.resting;
  if (event.resting.is_positive()) {
    series.book.replace(order, hits);
  } else {
    series.book.cancel(order.id);
  }
  series.note_top();
}

void Market::change(const OrderFilled& event) {
  const OrderSlot slot = slot_of_event(*this, event.order.account, event.order.client_id);
  SeriesOrderBook& series = books[orders[slot].book];
  if (event.role != FillRole::incoming) series.book.fill(event.order.id, event.quantity);
  series.note_top();
  orders.fill(slot, event.quantity, event.premium);
  last_match = event.match;
}

void Market::change(const OrderCancelled& event) {
  const OrderSlot slot = slot_of_event(*this, event.order.account, event.order.client_id);
  SeriesOrderBook& series = books[orders[slot].book];
  series.book.cancel(event.order.id);
  series.note_top();
  orders.cancel(slot);
}

void Market::change(const MarketStateChanged& event) {
  if (!event.month) {
    products[event.product] = event.state;
    return;
  }
  const ProductMonth month{event.product, *event.month};
  if (event.state.phase == MarketPhase::ended) ended.insert(month);
  if (event.state.phase == MarketPhase::open) ended.erase(month);
  if (event.state.phase != MarketPhase::closing_call) return;
  // The orders entered for the call join the book behind those resting at the close.
  for (const OrderSlot slot : orders.all()) {
    const OrderState& order = orders[slot].order;
    if (order.time_in_force == TimeInForce::call && order.series.product_month() == month)
      place_without_matching(*this, slot, order.leaves);
  }
}

void Market::change(const OrderBookOpened& event) {
  const auto [place, is_new] = book_of.try_emplace(event.series, static_cast<OrderBookIndex>(books.size()));
  if (is_new) {
    books.push_back({.series = event.series, .terms = event.terms, .book = empty_book(event.terms)});
    return;
  }
  SeriesOrderBook& series = books[place->second];
  const matching::OrderBook old = std::exchange(series.book, empty_book(event.terms));
  series.terms = event.terms;
  for (const Side side : {Side::buy, Side::sell}) {
    for (const matching::Order& order : old.orders(side)) place_without_matching(*this, order.tag, order.lots);
    series.book.restore_top(side, old.top(side));
  }
  series.note_top();
}

void Market::change(const MarketTraded& event) {
  books[book_of.at(event.series)].note_trade(event.date, event.premium, event.quantity);
}

void Market::change(const IndicativeOpeningChanged& event) {
  books[book_of.at(event.series)].indicative = event.opening;
}

void Market::change(const SeriesClosed& event) { books[book_of.at(event.series)].last_close = event; }

void Market::reindex() {
  ++epoch;
  book_of.clear();
  for (OrderBookIndex index = 0; index < books.size(); ++index) {
    book_of.emplace(books[index].series, index);
    books[index].book = empty_book(books[index].terms);
  }
  orders.rebuild(book_of);
  for (const OrderSlot slot : orders.all()) {
    const OrderState& order = orders[slot].order;
    if (order.time_in_force != TimeInForce::call) place_without_matching(*this, slot, order.leaves);
  }
  for (SeriesOrderBook& series : books) {
    series.book.restore_top(Side::buy, series.top_bid);
    series.book.restore_top(Side::sell, series.top_offer);
  }
}

}  // namespace sheaf
