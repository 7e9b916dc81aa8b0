// Downloads overlap.
#pragma once

#include "import/book/book.hpp"

namespace sheaf {

/// An equal settlement counts once. So does a trade with the same id, account and side, and it is an error if the two
/// differ. Equal trades with no id are separate trades.
void drop_repeats(Book& book);

/// `MILL` and `Mill.` are two accounts, and so are `007` and `7`, but seldom on purpose.
void warn_of_like_names(Book& book);

}  // namespace sheaf
