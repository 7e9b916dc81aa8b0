// The average price of several fills, which need not be on the tick.
#pragma once

#include "base/amounts.hpp"

namespace sheaf {

/// The nearest price that could have traded.
Quote nearest_tick(Quote average, Price tick);

/// What the fills were worth together, to the cent.
Money worth_at_average(Quote average, Quantity quantity, Price tick, Money point_value);

}  // namespace sheaf
