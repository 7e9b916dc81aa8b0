// The order book of one series. It knows prices and priority, and nothing of hours, accounts or rules.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "matching/order.hpp"
#include "matching/order_pool.hpp"
#include "matching/price_ladder.hpp"
#include "matching/scale.hpp"

namespace sheaf::matching {

/// Takes no memory beyond its own few words until an order rests. Orders must be on the scale, for 1 to kMaxQuantity
/// lots: the exchange has refused any other.
class OrderBook {
 public:
  explicit OrderBook(Allocation allocation = {}, Scale scale = {}) : allocation_(allocation), scale_(scale) {}

  /// Appends to `hits` in the order of price, then time, with one entry for each resting order that is touched.
  Outcome submit(const Order& order, std::vector<Hit>& hits);
  /// Gives the resting order of that id a new price and open quantity. It keeps its place only if the price stays and
  /// the quantity does not rise; otherwise it arrives anew.
  Outcome replace(const Order& order, std::vector<Hit>& hits);
  /// The lots that were cancelled: none if no such order rests.
  Quantity cancel(OrderId id);
  /// Fills a resting order from outside: in an auction, or when stored events are played back.
  void fill(OrderId id, Quantity lots);

  std::size_t size() const { return pool_.size(); }
  std::optional<Order> find(OrderId id) const;
  std::optional<Level> best(Side side) const {
    const PriceLadder& ladder = half(side).ladder;
    if (ladder.empty()) return std::nullopt;
    const Queue& queue = ladder[ladder.best_queue()];
    return Level{price_at(side, ladder.best()), Quantity(queue.lots), queue.orders};
  }
  Level level(Side side, Premium price) const {
    const Queue queue = half(side).ladder.at(rank_of(side, scale_.rung(price)));
    return {price, Quantity(queue.lots), queue.orders};
  }
  /// Whether no order of that side is at a better price.
  bool leads(Side side, Premium price) const { return rank_of(side, scale_.rung(price)) <= half(side).ladder.best(); }
  /// The order that is first in price, then time.
  std::optional<Order> front(Side side) const;
  /// Best first.
  std::vector<Level> depth(Side side, std::size_t most = std::numeric_limits<std::size_t>::max()) const;
  /// In priority. Submitting them in this order, and restoring `top`, makes the same book.
  std::vector<Order> orders(Side side) const;
  /// True only between orders that were collected for an auction.
  bool crossed() const;

  /// The lots that the side's front order may still fill as TOP; none if it is not TOP.
  Quantity top(Side side) const { return Quantity(half(side).top_lots); }
  void restore_top(Side side, Quantity lots);

  const PriceLadder& ladder(Side side) const { return half(side).ladder; }
  const Scale& scale() const { return scale_; }
  const Allocation& allocation() const { return allocation_; }

 private:
  struct Half {
    PriceLadder ladder;
    Slot top = 0;  ///< always the first order at the best price, since it made that price and a better one unseats it
    std::int64_t top_lots = 0;
  };
  /// An incoming order on its way through the other side.
  struct Sweep {
    const Order& order;
    std::vector<Hit>& hits;
    Half& resting;
    std::int64_t left;
    bool stopped = false;
  };

  Half& half(Side side) { return halves_[static_cast<std::size_t>(side)]; }
  const Half& half(Side side) const { return halves_[static_cast<std::size_t>(side)]; }
  Premium price_at(Side side, Rank rank) const { return scale_.price(rank_of(side, rank)); }
  Order order_in(Slot slot) const;

  Outcome match(const Order& order, Rung rung, std::vector<Hit>& hits);
  bool can_fill(const Order& order, Rank limit) const;
  void take_in_turn(Sweep& sweep, const Queue& queue, Premium price);
  void take_pro_rata(Sweep& sweep, const Queue& queue, Premium price);
  void prevent_self_match(Sweep& sweep, Slot slot, Premium price);
  void trade(Sweep& sweep, Slot slot, Premium price, std::int64_t lots);

  void rest(const Order& order, Rung rung, std::int64_t lots);
  void fill_slot(Half& side, Slot slot, std::int64_t lots);
  void shrink(Half& side, Slot slot, std::int64_t lots);
  void remove(Half& side, Slot slot);

  OrderPool pool_;
  std::array<Half, 2> halves_;
  Allocation allocation_;
  Scale scale_;
};

}  // namespace sheaf::matching
