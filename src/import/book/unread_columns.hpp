// Extra columns are passed over. Some would change what a row means, such as one that says `void` or `CAD`.
#pragma once

#include <string_view>

#include "import/book/book_table.hpp"

namespace sheaf {

/// `kind` is the table's name.
void warn_of_unread_columns(BookTable& table, std::string_view kind);

}  // namespace sheaf
