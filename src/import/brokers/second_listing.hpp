// A file that lists its trades in two tables: one has the fees, and the other the legs of each spread.
#pragma once

#include <vector>

#include "import/book/book_source.hpp"

namespace sheaf {

/// A row that may yet prove to be a copy.
struct UnbookedTrade {
  Trade trade;
  RowPlace place;
};

class SecondListing {
 public:
  /// A row of the first table that stands for a whole spread. It has a day, a time and a fee, and no instrument.
  void add_spread(UnbookedTrade spread) { spreads_.push_back(std::move(spread)); }
  void add_copy(UnbookedTrade copy, bool is_leg) { (is_leg ? legs_ : copies_).push_back(std::move(copy)); }
  /// The leg of another market's spread, which accounts for the spread's row.
  void add_foreign_leg(const Trade& when);

  /// Books each spread by its legs, and each copy that the first table lacks. Its trades start at `first_trade`.
  void book_into(BookSource& source, std::size_t first_trade) &&;

 private:
  void book_spreads(BookSource& source);

  std::vector<UnbookedTrade> spreads_, legs_, copies_;
};

}  // namespace sheaf
