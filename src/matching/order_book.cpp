#include "matching/order_book.hpp"

#include <algorithm>

#include "base/problem.hpp"

namespace sheaf::matching {
namespace {

/// `yes ? a : b` without a branch: where an order stands in its queue cannot be predicted.
constexpr Slot pick(bool yes, Slot a, Slot b) { return b ^ ((a ^ b) & -static_cast<Slot>(yes)); }

}  // namespace

inline void OrderBook::rest(const Order& order, Rung rung, std::int64_t lots) {
  Half& side = half(order.side);
  const Rank rank = rank_of(order.side, rung);
  const Slot slot = pool_.add(order.id);
  if (allocation_.pro_rata && rank < side.ladder.best()) {
    const bool earns_top = lots >= allocation_.top_minimum.units();
    side.top = earns_top ? slot : 0;
    side.top_lots = earns_top ? allocation_.top_maximum.units() : 0;
  }

  Node& node = pool_[slot];
  node.lots = static_cast<std::int32_t>(lots);
  node.queue = side.ladder.open(rank);
  node.owner = order.owner;
  node.tag = order.tag;
  node.side = order.side;

  Queue& queue = side.ladder[node.queue];
  node.ahead = queue.last;
  node.behind = 0;
  pool_[queue.last].behind = slot;
  queue.first = pick(queue.last == 0, slot, queue.first);
  queue.last = slot;
  side.ladder.change_lots(node.queue, lots);
  queue.largest = std::max(queue.largest, node.lots);
  ++queue.orders;
}

inline void OrderBook::remove(Half& side, Slot slot) {
  const Node node = pool_[slot];
  Queue& queue = side.ladder[node.queue];
  pool_[node.ahead].behind = node.behind;
  pool_[node.behind].ahead = node.ahead;
  queue.first = pick(node.ahead == 0, node.behind, queue.first);
  queue.last = pick(node.behind == 0, node.ahead, queue.last);
  side.ladder.change_lots(node.queue, -node.lots);
  if (--queue.orders == 0) side.ladder.close(node.queue);
  if (slot == side.top) {
    side.top = 0;
    side.top_lots = 0;
  }
  pool_.remove(slot);
}

inline void OrderBook::shrink(Half& side, Slot slot, std::int64_t lots) {
  pool_[slot].lots -= static_cast<std::int32_t>(lots);
  side.ladder.change_lots(pool_[slot].queue, -lots);
}

inline void OrderBook::fill_slot(Half& side, Slot slot, std::int64_t lots) {
  if (lots == pool_[slot].lots) return remove(side, slot);
  shrink(side, slot, lots);
  if (slot == side.top) side.top_lots -= std::min(side.top_lots, lots);
}

inline void OrderBook::trade(Sweep& sweep, Slot slot, Premium price, std::int64_t lots) {
  Hit& hit = sweep.hits.emplace_back();
  hit.id = pool_[slot].id;
  hit.price = price;
  hit.lots = Quantity(lots);
  hit.tag = pool_[slot].tag;
  sweep.left -= lots;
  fill_slot(sweep.resting, slot, lots);
}

void OrderBook::prevent_self_match(Sweep& sweep, Slot slot, Premium price) {
  sweep.stopped = sweep.order.self_match == SelfMatch::cancel_incoming;
  if (sweep.stopped) return;
  sweep.hits.push_back({pool_[slot].id, price, Quantity(pool_[slot].lots), pool_[slot].tag, true});
  remove(sweep.resting, slot);
}

inline void OrderBook::take_in_turn(Sweep& sweep, const Queue& queue, Premium price) {
  const Slot slot = queue.first;
  if (sweep.order.self_match != SelfMatch::allow && pool_[slot].owner == sweep.order.owner) {
    return prevent_self_match(sweep, slot, price);
  }
  trade(sweep, slot, price, std::min<std::int64_t>(sweep.left, pool_[slot].lots));
}

void OrderBook::take_pro_rata(Sweep& sweep, const Queue& queue, Premium price) {
  // Every order at the price shares in the match, so any of the owner's is a self-match, wherever it stands.
  if (sweep.order.self_match != SelfMatch::allow) {
    for (Slot slot = queue.first, next = 0; slot != 0 && !sweep.stopped; slot = next) {
      next = pool_[slot].behind;
      if (pool_[slot].owner == sweep.order.owner) prevent_self_match(sweep, slot, price);
    }
    if (sweep.stopped || queue.orders == 0) return;
  }

  const Slot front = queue.first;
  const std::int64_t wanted = std::min(sweep.left, queue.lots);
  const std::int64_t to_top = std::min({wanted, sweep.resting.top_lots, std::int64_t{pool_[front].lots}});
  const std::int64_t to_share = wanted - to_top;
  const std::int64_t sharing = queue.lots - to_top;
  const auto allotted = [&](Slot slot) {
    const std::int64_t first = slot == front ? to_top : 0;
    const std::int64_t weight = to_share * (pool_[slot].lots - first);
    return first + (weight == 0 || weight < sharing ? 0 : weight / sharing);
  };

  // In a deep queue a small order gives nobody a whole lot, and then the queue need not be read to its end.
  std::int64_t by_time = to_share;
  if (to_share * queue.largest >= sharing) {
    by_time = wanted;
    for (Slot slot = front; slot != 0; slot = pool_[slot].behind) by_time -= allotted(slot);
  }

  const std::int64_t left_after = sweep.left - wanted;
  for (Slot slot = front, next = 0; sweep.left > left_after; slot = next) {
    next = pool_[slot].behind;
    const std::int64_t share = allotted(slot);
    const std::int64_t extra = std::min(by_time, pool_[slot].lots - share);
    by_time -= extra;
    if (share + extra > 0) trade(sweep, slot, price, share + extra);
  }
}

bool OrderBook::can_fill(const Order& order, Rank limit) const {
  std::int64_t found = 0;
  bool blocked = false;
  half(opposite(order.side)).ladder.walk([&](Rank rank, const Queue& queue) {
    if (rank > limit) return false;
    std::int64_t here = order.self_match == SelfMatch::allow ? queue.lots : 0;
    for (Slot slot = order.self_match == SelfMatch::allow ? 0 : queue.first; slot != 0 && !blocked;
         slot = pool_[slot].behind) {
      const bool own = pool_[slot].owner == order.owner;
      blocked = own && order.self_match == SelfMatch::cancel_incoming;
      here += own ? 0 : pool_[slot].lots;
    }
    found += blocked && allocation_.pro_rata ? 0 : here;
    return !blocked && found < order.lots.units();
  });
  return found >= order.lots.units();
}

Outcome OrderBook::match(const Order& order, Rung rung, std::vector<Hit>& hits) {
  const Side other = opposite(order.side);
  const Rank limit = rank_of(other, rung);
  if (order.handling == Handling::fill_or_kill && !can_fill(order, limit)) return {};

  Sweep sweep{order, hits, half(other), order.lots.units()};
  const PriceLadder& ladder = sweep.resting.ladder;
  while (sweep.left > 0 && !sweep.stopped && ladder.best() <= limit) {
    const Premium price = price_at(other, ladder.best());
    if (allocation_.pro_rata) {
      take_pro_rata(sweep, ladder[ladder.best_queue()], price);
    } else {
      take_in_turn(sweep, ladder[ladder.best_queue()], price);
    }
  }
  const bool rests = order.handling == Handling::match_and_rest && !sweep.stopped && sweep.left > 0;
  if (rests) rest(order, rung, sweep.left);
  return {Quantity(order.lots.units() - sweep.left), Quantity(rests ? sweep.left : 0), sweep.stopped};
}

Outcome OrderBook::submit(const Order& order, std::vector<Hit>& hits) {
  const Rung rung = scale_.rung(order.price);
  const Side other = opposite(order.side);
  const bool only_rests = order.handling == Handling::match_and_rest ? half(other).ladder.best() > rank_of(other, rung)
                                                                     : order.handling == Handling::rest_only;
  if (!only_rests) return match(order, rung, hits);
  rest(order, rung, order.lots.units());
  return {.resting = order.lots};
}

Outcome OrderBook::replace(const Order& order, std::vector<Hit>& hits) {
  const Slot slot = pool_.find(order.id);
  require(slot != 0 && pool_[slot].side == order.side, "only a resting order is replaced, and on its own side");
  const Order before = order_in(slot);
  if (order.price == before.price && order.lots <= before.lots) {
    shrink(half(order.side), slot, (before.lots - order.lots).units());
    return {.resting = order.lots};
  }
  remove(half(order.side), slot);
  return submit(order, hits);
}

Quantity OrderBook::cancel(OrderId id) {
  const Slot slot = pool_.find(id);
  if (slot == 0) return {};
  const Quantity lots(pool_[slot].lots);
  remove(half(pool_[slot].side), slot);
  return lots;
}

void OrderBook::fill(OrderId id, Quantity lots) {
  const Slot slot = pool_.find(id);
  require(slot != 0 && lots.units() <= pool_[slot].lots, "an order fills only the lots that it has resting");
  fill_slot(half(pool_[slot].side), slot, lots.units());
}

void OrderBook::restore_top(Side side, Quantity lots) {
  Half& own = half(side);
  const bool has_top = allocation_.pro_rata && lots.is_positive() && !own.ladder.empty();
  own.top = has_top ? own.ladder[own.ladder.best_queue()].first : 0;
  own.top_lots = has_top ? lots.units() : 0;
}

}  // namespace sheaf::matching
