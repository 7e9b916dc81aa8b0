// Prices that could be true, but more likely are slips of the hand.
#pragma once

#include <vector>

#include "import/book/book.hpp"

namespace sheaf {

/// Warnings of settlements, trades and positions carried in, up to `through`, in the order of their files and lines.
/// They are sought in the whole book, since the next day's price is what shows which of two is the wrong one.
std::vector<Problem> price_doubts(const Book& book, const Rulebook& rules, Date through);

}  // namespace sheaf
