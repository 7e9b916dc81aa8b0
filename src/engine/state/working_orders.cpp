#include "engine/state/working_orders.hpp"

#include <algorithm>
#include <utility>

#include "base/short_text.hpp"

namespace sheaf {
namespace {

std::uint32_t hash_of_order(AccountId account, std::string_view id) {
  return static_cast<std::uint32_t>(ShortTextHash()(id, index_of(account)));
}

[[gnu::noinline]] auto first_commitment(Commitment& commitment, OrderBookIndex book) {
  return commitment.lots.try_emplace(book).first;
}

}  // namespace

bool WorkingOrders::SameOrder::operator()(const Indexed& known, const Sought& sought) const {
  const OrderState& order = sought.slots[known.slot].order;
  return known.hash == sought.hash && order.account == sought.account &&
         SameShortText()(order.client_id, sought.client_id);
}

std::optional<OrderSlot> WorkingOrders::find(AccountId account, std::string_view client_id) const {
  const auto found = index_.find(Sought{hash_of_order(account, client_id), account, client_id, slots_.data()});
  return found == index_.end() ? std::nullopt : std::optional(found->slot);
}

void WorkingOrders::sort_by_priority(std::vector<OrderSlot>& slots) const {
  std::ranges::sort(slots, {}, [this](OrderSlot slot) { return slots_[slot].priority; });
}

std::vector<AccountId> WorkingOrders::take_changed_accounts() {
  for (const AccountId account : changed_) commitments_[index_of(account)].has_changed = false;
  return std::exchange(changed_, {});
}

OrderSlot WorkingOrders::take_slot() {
  if (free_.empty()) {
    free_.push_back(static_cast<OrderSlot>(slots_.size()));
    slots_.emplace_back();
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
  index_.clear();
  commitments_.clear();
  changed_.clear();
  for (WorkingOrder& working : slots_) {
    if (working.order.leaves.is_zero()) continue;
    link(static_cast<OrderSlot>(&working - slots_.data()));
    working.book = books.at(working.order.series);
    commit(working, working.order.leaves);
  }
}

void WorkingOrders::commit(const WorkingOrder& working, Quantity lots) {
  const OrderState& order = working.order;
  if (index_of(order.account) >= commitments_.size()) commitments_.resize(index_of(order.account) + 1);
  Commitment& commitment = commitments_[index_of(order.account)];
  if (!commitment.has_changed) [[unlikely]] {
    commitment.has_changed = true;
    changed_.push_back(order.account);
  }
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
  index_.insert({working.hash, slot});
}

void WorkingOrders::unlink(OrderSlot slot) { index_.erase(Indexed{slots_[slot].hash, slot}); }

}  // namespace sheaf
