#pragma once

#include "import/book/book.hpp"

namespace sheaf {

/// What a code once meant is inferred, so it must refuse nothing. A month in which the book has what that product could
/// not have had, an exercise or a trade before it was listed, goes back to the code's present meaning with a warning.
void doubt_earlier_meanings(Book& book, const Rulebook& rules);

}  // namespace sheaf
