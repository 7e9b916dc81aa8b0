// First in, first out: each sale is matched with the oldest purchase still open, and each purchase with the oldest
// sale.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/date.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

enum class LotMethod : std::uint8_t { average, fifo };
constexpr auto names_of(LotMethod) { return std::array{"average", "fifo"}; }

/// What opens or closes a lot.
enum class LotCause : std::uint8_t {
  carried_in,
  trade,
  delivery,
  exercised,
  assigned,
  abandoned,
  cash_settled,
  expired,
  last_day
};
constexpr auto names_of(LotCause) {
  return std::array{"carried-in", "trade",        "delivery", "exercised", "assigned",
                    "abandoned",  "cash-settled", "expired",  "last-day"};
}

/// A change in one account's position in one instrument, or a part of one.
struct Movement {
  Date date;
  LotCause cause = LotCause::trade;
  Quantity quantity;           ///< positive for a purchase
  std::optional<Money> worth;  ///< price times quantity; with no price, a lot is closed at what it cost
  std::size_t trade = 0;       ///< the caller's own number for a trade
};

struct Lot {
  Movement opened;
  std::optional<Movement> closed;

  Money cost() const { return opened.worth.value_or(Money()); }
  /// Zero while it is open.
  Money realised() const { return closed ? -(cost() + closed->worth.value_or(-cost())) : Money(); }
};

/// `movements` are in the order in which they happened. The closed lots come first, and then the open, oldest first.
std::vector<Lot> match_first_in(std::span<const Movement> movements);

}  // namespace sheaf
