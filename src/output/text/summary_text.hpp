#pragma once

#include <string>
#include <vector>

#include "results/summary.hpp"

namespace sheaf {

enum class SummaryLength : std::uint8_t { screen, full };

/// For the terminal, with what needs action first. Even in full a long list is cut short, and says so.
std::string summary_text(const Summary& summary, SummaryLength length = SummaryLength::screen);

/// What each file was taken for.
std::string files_text(const std::vector<BookFile>& files);
/// The same with no heading.
std::string file_lines(const std::vector<BookFile>& files);

/// `19 exercised and assigned, 3 abandoned`
std::string outcome_counts(const ExpirySummary& expiry);

/// `ZWN2011 635.75 - ZCN2011 670 = -34.25`
std::string spread_arithmetic(const ExpirySummary& expiry);

}  // namespace sheaf
