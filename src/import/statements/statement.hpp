// Reads a broker's statement.
#pragma once

#include "base/broker_statement.hpp"
#include "import/book/book.hpp"
#include "import/book/mapping.hpp"

namespace sheaf {

/// Whether a sheet among a book's files is a clearing firm's statement, whose open positions would pass for trades.
bool is_clearing_statement(const Sheet& sheet);

/// Text, a workbook or an archive, in any layout that docs/reference/reconciling.md lists. Throws BadInput with every
/// bad row. `source_files` are the user's own.
BrokerStatement read_statement(NamedBytes file, const Rulebook& rules, const Mapping& mapping,
                               const BookOptions& options = {}, const std::vector<NamedBytes>& source_files = {});

}  // namespace sheaf
