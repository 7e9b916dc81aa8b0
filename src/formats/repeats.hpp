// Downloads overlap.
#pragma once

#include "formats/book.hpp"

namespace sheaf {

/// An equal settlement counts once. So does a trade with the same id, account and side, and it is an error if the two
/// differ. Equal trades with no id are separate trades.
void drop_repeats(Book& book);

}  // namespace sheaf
