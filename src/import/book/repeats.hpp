// Downloads overlap.
#pragma once

#include "import/book/book.hpp"

namespace sheaf {

/// An equal settlement counts once. So does a trade with the same id, day, account and side, and it is an error if the
/// two differ. Ids may start again each day.
void drop_repeats(Book& book);

/// Whether two files may mean the same time, though on other clocks or with the seconds left out.
bool may_be_one_moment(TimeOfDay a, TimeOfDay b);

/// `MILL` and `Mill.` are two accounts, and so are `007` and `7`, but seldom on purpose.
void warn_of_like_names(Book& book);

}  // namespace sheaf
