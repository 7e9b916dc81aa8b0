#include "engine/market/matcher.hpp"

#include <algorithm>
#include <utility>

#include "engine/clearing/handlers.hpp"
#include "engine/state/market_rules.hpp"
#include "matching/auction.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {

matching::Handling Matcher::handling(TimeInForce time_in_force) const {
  if (time_in_force == TimeInForce::fak) return matching::Handling::fill_and_kill;
  if (time_in_force == TimeInForce::fok) return matching::Handling::fill_or_kill;
  return state_.phase == MarketPhase::open ? matching::Handling::match_and_rest : matching::Handling::rest_only;
}

[[gnu::flatten, gnu::noinline]] void Matcher::enter(const NewOrder& order, AccountId account, Quote price,
                                                    Premium premium) {
  const OrderSlot slot = market_.orders.add(index_, [&](OrderState& fresh) {
    fresh.id = market_.orders.next_id();
    fresh.client_id.clear();
    fresh.client_id.append(order.client_id);
    fresh.account = account;
    fresh.side = order.side;
    fresh.time_in_force = order.time_in_force;
    fresh.self_match = order.self_match;
    fresh.series = series_.series;
    fresh.price = price;
    fresh.premium = premium;
    fresh.quantity = fresh.leaves = order.quantity;
    fresh.filled = {};
    fresh.filled_worth = {};
    fresh.channel = order.channel;
  });
  const OrderState& entered = market_.orders[slot].order;
  if (entered.time_in_force == TimeInForce::call) return step_.record<OrderAccepted>(time_, entered, Quantity());
  market_.hits.clear();
  const matching::Outcome outcome =
      series_.book.submit(market_.for_book(slot, handling(entered.time_in_force)), market_.hits);
  step_.record<OrderAccepted>(time_, entered, outcome.resting);
  if (market_.hits.empty() && outcome.resting.is_positive()) return touch(entered);
  follow_through(slot, outcome);
}

void Matcher::replace(OrderSlot slot, const OrderState& order) {
  const OrderState before = market_.orders[slot].order;
  market_.orders.replace(slot, order);
  if (order.time_in_force == TimeInForce::call)
    return step_.record<OrderReplaced>(time_, order, Quantity(), before.client_id);
  market_.hits.clear();
  const matching::Outcome outcome =
      series_.book.replace(market_.for_book(slot, handling(order.time_in_force)), market_.hits);
  step_.record<OrderReplaced>(time_, order, outcome.resting, before.client_id);
  touch(before);
  follow_through(slot, outcome);
}

[[gnu::flatten, gnu::noinline]] void Matcher::cancel(OrderSlot slot, CancelReason reason) {
  const OrderState& order = market_.orders[slot].order;
  if (series_.book.cancel(order.id).is_positive()) touch(order);
  withdraw(slot, reason);
}

[[gnu::flatten, gnu::noinline]] void Matcher::follow_through(OrderSlot incoming, const matching::Outcome& outcome) {
  const OrderState& order = market_.orders[incoming].order;
  const std::vector<matching::Hit>& hits = market_.hits;
  Quantity at_this_price;
  for (auto hit = hits.begin(); hit != hits.end(); ++hit) {
    const OrderState& resting = market_.orders[hit->tag].order;
    if (hit->cancelled) {
      withdraw(hit->tag, CancelReason::self_match);
    } else {
      ++market_.last_match;
      fill(incoming, hit->lots, resting.price, hit->price, FillRole::incoming);
      fill(hit->tag, hit->lots, resting.price, hit->price, FillRole::resting);
      at_this_price += hit->lots;
    }
    if (hit + 1 != hits.end() && hit[1].price == hit->price) continue;
    touch(resting);
    if (at_this_price.is_positive())
      report_trade(std::exchange(at_this_price, {}), resting.price, hit->price, order.side);
  }
  if (outcome.resting.is_positive()) {
    touch(order);
  } else if (order.leaves.is_positive()) {
    withdraw(incoming, outcome.stopped_by_self_match ? CancelReason::self_match : CancelReason::unfilled);
  }
}

void Matcher::hold_auction(FillRole role) {
  const auto auction =
      matching::auction_price(series_.book, previous_settlement(step_.state(), series_.series, state_.trade_date));
  if (!auction) return;
  const Quote price = quote_of(auction->price, series_.terms.point_value());
  for (const matching::Cross& cross : matching::uncross(series_.book)) {
    ++market_.last_match;
    for (const OrderSlot slot : {cross.buy.tag, cross.sell.tag}) {
      fill(slot, cross.lots, price, auction->price, role);
      touch(market_.orders[slot].order);
    }
  }
  report_trade(auction->lots, price, auction->price, std::nullopt);
}

[[gnu::flatten, gnu::noinline]] void Matcher::fill(OrderSlot slot, Quantity lots, Quote price, Premium premium,
                                                   FillRole role) {
  market_.orders.fill(slot, lots, premium);
  const OrderState& order = market_.orders[slot].order;
  step_.record<OrderFilled>(time_, state_.trade_date, order, market_.last_match, lots, price, premium, role);
  const Quantity quantity = signed_by(order.side, lots);
  clear_trade(step_, {state_.trade_date, order.account, order.series, quantity, price, premium * quantity});
}

void Matcher::withdraw(OrderSlot slot, CancelReason reason) {
  const OrderState& order = market_.orders[slot].order;
  const Quantity lots = order.leaves;
  market_.orders.cancel(slot);
  step_.record<OrderCancelled>(time_, order, lots, reason);
}

void Matcher::report_trade(Quantity lots, Quote price, Premium premium, std::optional<Side> aggressor) {
  series_.note_trade(state_.trade_date, premium, lots);
  step_.record<MarketTraded>(time_, state_.trade_date, series_.series, price, premium, lots, aggressor,
                             series_.day.volume);
}

void Matcher::touch(const OrderState& order) {
  std::vector<TouchedLevel>& touched = market_.touched;
  const auto repeats = [&](std::size_t back) {
    return touched.size() >= back && touched[touched.size() - back].premium == order.premium &&
           touched[touched.size() - back].side == order.side;
  };
  // Only the latest of each side are compared: a sweep may touch thousands, and a level published twice does no harm.
  if (!repeats(1) && !repeats(2)) touched.emplace_back(order.side, order.premium, order.price);
}

[[gnu::flatten, gnu::noinline]] void Matcher::publish() {
  series_.note_top();
  bool best_changed = false;
  for (const TouchedLevel& touched : market_.touched) {
    const matching::Level level = series_.book.level(touched.side, touched.premium);
    step_.record<DepthChanged>(time_, series_.series, touched.side,
                               PriceLevel{touched.price, level.lots, level.orders});
    best_changed |= series_.book.leads(touched.side, touched.premium);
  }
  market_.touched.clear();
  if (best_changed)
    step_.record<BestPricesChanged>(time_, series_.series, series_.best(Side::buy), series_.best(Side::sell));
  if (series_.indicative || state_.phase != MarketPhase::open) publish_indicative_opening();
}

[[gnu::noinline]] void Matcher::publish_indicative_opening() {
  std::optional<IndicativeOpening> opening;
  if (series_.book.crossed()) {
    const auto auction =
        matching::auction_price(series_.book, previous_settlement(step_.state(), series_.series, state_.trade_date));
    opening = {quote_of(auction->price, series_.terms.point_value()), auction->lots, auction->surplus};
  }
  if (opening == series_.indicative) return;
  series_.indicative = opening;
  step_.record<IndicativeOpeningChanged>(time_, series_.series, opening);
}

void cancel_orders(Step& step, std::vector<OrderSlot> slots, Time time, CancelReason reason) {
  const Market& market = step.state().market;
  std::ranges::stable_sort(slots, {}, [&](OrderSlot slot) {
    const OrderState& order = market.orders[slot].order;
    return std::tie(order.series, order.side, order.premium);
  });
  for (auto slot = slots.begin(); slot != slots.end();) {
    const OrderBookIndex book = market.orders[*slot].book;
    Matcher matcher(step, book, time, market.products.at(market.books[book].series.product));
    for (; slot != slots.end() && market.orders[*slot].book == book; ++slot) matcher.cancel(*slot, reason);
    matcher.publish();
  }
}

}  // namespace sheaf
