// Checks a table against its own rows of totals.
#pragma once

#include <functional>
#include <span>

#include "import/book/book_table.hpp"

namespace sheaf {

/// After the rows have been read: warns of each total in these columns that the rows above it do not come to.
/// `sign_of` gives -1 for a sale, since a total may be gross or net.
void check_totals(BookTable& table, std::span<const Column> columns, const std::function<int(const Row&)>& sign_of);

}  // namespace sheaf
