#pragma once

#include <filesystem>

#include "ledger/entry.hpp"

namespace sheaf {

/// The command that busts a match, from what the ledger holds of it. It reads the whole journal, also beside a writer.
Checked<BustFill> bust_of(const std::filesystem::path& file, std::int64_t match, std::string reason);

}  // namespace sheaf
