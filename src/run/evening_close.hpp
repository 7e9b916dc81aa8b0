#pragma once

#include "engine/exchange.hpp"

namespace sheaf {

/// Whether `day` is on the clock and open, with its trading and its exercise deadlines behind it.
bool may_close_now(const Exchange& exchange, Date day);

}  // namespace sheaf
