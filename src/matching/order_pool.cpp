#include "matching/order_pool.hpp"

#include <algorithm>
#include <bit>

namespace sheaf::matching {

// Called only when every slot is taken.
void OrderPool::grow() {
  constexpr std::size_t kFewestSlots = 4;
  constexpr std::size_t kBucketsPerSlot = 4;  // a collision costs a mispredicted branch, and a bucket only four bytes

  const auto taken = static_cast<Slot>(std::max<std::size_t>(nodes_.size(), 1));
  nodes_.resize(std::max(kFewestSlots, nodes_.size() * 2));
  buckets_.assign(nodes_.size() * kBucketsPerSlot, 0);
  mask_ = buckets_.size() - 1;
  bits_ = std::countr_zero(buckets_.size());
  for (Slot slot = 1; slot < taken; ++slot) link(slot);
  for (auto slot = static_cast<Slot>(nodes_.size() - 1); slot >= taken; --slot) {
    nodes_[slot].chain = free_;
    free_ = slot;
  }
}

}  // namespace sheaf::matching
