// The matching rules done the slow, plain way: one list of orders in order of arrival, searched afresh for every
// question. It shares only its vocabulary with the real book.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <vector>

#include "matching/auction.hpp"
#include "matching/order.hpp"

namespace sheaf::matching::test {

class ReferenceBook {
 public:
  explicit ReferenceBook(bool algorithm_o) : algorithm_o_(algorithm_o) {}

  Outcome submit(const Order& order, std::vector<Hit>& hits) {
    if (order.handling == Handling::fill_or_kill) {
      Order trial = order;
      trial.handling = Handling::fill_and_kill;
      std::vector<Hit> ignored;
      if (ReferenceBook(*this).submit(trial, ignored).filled < order.lots) return {};
    }
    Outcome outcome;
    while (order.handling != Handling::rest_only && outcome.filled < order.lots && !outcome.stopped_by_self_match) {
      const std::optional<Premium> price = best_price(opposite(order.side));
      if (!price || better(order.side, *price, order.price)) break;
      algorithm_o_ ? share_out(order, *price, outcome, hits) : take_oldest(order, *price, outcome, hits);
      drop_empty();
    }
    const bool may_rest = order.handling == Handling::match_and_rest || order.handling == Handling::rest_only;
    if (may_rest && !outcome.stopped_by_self_match) outcome.resting = order.lots - outcome.filled;
    if (outcome.resting.is_positive()) rest(order, outcome.resting);
    return outcome;
  }

  Outcome replace(const Order& order, std::vector<Hit>& hits) {
    Order& old = entry(order.id).order;
    if (old.price == order.price && order.lots <= old.lots) {
      old.lots = order.lots;
      return {.resting = order.lots};
    }
    cancel(order.id);
    return submit(order, hits);
  }

  Quantity cancel(OrderId id) {
    Quantity lots;
    for (Entry& each : entries_) {
      if (each.order.id == id) std::swap(lots, each.order.lots);
    }
    drop_empty();
    return lots;
  }

  /// Tries each of `prices`, which ascend.
  std::optional<AuctionPrice> auction_price(const std::vector<Premium>& prices, std::optional<Premium> previous) const {
    std::vector<AuctionPrice> left;
    for (const Premium price : prices) {
      const Quantity bought = willing(Side::buy, price);
      const Quantity sold = willing(Side::sell, price);
      left.push_back({price, std::min(bought, sold), bought - sold});
    }
    keep_least(left, [](const AuctionPrice& at) { return -at.lots.units(); });
    if (left.front().lots.is_zero()) return std::nullopt;
    keep_least(left, [](const AuctionPrice& at) { return std::abs(at.surplus.units()); });
    if (std::ranges::all_of(left, [](const AuctionPrice& at) { return at.surplus.is_positive(); })) return left.back();
    if (std::ranges::all_of(left, [](const AuctionPrice& at) { return at.surplus.is_negative(); })) return left.front();
    if (!previous) return left[(left.size() - 1) / 2];
    keep_least(left, [&](const AuctionPrice& at) { return std::abs((at.price - *previous).units()); });
    return left.back();
  }

  std::vector<Cross> uncross(Quantity volume) {
    std::vector<Cross> crosses;
    while (volume.is_positive()) {
      const Order buy = orders(Side::buy).at(0);
      const Order sell = orders(Side::sell).at(0);
      const Quantity lots = std::min({buy.lots, sell.lots, volume});
      crosses.push_back({buy, sell, lots});
      entry(buy.id).fill(lots);
      entry(sell.id).fill(lots);
      volume -= lots;
      drop_empty();
    }
    return crosses;
  }

  std::vector<Order> orders(Side side) const {
    std::vector<Order> found;
    for (const Entry& each : entries_) {
      if (each.order.side == side) found.push_back(each.order);
    }
    std::ranges::stable_sort(found, [&](const Order& a, const Order& b) { return better(side, a.price, b.price); });
    return found;
  }

  std::vector<Level> depth(Side side) const {
    std::vector<Level> levels;
    for (const Order& order : orders(side)) {
      if (levels.empty() || levels.back().price != order.price) levels.push_back({order.price});
      levels.back().lots += order.lots;
      ++levels.back().orders;
    }
    return levels;
  }

  std::optional<Premium> best_price(Side side) const {
    std::optional<Premium> best;
    for (const Entry& each : entries_) {
      if (each.order.side == side && (!best || better(side, each.order.price, *best))) best = each.order.price;
    }
    return best;
  }

  Quantity top(Side side) const {
    Quantity lots;
    for (const Entry& each : entries_) lots += each.order.side == side ? each.top : Quantity();
    return lots;
  }

 private:
  struct Entry {
    Order order;
    Quantity top;

    void fill(Quantity lots) {
      order.lots -= lots;
      top = std::max(Quantity(), top - lots);
    }
  };

  static bool better(Side side, Premium a, Premium b) { return side == Side::buy ? a > b : a < b; }

  template <class Measure>
  static void keep_least(std::vector<AuctionPrice>& prices, Measure measure) {
    const std::int64_t least = measure(std::ranges::min(prices, {}, measure));
    std::erase_if(prices, [&](const AuctionPrice& at) { return measure(at) > least; });
  }

  Entry& entry(OrderId id) {
    return *std::ranges::find_if(entries_, [&](const Entry& each) { return each.order.id == id; });
  }

  void drop_empty() {
    std::erase_if(entries_, [](const Entry& each) { return each.order.lots.is_zero(); });
  }

  Quantity willing(Side side, Premium price) const {
    Quantity lots;
    for (const Entry& each : entries_) {
      if (each.order.side == side && !better(side, price, each.order.price)) lots += each.order.lots;
    }
    return lots;
  }

  std::vector<Entry*> queue_at(Side side, Premium price) {
    std::vector<Entry*> queue;
    for (Entry& each : entries_) {
      if (each.order.side == side && each.order.price == price) queue.push_back(&each);
    }
    return queue;
  }

  void rest(const Order& order, Quantity lots) {
    const std::optional<Premium> best = best_price(order.side);
    const bool betters = !best || better(order.side, order.price, *best);
    for (Entry& each : entries_) {
      if (betters && each.order.side == order.side) each.top = Quantity();
    }
    const Quantity top(algorithm_o_ && betters && lots >= Quantity(10) ? 100 : 0);
    entries_.push_back({{order.id, order.price, lots, order.owner, order.tag, order.side}, top});
  }

  static bool prevented(const Order& order, Entry& resting, Outcome& outcome, std::vector<Hit>& hits) {
    if (order.self_match == SelfMatch::allow || resting.order.owner != order.owner) return false;
    if (order.self_match == SelfMatch::cancel_incoming) {
      outcome.stopped_by_self_match = true;
    } else {
      hits.push_back({resting.order.id, resting.order.price, resting.order.lots, resting.order.tag, true});
      resting.order.lots = Quantity();
    }
    return true;
  }

  static void trade(Entry& resting, Quantity lots, Outcome& outcome, std::vector<Hit>& hits) {
    if (lots.is_zero()) return;
    hits.push_back({resting.order.id, resting.order.price, lots, resting.order.tag});
    resting.fill(lots);
    outcome.filled += lots;
  }

  void take_oldest(const Order& order, Premium price, Outcome& outcome, std::vector<Hit>& hits) {
    Entry& oldest = *queue_at(opposite(order.side), price).front();
    if (prevented(order, oldest, outcome, hits)) return;
    trade(oldest, std::min(oldest.order.lots, order.lots - outcome.filled), outcome, hits);
  }

  void share_out(const Order& order, Premium price, Outcome& outcome, std::vector<Hit>& hits) {
    const std::vector<Entry*> queue = queue_at(opposite(order.side), price);
    bool met_own = false;
    for (Entry* each : queue) met_own = prevented(order, *each, outcome, hits) || met_own;
    if (met_own) return;

    std::map<const Entry*, std::int64_t> given;
    std::int64_t left = (order.lots - outcome.filled).units();
    const auto open = [&](const Entry* each) { return each->order.lots.units() - given[each]; };
    const auto give = [&](const Entry* each, std::int64_t lots) {
      lots = std::min({lots, left, open(each)});
      given[each] += lots;
      left -= lots;
    };

    for (const Entry* each : queue) give(each, each->top.units());
    std::int64_t total = 0;
    for (const Entry* each : queue) total += open(each);
    const std::int64_t to_share = left;
    for (const Entry* each : queue) give(each, total == 0 ? 0 : to_share * open(each) / total);
    for (const Entry* each : queue) give(each, left);
    for (Entry* each : queue) trade(*each, Quantity(given[each]), outcome, hits);
  }

  bool algorithm_o_;
  std::vector<Entry> entries_;
};

}  // namespace sheaf::matching::test
