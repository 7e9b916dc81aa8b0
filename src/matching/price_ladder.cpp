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

}  // namespace sheaf::matching
