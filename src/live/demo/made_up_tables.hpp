// The demonstration's futures and past trades, from the two tables beside this file.
#pragma once

#include <string>
#include <vector>

#include "base/instrument.hpp"

namespace sheaf::demo {

/// futures.csv explains each. Prices are in quarters of a cent, the futures' tick.
struct MadeUpFuture {
  Code code;
  std::int64_t july = 0;
  std::int64_t carry = 0;
  std::int64_t last_move = 0;
  bool with_wheat = false;
  std::int64_t correlation_millionths = 0;
};

struct PastTrade {
  int days_before_expiry = 0;
  std::string buyer;
  std::string seller;
  Quantity lots;
  Instrument series;
};

const std::vector<MadeUpFuture>& made_up_futures();
std::vector<PastTrade> past_trades();

}  // namespace sheaf::demo
