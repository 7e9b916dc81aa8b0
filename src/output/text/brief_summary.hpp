// The short wordings of the summary's sections, for a book whose whole summary would not fit a screen.
#pragma once

#include <string>

#include "results/summary.hpp"

namespace sheaf {

// Each shows at most `most` rows, and is empty where there is nothing to tell.

/// Cash and profit in one table.
std::string brief_accounts(const Summary& summary, std::size_t most);
/// One line for all the accounts.
std::string brief_margin(const Summary& summary);
/// The latest months, a line to each.
std::string brief_expiries(const Summary& summary, std::size_t most);
std::string brief_previews(const Summary& summary, std::size_t most);
/// One line for the limits passed and the requests refused.
std::string brief_faults(const Summary& summary);
/// The count of files, and those of which something was passed over or noted.
std::string brief_files(const Summary& summary, std::size_t most);

}  // namespace sheaf
