#include "exchange/working_orders.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <utility>

namespace sheaf {
namespace {

constexpr std::size_t kBucketsPerOrder = 8;  // a collision costs a missed cache line, and a bucket only four bytes

template <class Word>
std::uint64_t word_at(std::string_view text, std::size_t offset) {
  Word word = 0;
  std::memcpy(&word, &text[offset], sizeof word);
  return word;
}

// Most ids are short, and two overlapping words hold one whole: std::hash is a call and a loop.
std::uint32_t hash_of_order(AccountId account, std::string_view id) {
  std::uint64_t head = 0;
  std::uint64_t tail = 0;
  if (id.size() >= 4 && id.size() < 8) {
    head = word_at<std::uint32_t>(id, 0);
    tail = word_at<std::uint32_t>(id, id.size() - 4);
  } else if (id.size() >= 8 && id.size() <= 16) {
    head = word_at<std::uint64_t>(id, 0);
    tail = word_at<std::uint64_t>(id, id.size() - 8);
  } else {
    head = std::hash<std::string_view>()(id);
  }
  const auto product =
      static_cast<__uint128_t>(head ^ 0x9e3779b97f4a7c15) * ((tail ^ 0xc2b2ae3d27d4eb4f) + (index_of(account) << 40));
  return static_cast<std::uint32_t>(product >> 64 ^ product);
}

}  // namespace

std::optional<OrderSlot> WorkingOrders::find(AccountId account, std::string_view client_id) const {
  if (buckets_.empty()) return std::nullopt;
  const std::uint32_t hash = hash_of_order(account, client_id);
  for (OrderSlot slot = buckets_[hash & (buckets_.size() - 1)]; slot != kNoSlot; slot = slots_[slot].chain) {
    const WorkingOrder& working = slots_[slot];
    if (working.hash == hash && working.order.account == account && working.order.client_id == client_id) return slot;
  }
  return std::nullopt;
}

std::vector<OrderSlot> WorkingOrders::all() const {
  std::vector<OrderSlot> live;
  for (OrderSlot slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].order.leaves.is_positive()) live.push_back(slot);
  }
  std::ranges::sort(live, {}, [this](OrderSlot slot) { return slots_[slot].priority; });
  return live;
}

OrderSlot WorkingOrders::add(OrderState&& order, BookIndex book) {
  if (free_.empty()) {
    free_.push_back(static_cast<OrderSlot>(slots_.size()));
    slots_.emplace_back();
    if (buckets_.size() < slots_.size() * kBucketsPerOrder) rehash();
  }
  const OrderSlot slot = free_.back();
  free_.pop_back();
  WorkingOrder& working = slots_[slot];
  working.order = std::move(order);
  working.priority = ++last_priority_;
  working.book = book;
  last_id_ = working.order.id;
  link(slot);
  commit(working, working.order.leaves);
  return slot;
}

void WorkingOrders::replace(OrderSlot slot, const OrderState& order) {
  WorkingOrder& working = slots_[slot];
  if (order.premium != working.order.premium || order.leaves > working.order.leaves)
    working.priority = ++last_priority_;
  commit(working, -working.order.leaves);
  unlink(slot);
  working.order = order;
  link(slot);
  commit(working, order.leaves);
}

void WorkingOrders::fill(OrderSlot slot, Quantity lots, Premium premium) {
  OrderState& order = slots_[slot].order;
  order.filled += lots;
  order.filled_worth += premium * lots;
  reduce(slot, lots);
}

void WorkingOrders::cancel(OrderSlot slot) { reduce(slot, slots_[slot].order.leaves); }

void WorkingOrders::rebuild(const tsl::robin_map<Instrument, BookIndex, InstrumentHash>& books) {
  rehash();
  commitments_.clear();
  for (WorkingOrder& working : slots_) {
    if (working.order.leaves.is_zero()) continue;
    working.book = books.at(working.order.series);
    commit(working, working.order.leaves);
  }
}

void WorkingOrders::commit(const WorkingOrder& working, Quantity lots) {
  const OrderState& order = working.order;
  if (index_of(order.account) >= commitments_.size()) commitments_.resize(index_of(order.account) + 1);
  Commitment& commitment = commitments_[index_of(order.account)];
  commitment.premium += order.premium * lots * static_cast<std::int64_t>(order.side == Side::buy);
  commitment.lots[working.book][static_cast<std::size_t>(order.side)] += lots;
}

void WorkingOrders::reduce(OrderSlot slot, Quantity lots) {
  WorkingOrder& working = slots_[slot];
  working.order.leaves -= lots;
  commit(working, -lots);
  if (working.order.leaves.is_positive()) return;
  unlink(slot);
  free_.push_back(slot);
}

void WorkingOrders::link(OrderSlot slot) {
  WorkingOrder& working = slots_[slot];
  working.hash = hash_of_order(working.order.account, working.order.client_id);
  working.chain = std::exchange(buckets_[working.hash & (buckets_.size() - 1)], slot);
}

void WorkingOrders::unlink(OrderSlot slot) {
  OrderSlot* link = &buckets_[slots_[slot].hash & (buckets_.size() - 1)];
  while (*link != slot) link = &slots_[*link].chain;
  *link = slots_[slot].chain;
}

void WorkingOrders::rehash() {
  buckets_.assign(std::bit_ceil(slots_.size() * kBucketsPerOrder), kNoSlot);
  for (OrderSlot slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].order.leaves.is_positive()) link(slot);
  }
}

}  // namespace sheaf
