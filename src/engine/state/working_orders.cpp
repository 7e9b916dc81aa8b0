#include "engine/state/working_orders.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/short_text.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kBucketsPerOrder = 2;  // with more, a deep market's table falls out of the cache

std::uint32_t hash_of_order(AccountId account, std::string_view id) {
  return static_cast<std::uint32_t>(ShortTextHash()(id, index_of(account)));
}

[[gnu::noinline]] auto first_commitment(Commitment& commitment, OrderBookIndex book) {
  return commitment.lots.try_emplace(book).first;
}

}  // namespace

std::optional<OrderSlot> WorkingOrders::find(AccountId account, std::string_view client_id) const {
  if (buckets_.empty()) return std::nullopt;
  const std::uint32_t hash = hash_of_order(account, client_id);
  for (OrderSlot slot = buckets_[hash & (buckets_.size() - 1)]; slot != kNoSlot; slot = slots_[slot].chain) {
    const WorkingOrder& working = slots_[slot];
    if (working.hash == hash && working.order.account == account && SameShortText()(working.order.client_id, client_id))
      return slot;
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

OrderSlot WorkingOrders::take_slot() {
  if (free_.empty()) {
    free_.push_back(static_cast<OrderSlot>(slots_.size()));
    slots_.emplace_back();
    if (buckets_.size() < slots_.size() * kBucketsPerOrder) rehash();
  }
  const OrderSlot slot = free_.back();
  free_.pop_back();
  return slot;
}

void WorkingOrders::start(OrderSlot slot, OrderBookIndex book) {
  WorkingOrder& working = slots_[slot];
  working.priority = ++last_priority_;
  working.book = book;
  last_id_ = working.order.id;
  link(slot);
  commit(working, working.order.leaves);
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

void WorkingOrders::rebuild(const tsl::robin_map<Instrument, OrderBookIndex, InstrumentHash>& books) {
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
  auto in_book = commitment.lots.find(working.book);
  if (in_book == commitment.lots.end()) in_book = first_commitment(commitment, working.book);
  in_book.value()[static_cast<std::size_t>(order.side)] += lots;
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

[[gnu::noinline]] void WorkingOrders::rehash() {
  buckets_.assign(std::bit_ceil(slots_.size() * kBucketsPerOrder), kNoSlot);
  for (OrderSlot slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].order.leaves.is_positive()) link(slot);
  }
}

}  // namespace sheaf
