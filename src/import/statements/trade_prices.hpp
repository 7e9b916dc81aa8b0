// The prices of the trades and the open lots that a statement lists.
#pragma once

#include "base/broker_statement.hpp"
#include "import/book/book_source.hpp"

namespace sheaf {

/// They only help to choose between explanations, so a row or a table that cannot be read is done without.
void read_trade_prices(const BookSource& source, const Sheet& sheet, BrokerStatement& statement);

}  // namespace sheaf
