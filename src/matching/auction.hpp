// The single-price auction that opens a market, and that closes a 10N month (10N01.D).
#pragma once

#include <optional>
#include <vector>

#include "matching/order_book.hpp"

namespace sheaf::matching {

struct AuctionPrice {
  Premium price;
  Quantity lots;
  Quantity surplus;  ///< unmatched at that price: positive for buyers, negative for sellers

  bool operator==(const AuctionPrice&) const = default;
  SHEAF_FIELDS(price, lots, surplus)
};

/// Two resting orders that trade in an auction, as they stood before it did so.
struct Cross {
  Order buy;
  Order sell;
  Quantity lots;

  bool operator==(const Cross&) const = default;
};

/// CME's rule, over every price of the scale: most volume; then least unmatched; then the highest if the surplus is
/// always buyers and the lowest if always sellers; then nearest the previous settlement or, with none, the middle.
/// Nothing unless the book is crossed.
std::optional<AuctionPrice> auction_price(const OrderBook& book, std::optional<Premium> previous_settlement);

/// The next pair to trade, by price and then time; nothing once the book is no longer crossed. Self-match prevention
/// does not act.
std::optional<Cross> next_cross(const OrderBook& book);

/// Trades every such pair, which comes to the lots of `auction_price`.
std::vector<Cross> uncross(OrderBook& book);

}  // namespace sheaf::matching
