#pragma once

#include <optional>
#include <string_view>

namespace sheaf {

/// The nearest double to a decimal such as `-1.5e3`, in any locale. Nothing for other text, or past a double's range.
std::optional<double> parse_real(std::string_view text);

}  // namespace sheaf
