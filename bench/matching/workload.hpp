// The order flow that every book is timed on, and the baseline book.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <unordered_map>
#include <vector>

#include "base/random.hpp"

namespace sheaf::bench {

enum class Action : std::uint8_t { add, cancel, fill_and_kill };

struct Step {
  std::int64_t id = 0;
  std::int32_t price = 0;
  std::int16_t lots = 0;
  Action action = Action::add;
  bool buy = false;
};

struct Totals {
  std::int64_t fills = 0;
  std::int64_t lots = 0;

  bool operator==(const Totals&) const = default;
};

/// FIFO, on std::map levels, std::list queues and an std::unordered_map of ids.
class Baseline {
 public:
  void run(const Step& step) {
    if (step.action == Action::cancel) {
      const auto found = places_.find(step.id);
      found->second.buy ? erase(bids_, found->second) : erase(offers_, found->second);
      places_.erase(found);
    } else {
      step.buy ? submit(step, bids_, offers_) : submit(step, offers_, bids_);
    }
  }

  bool rests(std::int64_t id) const { return places_.contains(id); }
  std::size_t size() const { return places_.size(); }

  Totals totals;

 private:
  struct Resting {
    std::int64_t id;
    std::int32_t lots;
  };
  struct Place {
    std::list<Resting>::iterator order;
    std::int32_t price;
    bool buy;
  };

  template <class Levels>
  static void erase(Levels& levels, const Place& place) {
    const auto level = levels.find(place.price);
    level->second.erase(place.order);
    if (level->second.empty()) levels.erase(level);
  }

  template <class Own, class Other>
  void submit(const Step& step, Own& own, Other& other) {
    std::int32_t left = step.lots;
    while (left > 0 && !other.empty() && !other.key_comp()(step.price, other.begin()->first)) {
      std::list<Resting>& queue = other.begin()->second;
      const std::int32_t lots = std::min(left, queue.front().lots);
      left -= lots;
      queue.front().lots -= lots;
      ++totals.fills;
      totals.lots += lots;
      if (queue.front().lots > 0) break;
      places_.erase(queue.front().id);
      queue.pop_front();
      if (queue.empty()) other.erase(other.begin());
    }
    if (left == 0 || step.action != Action::add) return;
    std::list<Resting>& queue = own[step.price];
    places_.emplace(step.id, Place{queue.insert(queue.end(), {step.id, left}), step.price, step.buy});
  }

  std::map<std::int32_t, std::list<Resting>, std::greater<>> bids_;
  std::map<std::int32_t, std::list<Resting>> offers_;
  std::unordered_map<std::int64_t, Place> places_;
};

/// Half adds within 20 ticks of 10,000, 35% cancels of a resting order, and 15% fill-and-kill orders whose size holds
/// the book near its target depth.
class Workload {
 public:
  explicit Workload(std::size_t depth) : depth_(depth) {}

  std::vector<Step> take(std::size_t count) {
    std::vector<Step> steps(count);
    for (Step& step : steps) {
      step = draw();
      book_.run(step);
    }
    return steps;
  }

 private:
  Step draw() {
    const std::uint64_t a = random_.next() % 100;
    const bool buy = random_.next() % 2 == 1;
    const std::uint64_t c = random_.next();
    const std::uint64_t d = random_.next();
    if (a >= 50 && a < 85 && book_.size() > 0) return {.id = take_resting(c), .action = Action::cancel};
    if (a >= 85) {
      const auto lots = static_cast<std::int16_t>(1 + d % (book_.size() > depth_ ? 40 : 10));
      return {++last_id_, buy ? 10'020 : 9'980, lots, Action::fill_and_kill, buy};
    }
    const auto away = static_cast<std::int32_t>(1 + c % 20);
    added_.push_back(++last_id_);
    return {last_id_, buy ? 10'000 - away : 10'000 + away, static_cast<std::int16_t>(1 + d % 20), Action::add, buy};
  }

  std::int64_t take_resting(std::uint64_t c) {
    while (true) {
      std::swap(added_[c % added_.size()], added_.back());
      const std::int64_t id = added_.back();
      added_.pop_back();
      if (book_.rests(id)) return id;
    }
  }

  std::size_t depth_;
  Random random_{42};
  Baseline book_;
  std::vector<std::int64_t> added_;
  std::int64_t last_id_ = 0;
};

}  // namespace sheaf::bench
