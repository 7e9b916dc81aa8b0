#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "output/write_reports.hpp"

namespace sheaf {

/// Sheaf's own files in a folder that has no list of them: one that release 1.0.0 wrote, or that was copied without
/// its hidden files. They are known by their first lines, and only where most of the clearing reports stand together.
std::vector<std::string> unlisted_reports(const std::filesystem::path& folder,
                                          const std::vector<ReportLayout>& layouts);

}  // namespace sheaf
