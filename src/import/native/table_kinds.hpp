// Every table that a book may hold.
#pragma once

#include <vector>

#include "import/book/book_table.hpp"

namespace sheaf {

// One line a table, each defined in a file of its own. Of two that fit a header equally well, the earlier is taken.
// clang-format off
#define SHEAF_BOOK_TABLES(TABLE) \
  TABLE(trades_table) \
  TABLE(settlements_table) \
  TABLE(option_settlements_table) \
  TABLE(spread_trades_table) \
  TABLE(accounts_table) \
  TABLE(opening_table) \
  TABLE(deposits_table) \
  TABLE(charges_table) \
  TABLE(physical_table) \
  TABLE(orders_table) \
  TABLE(instructions_table) \
  TABLE(assignments_table) \
  TABLE(volatilities_table) \
  TABLE(owners_table) \
  TABLE(exemptions_table) \
  TABLE(other_holdings_table) \
  TABLE(margin_rates_table) \
  TABLE(margin_credits_table) \
  TABLE(notices_table)
// clang-format on

#define SHEAF_DECLARE_TABLE(name) TableKind name();
SHEAF_BOOK_TABLES(SHEAF_DECLARE_TABLE)
#undef SHEAF_DECLARE_TABLE

inline const std::vector<TableKind>& table_kinds() {
#define SHEAF_MAKE_TABLE(name) name(),
  static const std::vector<TableKind> kinds{SHEAF_BOOK_TABLES(SHEAF_MAKE_TABLE)};
#undef SHEAF_MAKE_TABLE
  return kinds;
}

}  // namespace sheaf
