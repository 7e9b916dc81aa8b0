// Books the tables that were drawn from a known source's file.
#pragma once

#include <span>

#include "import/book/book_table.hpp"
#include "import/sources/extract.hpp"

namespace sheaf {

/// Fills in what the source knows and the user has not said: its clock, its order of dates and its units.
void answer_from_source(Answers& answers, const FileSource& source);

/// `kinds` are the tables that a book may hold, for a source that has any of them. Throws BadInput.
void read_extracts(BookSource& file, const FileSource& source, const Extracts& extracts,
                   std::span<const TableKind> kinds);

}  // namespace sheaf
