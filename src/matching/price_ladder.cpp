#include "matching/price_ladder.hpp"

namespace sheaf::matching {

void PriceLadder::add_page(Rank first) {
  if (spare_pages_.empty()) {
    spare_pages_.push_back(static_cast<std::uint32_t>(pages_.size()));
    pages_.emplace_back();
    queues_.resize(pages_.size() * kPageSize);
  }
  const std::uint32_t page = spare_pages_.back();
  spare_pages_.pop_back();
  pages_[page].first = first;
  sorted_.insert(sorted_.begin() + static_cast<std::ptrdiff_t>(place_of(first)), {first, page});
}

void PriceLadder::drop_page(std::uint32_t page) {
  sorted_.erase(sorted_.begin() + static_cast<std::ptrdiff_t>(place_of(pages_[page].first)));
  spare_pages_.push_back(page);
}

std::int64_t PriceLadder::lots_through(Rank rank) const {
  const Rank last = std::max(rank, mark_);
  for (auto next = first_from(std::min(rank, mark_) + 1); next && *next <= last; next = first_from(*next + 1))
    lots_through_mark_ += rank > mark_ ? at(*next).lots : -at(*next).lots;
  mark_ = rank;
  return lots_through_mark_;
}

std::optional<Rank> PriceLadder::first_from(Rank rank) const {
  const std::size_t place = place_of(page_start(rank));
  if (place < sorted_.size() && sorted_[place].first == page_start(rank)) {
    const std::uint64_t from_here = pages_[sorted_[place].page].occupied >> (rank - page_start(rank));
    if (from_here != 0) return rank + std::countr_zero(from_here);
  }
  if (place == 0) return std::nullopt;
  return sorted_[place - 1].first + std::countr_zero(pages_[sorted_[place - 1].page].occupied);
}

std::optional<Rank> PriceLadder::last_through(Rank rank) const {
  constexpr Rank kLast = kPageSize - 1;
  for (std::size_t place = place_of(page_start(rank)); place < sorted_.size(); ++place) {
    const Rank top = std::min(rank - sorted_[place].first, kLast);
    const std::uint64_t up_to_here = pages_[sorted_[place].page].occupied << (kLast - top);
    if (up_to_here != 0) return sorted_[place].first + top - std::countl_zero(up_to_here);
  }
  return std::nullopt;
}

}  // namespace sheaf::matching
