#include "engine/market/margin_check.hpp"

#include <algorithm>

#include "analytics/margin/margin_watch.hpp"

namespace sheaf {
namespace {

using Portfolio = std::vector<MarginPosition>;

/// Any of the working orders may fill. These stand for the ways: none, the bids, the offers, and all.
std::array<Portfolio, 4> portfolios_if_filled(const State& state, AccountId account) {
  std::array<Portfolio, 4> ways;
  ways.fill(margin_positions(state.house.positions, account));
  const Commitment* commitment = state.market.orders.commitment(account);
  if (commitment == nullptr) return ways;
  for (const auto& [book, lots] : commitment->lots) {
    for (const Side side : {Side::buy, Side::sell}) {
      const MarginPosition filled{state.market.books[book].series,
                                  signed_by(side, lots[static_cast<std::size_t>(side)])};
      ways[side == Side::buy ? 1 : 2].push_back(filled);
      ways[3].push_back(filled);
    }
  }
  return ways;
}

bool only_closes(const Portfolio& with_working_orders, const MarginPosition& order) {
  Quantity held;
  for (const MarginPosition& position : with_working_orders) {
    if (position.instrument == order.instrument) held += position.quantity;
  }
  return held.is_negative() != order.quantity.is_negative() && order.quantity.abs() <= held.abs();
}

}  // namespace

Checked<> check_order_margin(const State& state, AccountId account, const Instrument& series, Side side, Quantity more,
                             Premium premium) {
  const Account& holder = state.house.accounts[account];
  if (!holder.funded || !more.is_positive()) return {};
  const MarginPosition order{series, signed_by(side, more)};
  const AccountClass account_class = state.margin.class_of(holder.name);
  MarginDay day(state.rules, state.house, state.margin, state.today());
  std::array<Portfolio, 4> ways = portfolios_if_filled(state, account);
  const bool closes = only_closes(ways[side == Side::buy ? 1 : 2], order);

  Money equity = marked_cash(state.rules, state.house, account, state.today());
  Money most_without;
  Money most_with;
  for (Portfolio& way : ways) {
    const Requirement without = day.requirement(way, account_class);
    way.push_back(order);
    const Requirement with = day.requirement(way, account_class);
    if (!with.source || !without.source) {
      if (closes) return {};
      return refuse("", fmt::format("the order cannot be checked against {}'s margin", holder.name),
                    (with.source ? without : with).notes.front(), "quantity");
    }
    most_without = std::max(most_without, without.initial);
    most_with = std::max(most_with, with.initial);
    if (&way != &ways.front()) continue;
    // A price worse than the mark costs equity at once. A better one may never be had.
    equity += without.initial - without.total;
    equity += std::min(with.option_value - without.option_value - premium * order.quantity, Money());
  }
  if (most_with <= equity || most_with <= most_without) return {};
  return refuse("",
                fmt::format("{} would need {} of initial margin if its orders filled, and would have {} of equity",
                            holder.name, in_dollars(most_with), in_dollars(equity)),
                "deposit more, order less, or cancel an order", "quantity");
}

}  // namespace sheaf
