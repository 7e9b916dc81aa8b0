// The positions and balances in a file of a known source, such as Interactive Brokers or thinkorswim.
#pragma once

#include "base/broker_statement.hpp"
#include "import/book/book_source.hpp"
#include "import/sources/source.hpp"

namespace sheaf {

/// The source's units and order of dates, in place of any headings that the user has named for other files.
Answers statement_answers(Answers answers, const FileSource& kind);

void read_source_statement(BookSource& source, const FileSource& kind, const Sheet& sheet, BrokerStatement& statement);

}  // namespace sheaf
