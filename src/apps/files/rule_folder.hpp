#pragma once

#include <filesystem>
#include <optional>

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// The built-in rules under every `.toml` file of a folder, taken in the order of their names. Throws BadInput.
Rulebook load_rules(const std::optional<std::filesystem::path>& folder);

}  // namespace sheaf
