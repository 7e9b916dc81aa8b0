// Rows whose date is most likely mistyped, since it lies far past the rest of the book.
#pragma once

#include <optional>
#include <vector>

#include "import/book/book.hpp"

namespace sheaf {

inline constexpr int kMostDaysPastTheRest = 30;

/// A problem for each. A run closes every day up to its last row, which a ledger cannot undo. Rows on or before
/// `reached` are no strays: give the day that the user has named, or that a ledger has come to.
std::vector<Problem> stray_rows(const Book& book, std::optional<Date> reached = {});

}  // namespace sheaf
