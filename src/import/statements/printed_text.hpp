// A statement as it was printed, with its columns set apart by spaces.
#pragma once

#include <optional>

#include "import/tables/sheet.hpp"

namespace sheaf {

/// The same lines with tabs between their cells, each cell under the heading that it stands below. Nothing for text
/// that has separators of its own.
std::optional<Sheet> cells_of_printed_text(const Sheet& sheet);

}  // namespace sheaf
