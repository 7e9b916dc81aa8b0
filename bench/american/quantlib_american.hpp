#pragma once

#include <functional>
#include <span>

#include "pricing/option.hpp"

namespace sheaf::bench {

enum class Scheme { fast, high_precision };

/// Builds an instrument and an engine (Andersen, Lake and Offengenden, 2016) for each option, whose years are whole
/// days. What it returns only reprices them, as many as there is room for.
std::function<void(std::span<double> prices)> quantlib_american(std::span<const pricing::Option> options,
                                                                Scheme scheme);

}  // namespace sheaf::bench
