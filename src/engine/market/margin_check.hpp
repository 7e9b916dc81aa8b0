// The venue's optional check of an order against its account's margin.
#pragma once

#include "engine/state/state.hpp"

namespace sheaf {

/// Refuses `more` lots at `premium` if, filled alone or with the account's working orders, they would leave a funded
/// account's equity under its initial margin. An order that does not raise the requirement is always taken.
Checked<> check_order_margin(const State& state, AccountId account, const Instrument& series, Side side, Quantity more,
                             Premium premium);

}  // namespace sheaf
