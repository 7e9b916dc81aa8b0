// One side's queues, by price. Only pages that hold an order exist, so a price may have any height.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "matching/order_pool.hpp"
#include "matching/scale.hpp"

namespace sheaf::matching {

/// A rung as one side sees it: lower is better, for bids as for offers.
using Rank = std::int32_t;

/// Also turns a rank back into its rung.
constexpr Rank rank_of(Side side, Rung rung) { return rung ^ (static_cast<Rank>(side) - 1); }

/// The orders at one price, oldest first.
struct Queue {
  std::int64_t lots = 0;
  Slot first = 0;
  Slot last = 0;
  std::int32_t orders = 0;
  std::int32_t largest = 0;  ///< no order here has more lots
};

class PriceLadder {
 public:
  static constexpr Rank kNoRank = std::numeric_limits<Rank>::max();

  Queue& operator[](std::uint32_t queue) { return queues_[queue]; }
  const Queue& operator[](std::uint32_t queue) const { return queues_[queue]; }

  bool empty() const { return best_ == kNoRank; }
  Rank best() const { return best_; }
  std::uint32_t best_queue() const { return queue_at(sorted_.back().page, best_); }
  Rank rank(std::uint32_t queue) const {
    return pages_[queue / kPageSize].first + static_cast<Rank>(queue % kPageSize);
  }

  /// Empty where no order rests.
  Queue at(Rank rank) const {
    const std::size_t place = place_of(page_start(rank));
    const bool has_page = place < sorted_.size() && sorted_[place].first == page_start(rank);
    return has_page ? queues_[queue_at(sorted_[place].page, rank)] : Queue();
  }

  /// The queue at `rank`, which an order is about to join.
  std::uint32_t open(Rank rank) {
    const Rank first = page_start(rank);
    const std::size_t place = place_of(first);
    if (place == sorted_.size() || sorted_[place].first != first) add_page(first);
    const std::uint32_t page = sorted_[place].page;
    pages_[page].occupied |= std::uint64_t{1} << (rank - first);
    best_ = std::min(best_, rank);
    return queue_at(page, rank);
  }

  /// The last order has left `queue`.
  void close(std::uint32_t queue) {
    queues_[queue].largest = 0;
    Page& page = pages_[queue / kPageSize];
    page.occupied &= ~(std::uint64_t{1} << queue % kPageSize);
    if (page.occupied == 0) drop_page(queue / kPageSize);
    best_ = sorted_.empty() ? kNoRank : sorted_.back().first + std::countr_zero(pages_[sorted_.back().page].occupied);
  }

  /// More lots rest in `queue`, or fewer.
  void change_lots(std::uint32_t queue, std::int64_t lots) {
    queues_[queue].lots += lots;
    if (mark_ != kNoMark && rank(queue) <= mark_) [[unlikely]]
      lots_through_mark_ += lots;
  }

  /// The lots at that rank and all better ones. It counts on from the rank last asked about, so that the indicative
  /// price after each order before the open takes a few steps, however deep the book.
  std::int64_t lots_through(Rank rank) const;
  std::optional<Rank> last_asked() const { return mark_ == kNoMark ? std::nullopt : std::optional(mark_); }
  /// The nearest rank that has an order: this one or a worse, and this one or a better.
  std::optional<Rank> first_from(Rank rank) const;
  std::optional<Rank> last_through(Rank rank) const;

  /// Calls `visit(rank, queue)` from the best price on, while it returns true.
  template <class Visit>
  void walk(Visit visit) const {
    for (auto entry = sorted_.rbegin(); entry != sorted_.rend(); ++entry) {
      for (std::uint64_t left = pages_[entry->page].occupied; left != 0; left &= left - 1) {
        const Rank rank = entry->first + std::countr_zero(left);
        if (!visit(rank, queues_[queue_at(entry->page, rank)])) return;
      }
    }
  }

 private:
  static constexpr std::uint32_t kPageSize = 64;
  static constexpr Rank kNoMark = std::numeric_limits<Rank>::min();

  struct Page {
    std::uint64_t occupied = 0;  ///< a bit for each rank
    Rank first = 0;
  };
  struct Entry {
    Rank first = 0;
    std::uint32_t page = 0;
  };

  static Rank page_start(Rank rank) { return rank & -static_cast<Rank>(kPageSize); }
  static std::uint32_t queue_at(std::uint32_t page, Rank rank) {
    return page * kPageSize + static_cast<std::uint32_t>(rank) % kPageSize;
  }

  /// How many pages are worse. A binary search that leaves the processor no comparison to guess.
  std::size_t place_of(Rank first) const {
    if (sorted_.empty()) return 0;
    // Most books have a page or two on a side, and then the loop's own end is the branch to be guessed.
    if (sorted_.size() <= 2)
      return (sorted_.front().first > first ? 1 : 0) + (sorted_.back().first > first ? sorted_.size() - 1 : 0);
    std::size_t low = 0;
    for (std::size_t span = sorted_.size(); span > 1; span -= span / 2) {
      low += sorted_[low + span / 2].first > first ? span / 2 : 0;
    }
    return low + (sorted_[low].first > first ? 1 : 0);
  }

  void add_page(Rank first);
  void drop_page(std::uint32_t page);

  std::vector<Queue> queues_;
  std::vector<Page> pages_;
  std::vector<Entry> sorted_;  ///< the pages in use, worst first
  std::vector<std::uint32_t> spare_pages_;
  Rank best_ = kNoRank;
  mutable Rank mark_ = kNoMark;
  mutable std::int64_t lots_through_mark_ = 0;
};

}  // namespace sheaf::matching
