#pragma once

#include <functional>
#include <span>

#include "pricing/option.hpp"

namespace sheaf::bench {

/// Builds an instrument and a Kirk engine for each option, whose years are whole days. What it returns only reprices
/// them, as many as there is room for.
std::function<void(std::span<double> prices)> quantlib_kirk(std::span<const pricing::Option> options);

}  // namespace sheaf::bench
