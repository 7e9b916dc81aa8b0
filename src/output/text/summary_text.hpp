#pragma once

#include <string>
#include <vector>

#include "results/summary.hpp"

namespace sheaf {

/// For the terminal. A long list is cut short, and says so.
std::string summary_text(const Summary& summary);

/// What each file was taken for.
std::string files_text(const std::vector<BookFile>& files);

/// `ZWN2011 635.75 - ZCN2011 670 = -34.25`
std::string spread_arithmetic(const ExpirySummary& expiry);

}  // namespace sheaf
