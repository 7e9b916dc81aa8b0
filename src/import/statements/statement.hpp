// Reads a broker's statement.
#pragma once

#include "base/broker_statement.hpp"
#include "import/book/book.hpp"
#include "import/book/mapping.hpp"

namespace sheaf {

/// A table, or a workbook with positions and balances on any of its sheets. Throws BadInput with every bad row.
BrokerStatement read_statement(NamedBytes file, const Rulebook& rules, const Mapping& mapping,
                               const BookOptions& options = {});

}  // namespace sheaf
