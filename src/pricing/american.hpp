// American options on a future. For many at once, use `price` with `Model::american`.
#pragma once

#include <optional>

#include "pricing/option.hpp"

namespace sheaf::pricing {

/// At a rate of 0 or less nothing is gained by exercising early, and this is Black-76.
Checked<VanillaGreeks> price_american(const Vanilla& option);

/// The futures price at or past which the option is worth no more than its intrinsic value, so that it should be
/// exercised now. Nothing at a rate of 0 or less, where there is no such price.
Checked<std::optional<double>> exercise_boundary(const Vanilla& option);

}  // namespace sheaf::pricing
