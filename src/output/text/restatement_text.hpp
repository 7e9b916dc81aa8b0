#pragma once

#include <string>

#include "results/results.hpp"

namespace sheaf {

/// Its rows and what came of them, indented, for the terminal and for a statement.
std::string restatement_text(const Restatement& restatement);

/// The section of a statement that tells of each restatement which touched the account. Empty if none did.
std::string statement_restatements(const Results& results, const std::string& account);

}  // namespace sheaf
