#include "engine/market/order_trial.hpp"

#include "analytics/margin/margin_day.hpp"
#include "analytics/margin/margin_watch.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

/// Sends the order to a copy of its book, so that the market's own matching says what it meets.
std::vector<matching::Hit> hits_on_a_copy(const State& state, const Admission& admission, const NewOrder& order,
                                          Premium limit) {
  std::vector<matching::Hit> hits;
  const SeriesOrderBook* series = state.market.find(admission.series);
  if (series == nullptr || admission.state.phase != MarketPhase::open || order.time_in_force == TimeInForce::call)
    return hits;
  using enum matching::Handling;
  matching::OrderBook copy = series->book;
  copy.submit({.id = state.market.orders.next_id(),
               .price = limit,
               .lots = order.quantity,
               .side = order.side,
               .handling = order.time_in_force == TimeInForce::fok ? fill_or_kill : fill_and_kill},
              hits);
  return hits;
}

void add_trial_fills(OrderTrial& trial, const State& state, const Admission& admission, AccountId account,
                     const NewOrder& order) {
  Quantity left = order.quantity;
  for (const matching::Hit& hit : hits_on_a_copy(state, admission, order, trial.premium)) {
    const OrderState& resting = state.market.orders[hit.tag].order;
    left -= hit.lots;
    if (resting.account == account) {
      trial.with_itself += hit.lots;
      continue;
    }
    if (trial.fills.empty() || trial.fills.back().price != resting.price) trial.fills.push_back({resting.price});
    trial.fills.back().lots += hit.lots;
    trial.worth += hit.price * hit.lots;
  }
  const bool at_once = order.time_in_force == TimeInForce::fak || order.time_in_force == TimeInForce::fok;
  (at_once ? trial.cancelled : trial.waiting) = left;
  trial.worth += trial.premium * trial.waiting;
}

void add_trial_standings(OrderTrial& trial, const State& state, AccountId account, const NewOrder& order) {
  const Account& holder = state.house.accounts[account];
  const Money variation = marked_cash(state.rules, state.house, account, state.today()) - holder.balance;
  MarginDay day(state.rules, state.house, state.margin, state.today());
  std::vector<MarginPosition> positions = margin_positions(state.house.positions, account);
  const auto add_margin = [&](OrderStanding& standing) {
    Requirement required = day.requirement(positions, state.margin.class_of(holder.name));
    if (required.source) standing.initial = required.initial;
    if (required.source && holder.funded) standing.excess = standing.cash + variation - required.total;
    return required;
  };

  trial.before = {state.house.positions.quantity(account, trial.series), holder.balance};
  add_margin(trial.before);
  const Quantity traded = signed_by(order.side, order.quantity - trial.with_itself - trial.cancelled);
  trial.after = {trial.before.position + traded,
                 holder.balance + (order.side == Side::buy ? -trial.worth : trial.worth)};
  positions.push_back({trial.series, traded});
  Requirement required = add_margin(trial.after);
  trial.margin_source = required.source;
  trial.margin_notes = std::move(required.notes);
}

}  // namespace

Checked<OrderTrial> try_order(const State& state, AccountId account, const NewOrder& order,
                              const OrderState* replaced) {
  const auto admission = admit(state, order.series);
  if (!admission) return std::unexpected(admission.error());
  const auto limit = foresee_limit(state, *admission, account, order, replaced);
  if (!limit) return std::unexpected(limit.error());
  OrderTrial trial{admission->series, quote_of(*limit, admission->terms.point_value()), *limit};
  add_trial_fills(trial, state, *admission, account, order);
  add_trial_standings(trial, state, account, order);
  return trial;
}

}  // namespace sheaf
