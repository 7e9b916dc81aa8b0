// Rows that each hold a position or a cash balance: a book's opening, and a broker's statement.
#pragma once

#include <optional>
#include <vector>

#include "import/book/book_table.hpp"

namespace sheaf {

struct WrittenPosition {
  Instrument instrument;
  Quantity quantity;  ///< signed
};

std::vector<Field> position_fields();

/// Takes a signed quantity, a side, or long and short columns. Nothing for a balance alone, or for another product.
std::optional<WrittenPosition> read_position(BookTable& table, const Row& row, Date date,
                                             Uncleared uncleared = Uncleared::passed_over);

}  // namespace sheaf
