#pragma once

#include <filesystem>

#include "results/results.hpp"

namespace sheaf {

/// Writes the results' report set, in place of any earlier run's. Other files in the folder stay. On any failure, and
/// where a report would replace a file of the user's, the folder is left as it was, and BadInput says why.
void write_reports(const Results& results, const std::filesystem::path& folder);

}  // namespace sheaf
