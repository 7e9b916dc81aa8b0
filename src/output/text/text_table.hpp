#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sheaf {

/// Rows as aligned columns for people. `alignment` has `l` or `r` for each column. Users' text is made printable.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                    std::string_view indent = "  ");

}  // namespace sheaf
