#pragma once

#include "import/book/book.hpp"

namespace sheaf {

/// The last day of a book but for its rows in forgiven products. Those were once passed over, so a book whose soybean
/// prices ran later than its wheat's ended before an expiry for which it has no price. It must still run.
Date last_day_without_the_forgiven(const Book& book, const Rulebook& rules);

}  // namespace sheaf
