// A clearing firm's statement: for each account a title, its open positions, and its sums under their labels.
#pragma once

#include <vector>

#include "import/book/book_source.hpp"

namespace sheaf {

/// Whether a sheet names several accounts in titles, or has sums beside labels such as Total Equity.
bool has_account_blocks(const Sheet& sheet);

/// Plain tables in which each row has its account and its date, on the line that it had.
struct BlockTables {
  std::vector<Sheet> holdings;  ///< of positions, and of sums
  std::vector<Sheet> trades;
};

/// Other rows are counted.
BlockTables tables_of_blocks(BookSource& source, const Sheet& sheet);

}  // namespace sheaf
