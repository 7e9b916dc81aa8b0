// The operator undoes a fill.
#pragma once

#include <string>
#include <vector>

#include "engine/records/market_events.hpp"

namespace sheaf {

struct BustedSide {
  OrderState order;             ///< as it last stood
  std::int64_t fill_event = 0;  ///< the sequence number under which its owner was told of the fill

  SHEAF_FIELDS(order, fill_event)
};

/// The state keeps no fills, so the command brings what the ledger holds of this one.
struct BustFill {
  std::int64_t match = 0;
  std::string reason;
  Date traded_on;
  Quantity quantity;
  Quote price;
  Premium premium;
  std::vector<BustedSide> sides;
  SHEAF_RECORD("bust-fill", match, reason, traded_on, quantity, price, premium, sides)
};

/// One side of a bust. The opposite Traded, and the premium's return, follow. The lots do not go back to the order.
struct FillBusted {
  Time time;
  Date date;  ///< on which it is undone
  OrderState order;
  std::int64_t match = 0;
  std::int64_t fill_event = 0;
  Quantity quantity;
  Quote price;
  Premium premium;
  std::string reason;
  SHEAF_RECORD("fill-busted", time, date, order, match, fill_event, quantity, price, premium, reason)
};

}  // namespace sheaf
