// Undoes a fill by the opposite trade at the same price, on the first day that is still open.
#include <algorithm>

#include "engine/clearing/handlers.hpp"
#include "engine/market/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

OrderState as_it_stands(const WorkingOrders& orders, OrderState order) {
  const auto slot = orders.find(order.account, order.client_id);
  if (slot && orders[*slot].order.id == order.id) return orders[*slot].order;
  order.leaves = {};
  return order;
}

}  // namespace

Checked<> handle(Step& step, const BustFill& bust) {
  const State& state = step.state();
  if (const auto set = check_clock(state); !set) return set;
  require(bust.sides.size() == 2, "a fill has two sides");
  if (trim(bust.reason).empty()) return refuse("", "a bust needs a reason", "say why", "reason");
  if (state.market.busted.contains(bust.match))
    return refuse("", fmt::format("match {} has been busted already", bust.match), "check its number", "match");
  const Instrument& series = bust.sides.front().order.series;
  if (const ListedMonth* month = state.house.month(series.product_month()); month == nullptr || month->expired) {
    return refuse("", fmt::format("match {} is in {}, which has expired", bust.match, series.product_month()),
                  "make the accounts good with deposits, and with trades in any futures that it delivered", "match");
  }

  const Date date = std::max(state.open_day(), bust.traded_on);
  for (const auto& [order, fill_event] : bust.sides) {
    step.emit(FillBusted{*state.clock, date, as_it_stands(state.market.orders, order), bust.match, fill_event,
                         bust.quantity, bust.price, bust.premium, bust.reason});
    const Quantity back = signed_by(opposite(order.side), bust.quantity);
    clear_trade(step, {date, order.account, series, back, bust.price, bust.premium * back,
                       fmt::format("bust of match {}", bust.match)});
  }
  return {};
}

}  // namespace sheaf
