#pragma once

#include <optional>
#include <string_view>

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// The last trading day of a product that a user has named, or with no product, of the standard grain option.
Checked<Date> named_expiry(const Rulebook& rules, std::optional<std::string_view> product, OptionMonth month);

}  // namespace sheaf
