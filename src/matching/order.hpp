// What goes into a book and what comes out of it.
#pragma once

#include <array>
#include <cstdint>

#include "base/instrument.hpp"

namespace sheaf::matching {

/// Positive, and not that of another order resting in the same book.
using OrderId = std::int64_t;

/// How the orders resting at one price share an incoming order.
struct Allocation {
  bool pro_rata = false;  ///< otherwise first in, first out
  Quantity top_minimum;   ///< lots with which an order must better the market to become TOP
  Quantity top_maximum;   ///< lots that a TOP order fills first, over its whole life

  static constexpr Allocation fifo() { return {}; }
  /// CME's algorithm O: TOP, pro rata, then FIFO.
  static constexpr Allocation algorithm_o() { return {true, Quantity(10), Quantity(100)}; }

  bool operator==(const Allocation&) const = default;
  SHEAF_FIELDS(pro_rata, top_minimum, top_maximum)
};

enum class Handling : std::uint8_t {
  match_and_rest,
  fill_and_kill,
  fill_or_kill,
  rest_only,  ///< for an auction: the order rests even where it crosses
};

/// What an incoming order does on meeting one of its owner's.
enum class SelfMatch : std::uint8_t { allow, cancel_resting, cancel_incoming };
constexpr auto names_of(SelfMatch) { return std::array{"allow", "cancel-resting", "cancel-incoming"}; }

/// A limit order. A market-limit order is one whose price is the best on the other side.
struct Order {
  OrderId id = 0;
  Premium price;
  Quantity lots;
  std::uint32_t owner = 0;
  std::uint32_t tag = 0;  ///< the caller's own, handed back with whatever happens to the order
  Side side = Side::buy;
  Handling handling = Handling::match_and_rest;
  SelfMatch self_match = SelfMatch::allow;

  bool operator==(const Order&) const = default;
};

/// What an incoming order did to a resting one: traded with it or, to prevent a self-match, cancelled it.
struct Hit {
  OrderId id = 0;
  Premium price;
  Quantity lots;
  std::uint32_t tag = 0;
  bool cancelled = false;

  bool operator==(const Hit&) const = default;
};

/// What became of an incoming order. Lots that are neither filled nor resting were cancelled.
struct Outcome {
  Quantity filled;
  Quantity resting;
  bool stopped_by_self_match = false;

  bool operator==(const Outcome&) const = default;
};

/// One price of one side.
struct Level {
  Premium price;
  Quantity lots;
  std::int64_t orders = 0;

  bool operator==(const Level&) const = default;
  SHEAF_FIELDS(price, lots, orders)
};

}  // namespace sheaf::matching
