// A file that lists orders beside their fills, and has no column to say which is which.
#pragma once

#include <span>

#include "import/book/book_source.hpp"

namespace sheaf {

/// Takes out the orders, with a warning, if the file's trades all fall into orders and the fills that sum to them.
/// Those trades start at `first_trade`. `may_be_orders` are places among the book's trades, in order.
void drop_unlabelled_orders(BookSource& file, std::size_t first_trade, std::span<const std::size_t> may_be_orders);

}  // namespace sheaf
