// From the day on which a broker says that something expires, to its month; and for a weekly, to its product.
#pragma once

#include <set>

#include "import/book/symbols.hpp"

namespace sheaf {

/// The future whose options a date of expiry chooses among. Null for a row that is in no option on one future.
const Future* future_of_options(const Symbol& symbol, const Rulebook& rules);

/// A month with no product is of the one that the symbol names.
std::set<ProductMonth> months_ending_on(Date day, const Symbol& symbol, const Rulebook& rules);

}  // namespace sheaf
