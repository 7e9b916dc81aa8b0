// Months of made-up business in all five products, from a seed.
#pragma once

#include <cstdint>
#include <vector>

#include "import/book/book.hpp"
#include "ledger/books/row_match.hpp"

namespace sheaf::test {

struct SimulatedMarket {
  std::uint64_t seed = 0;  ///< an even one runs from May to September 2024, and an odd one through autumn 2013
  int rows_a_day = 30;
  bool evening_orders = true;
  bool whole_account = false;  ///< in the summer, also the options on one commodity, the soybean complex and a micro
};

/// Every fact in it is possible. Many of its requests are not.
Book simulated_book(const SimulatedMarket& scenario);

/// The book as the exchange is sent it, with the moves of the clock.
std::vector<PlacedRow> script_of(const Book& book);

}  // namespace sheaf::test
