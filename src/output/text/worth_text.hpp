// What the book is worth, and what its next expiry would do, as the summary and the statements tell it.
#pragma once

#include <span>
#include <string>

#include "results/worth.hpp"

namespace sheaf {

/// `a model fitted to recent trades`
std::string_view in_words(MarkSource source);

// Sections of the terminal's summary. A long list is cut short, and says so.
/// It runs from the book's first day, and says so where the figures around it are a period's.
std::string worth_text(const Worth& worth, bool amid_a_period = false);
std::string preview_text(std::span<const MonthPreview> previews);

/// The open positions at their marks, the profit and loss, the deltas and the preview, for one account's statement.
std::string statement_worth(const Results& results, const std::string& account);

}  // namespace sheaf
