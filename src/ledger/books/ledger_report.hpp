#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "results/results.hpp"

namespace sheaf {

/// Which of a ledger's past to report. With neither, all of it as it is known now.
struct LedgerView {
  std::string as_known;  ///< a chain hash, in hex
  std::optional<Date> through;
};

/// From the stored events alone, as of one moment. Throws BadInput if the ledger's clock had not been set.
Results results_of_ledger(const std::filesystem::path& file, ReportSet reports, const LedgerView& view = {});

}  // namespace sheaf
