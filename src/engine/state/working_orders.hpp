// Every order that may still fill, found by its account and client id.
#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/records/market_events.hpp"

namespace sheaf {

/// An order's place among the working orders. Its book hands this back as the order's tag.
using OrderSlot = std::uint32_t;
/// A series' place among the books.
using OrderBookIndex = std::uint32_t;

/// A look-up reads only its first cache line.
struct alignas(64) WorkingOrder {
  // Not stored.
  std::uint32_t hash = 0;
  OrderBookIndex book = 0;

  OrderState order;
  std::int64_t priority = 0;  ///< lower came first

  SHEAF_FIELDS(order, priority)
};

/// What one account's working orders would come to if they all filled.
struct Commitment {
  Money premium;  ///< of its bids
  /// Lots by side. For look-up and sums only, since it has no order.
  tsl::robin_map<OrderBookIndex, std::array<Quantity, 2>> lots;
  bool has_changed = false;
};

class WorkingOrders {
 public:
  const WorkingOrder& operator[](OrderSlot slot) const { return slots_[slot]; }
  std::optional<OrderSlot> find(AccountId account, std::string_view client_id) const;
  /// Null if the account has had no order.
  const Commitment* commitment(AccountId account) const {
    return index_of(account) < commitments_.size() ? &commitments_[index_of(account)] : nullptr;
  }
  /// Oldest priority first.
  std::vector<OrderSlot> all() const {
    return where([](const WorkingOrder& /*any*/) { return true; });
  }
  template <class Test>
  std::vector<OrderSlot> where(const Test& test) const {
    std::vector<OrderSlot> chosen;
    for (OrderSlot slot = 0; slot < slots_.size(); ++slot) {
      if (slots_[slot].order.leaves.is_positive() && test(slots_[slot])) chosen.push_back(slot);
    }
    sort_by_priority(chosen);
    return chosen;
  }
  /// Those whose working orders have changed since this was last called.
  std::vector<AccountId> take_changed_accounts();
  std::int64_t next_id() const { return last_id_ + 1; }

  /// `write` sets every field of the order where it will stand, over those of an earlier one.
  template <class Write>
  OrderSlot add(OrderBookIndex book, const Write& write) {
    const OrderSlot slot = take_slot();
    write(slots_[slot].order);
    start(slot, book);
    return slot;
  }
  void replace(OrderSlot slot, const OrderState& order);
  /// After either of these the order can still be read, until the next `add`.
  void fill(OrderSlot slot, Quantity lots, Premium premium);
  void cancel(OrderSlot slot);

  SHEAF_FIELDS(slots_, free_, last_id_, last_priority_)
  /// Rebuilds what is not stored.
  void rebuild(const tsl::robin_map<Instrument, OrderBookIndex, InstrumentHash>& books);

 private:
  // The index holds slots, so that an id is stored once and nothing is allocated for an order.
  struct Indexed {
    std::uint32_t hash;
    OrderSlot slot;
  };
  struct Sought {
    std::uint32_t hash;
    AccountId account;
    std::string_view client_id;
    const WorkingOrder* slots;
  };
  struct IndexHash {
    std::size_t operator()(const auto& key) const { return key.hash; }
  };
  struct SameOrder {
    using is_transparent = void;
    bool operator()(const Indexed& a, const Indexed& b) const { return a.slot == b.slot; }
    bool operator()(const Indexed& known, const Sought& sought) const;
  };

  void sort_by_priority(std::vector<OrderSlot>& slots) const;
  OrderSlot take_slot();
  void start(OrderSlot slot, OrderBookIndex book);
  void commit(const WorkingOrder& working, Quantity lots);
  void reduce(OrderSlot slot, Quantity lots);
  void link(OrderSlot slot);
  void unlink(OrderSlot slot);

  std::vector<WorkingOrder> slots_;  ///< one with no leaves is free
  std::vector<OrderSlot> free_;
  std::int64_t last_id_ = 0;
  std::int64_t last_priority_ = 0;

  tsl::robin_set<Indexed, IndexHash, SameOrder> index_;
  std::vector<Commitment> commitments_;
  std::vector<AccountId> changed_;
};

}  // namespace sheaf
