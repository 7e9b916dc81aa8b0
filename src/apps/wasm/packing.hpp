// Files made of files. Both libraries want a disk, and get Emscripten's, which is in memory.
#pragma once

#include "base/named_bytes.hpp"
#include "run/job.hpp"

namespace sheaf::wasm {

std::string workbook_bytes(std::vector<ReportSheet> sheets);

std::string zip_bytes(const std::vector<NamedBytes>& files);

}  // namespace sheaf::wasm
