// Works one series' book for the command in hand. Inside the exchange only.
#pragma once

#include "engine/market/handlers.hpp"

namespace sheaf {

/// For speed it changes the market itself and only records its events; played back, they make the same changes.
/// Everything that it is asked to do has passed the checks. Call `publish` last.
///
/// The `gnu::` attributes in the engine are one device, worth a quarter of an order's time in `scripts/bench matching`.
/// GCC inlines little in so large a unit, so each step of an order is flattened. `noinline` says where that stops: at
/// rare work, and between the steps, since in one long function GCC takes the later ones for rare.
class Matcher {
 public:
  Matcher(Step& step, OrderBookIndex index, Time time, MarketState state)
      : step_(step), market_(step.market()), series_(market_.books[index]), index_(index), time_(time), state_(state) {}

  void enter(const NewOrder& order, AccountId account, Quote price, Premium premium);
  void replace(OrderSlot slot, const OrderState& order);
  void cancel(OrderSlot slot, CancelReason reason);
  void hold_auction(FillRole role);
  /// The market data for all that was done.
  void publish();

 private:
  matching::Handling handling(TimeInForce time_in_force) const;
  void follow_through(OrderSlot incoming, const matching::Outcome& outcome);
  void fill(OrderSlot slot, Quantity lots, Quote price, Premium premium, FillRole role);
  void withdraw(OrderSlot slot, CancelReason reason);
  void report_trade(Quantity lots, Quote price, Premium premium, std::optional<Side> aggressor);
  void touch(const OrderState& order);
  void publish_indicative_opening();

  Step& step_;
  Market& market_;
  SeriesOrderBook& series_;
  OrderBookIndex index_;
  Time time_;
  MarketState state_;
};

/// Cancels orders of any series, and publishes each book once.
void cancel_orders(Step& step, std::vector<OrderSlot> slots, Time time, CancelReason reason);

}  // namespace sheaf
