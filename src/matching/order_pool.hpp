// A book's resting orders, in one array, found by id.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "matching/order.hpp"

namespace sheaf::matching {

/// An order's place in the pool. Slot 0 is no order; it may be written to, which spares the queues their branches.
using Slot = std::uint32_t;

struct Node {
  OrderId id = 0;
  std::int32_t lots = 0;
  std::uint32_t queue = 0;
  Slot ahead = 0;
  Slot behind = 0;
  Slot chain = 0;  ///< the next in its hash bucket, or the next free slot
  std::uint32_t owner = 0;
  std::uint32_t tag = 0;
  Side side = Side::buy;
};

class OrderPool {
 public:
  Node& operator[](Slot slot) { return nodes_[slot]; }
  const Node& operator[](Slot slot) const { return nodes_[slot]; }
  std::size_t size() const { return size_; }

  Slot find(OrderId id) const {
    if (size_ == 0) return 0;
    Slot slot = buckets_[bucket(id)];
    while (slot != 0 && nodes_[slot].id != id) slot = nodes_[slot].chain;
    return slot;
  }

  Slot add(OrderId id) {
    if (free_ == 0) grow();
    const Slot slot = free_;
    free_ = nodes_[slot].chain;
    nodes_[slot].id = id;
    link(slot);
    ++size_;
    return slot;
  }

  void remove(Slot slot) {
    Node& node = nodes_[slot];
    Slot* link = &buckets_[bucket(node.id)];
    while (*link != slot) link = &nodes_[*link].chain;
    *link = node.chain;
    node.chain = free_;
    free_ = slot;
    --size_;
  }

 private:
  // Rising ids fall in neighbouring buckets, which the cache likes; the shift spreads ids that rise in strides.
  std::size_t bucket(OrderId id) const { return static_cast<std::size_t>(id + (id >> bits_)) & mask_; }

  void link(Slot slot) {
    Slot& first = buckets_[bucket(nodes_[slot].id)];
    nodes_[slot].chain = first;
    first = slot;
  }

  void grow();

  std::vector<Node> nodes_;
  std::vector<Slot> buckets_;
  std::size_t mask_ = 0;
  std::size_t size_ = 0;
  Slot free_ = 0;
  int bits_ = 0;
};

}  // namespace sheaf::matching
