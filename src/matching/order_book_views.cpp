// What can be read from a book.
#include "matching/order_book.hpp"

namespace sheaf::matching {

Order OrderBook::order_in(Slot slot) const {
  const Node& node = pool_[slot];
  const Premium price = price_at(node.side, half(node.side).ladder.rank(node.queue));
  return {node.id, price, Quantity(node.lots), node.owner, node.tag, node.side};
}

std::optional<Order> OrderBook::find(OrderId id) const {
  const Slot slot = pool_.find(id);
  if (slot == 0) return std::nullopt;
  return order_in(slot);
}

std::optional<Order> OrderBook::front(Side side) const {
  const PriceLadder& ladder = half(side).ladder;
  if (ladder.empty()) return std::nullopt;
  return order_in(ladder[ladder.best_queue()].first);
}

std::vector<Level> OrderBook::depth(Side side, std::size_t most) const {
  std::vector<Level> levels;
  half(side).ladder.walk([&](Rank rank, const Queue& queue) {
    if (levels.size() == most) return false;
    levels.push_back({price_at(side, rank), Quantity(queue.lots), queue.orders});
    return true;
  });
  return levels;
}

std::vector<Order> OrderBook::orders(Side side) const {
  std::vector<Order> all;
  half(side).ladder.walk([&](Rank, const Queue& queue) {
    for (Slot slot = queue.first; slot != 0; slot = pool_[slot].behind) all.push_back(order_in(slot));
    return true;
  });
  return all;
}

bool OrderBook::crossed() const {
  const PriceLadder& bids = half(Side::buy).ladder;
  return !bids.empty() && half(Side::sell).ladder.best() <= rank_of(Side::buy, bids.best());
}

}  // namespace sheaf::matching
