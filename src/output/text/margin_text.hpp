// Margin in words and columns, for the terminal and the statements.
#pragma once

#include <span>
#include <string>

#include "results/account_margin.hpp"

namespace sheaf {

/// What Sheaf is and is not, for wherever a figure is explained.
inline constexpr std::string_view kMarginNotice =
    "Sheaf reads CME's SPAN files and follows the published method. It is not CME's software, has not been compared "
    "with it, and does not do SPAN 2.";

/// The foot of a statement: equity, requirement, and excess or call.
std::string statement_margin(const MarginLine& line);

/// A section of the run's summary, with the `most` accounts that are nearest a call. Empty if there are no lines.
std::string margin_summary_text(std::span<const MarginLine> lines, std::size_t most);

/// Line by line.
std::string margin_explanation(const AccountMargin& account);

}  // namespace sheaf
