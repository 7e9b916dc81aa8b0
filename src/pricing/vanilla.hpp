// Options on one price: Bachelier (1900) for a spread quoted by its normal volatility, and Black (1976) for a future.
#pragma once

#include "pricing/option.hpp"

namespace sheaf::pricing {

Checked<VanillaGreeks> price_normal(const Vanilla& option);
Checked<VanillaGreeks> price_black76(const Vanilla& option);

}  // namespace sheaf::pricing
