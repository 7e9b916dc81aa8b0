#include "engine/market/market_views.hpp"

#include <algorithm>

#include "engine/state/guards.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/hours.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

Date latest_day_to_open(const State& state, const Product& product, MarketState now) {
  const auto sessions = sessions_of(product, state.rules.calendar(), now.trade_date, TradingPlace::electronic);
  const bool has_opened = !sessions.empty() && sessions.front().pre_open <= *state.clock;
  return has_opened ? now.trade_date : state.rules.calendar().previous_business_day(now.trade_date);
}

void add_book(SeriesMarket& view, const SeriesOrderBook& book, std::size_t levels, Date day) {
  for (const matching::Level& level : book.book.depth(Side::buy, levels)) view.bids.push_back(book.shown(level));
  for (const matching::Level& level : book.book.depth(Side::sell, levels)) view.offers.push_back(book.shown(level));
  view.indicative = book.indicative;
  if (book.day.date != day) return;
  view.open = quote_of(book.day.open, book.terms.point_value());
  view.high = quote_of(book.day.high, book.terms.point_value());
  view.low = quote_of(book.day.low, book.terms.point_value());
  view.last = quote_of(book.day.last, book.terms.point_value());
  view.volume = book.day.volume;
}

void add_settlement(SeriesMarket& view, const State& state, const MonthTerms& month) {
  const Money point_value = month.specification.point_value();
  const Date trade_date = view.state.trade_date;
  if (const OptionPrice* price =
          state.house.prices.settlement(view.series, state.rules.calendar().previous_business_day(trade_date))) {
    view.previous_settlement = quote_of(price->premium, point_value);
    view.settlement_is_ours = price->ours;
  }
  const auto band = premium_band(state, month, view.series, trade_date);
  if (!band) return;
  const OrderBookTerms terms = order_book_terms(state.rules, month, trade_date);
  const matching::Scale scale(terms.tick, terms.highest_cabinet);
  view.highest_allowed = quote_of(scale.price(scale.rung(band->highest())), point_value);
  if (band->lowest().is_positive())
    view.lowest_allowed = quote_of(scale.price(scale.rung(band->lowest() - Premium(1)) + 1), point_value);
}

}  // namespace

Checked<SeriesMarket> series_market(const State& state, const Instrument& series, std::size_t levels) {
  if (const auto set = check_clock(state); !set) return std::unexpected(set.error());
  const auto month = known_series(state, series, state.today());
  if (!month) return std::unexpected(month.error());
  SeriesMarket view{month->series(series), market_state(state, month->terms(), *state.clock)};
  if (const SeriesOrderBook* book = state.market.find(view.series))
    add_book(view, *book, levels, latest_day_to_open(state, *month->product, view.state));
  if (const Holders* holders = state.house.positions.find(view.series)) view.open_interest = holders->open_interest();
  add_settlement(view, state, month->terms());
  return view;
}

Time end_of_market_day(const State& state) {
  Time end = state.clock.value();
  for (const auto& [id, standing] : state.market.products) {
    for (const TradingSession& session :
         sessions_of(*state.rules.product(id), state.rules.calendar(), state.today(), TradingPlace::electronic))
      end = std::max(end, session.close);
  }
  return end;
}

const OrderState* find_order(const State& state, const std::string& account, const std::string& client_id) {
  const auto id = state.house.accounts.find(account);
  const auto slot = id ? state.market.orders.find(*id, client_id) : std::nullopt;
  return slot ? &state.market.orders[*slot].order : nullptr;
}

const OrderState* order_of(const Event& event) {
  if (const auto* accepted = std::get_if<OrderAccepted>(&event)) return &accepted->order;
  if (const auto* replaced = std::get_if<OrderReplaced>(&event)) return &replaced->order;
  if (const auto* filled = std::get_if<OrderFilled>(&event)) return &filled->order;
  if (const auto* cancelled = std::get_if<OrderCancelled>(&event)) return &cancelled->order;
  if (const auto* busted = std::get_if<FillBusted>(&event)) return &busted->order;
  return nullptr;
}

std::vector<OrderState> working_orders(const State& state, std::optional<AccountId> account) {
  std::vector<OrderState> found;
  for (const OrderSlot slot : state.market.orders.all()) {
    const OrderState& order = state.market.orders[slot].order;
    if (!account || order.account == *account) found.push_back(order);
  }
  std::ranges::sort(found, {}, &OrderState::id);
  return found;
}

}  // namespace sheaf
