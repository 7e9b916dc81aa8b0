// A mapping file that says what Sheaf takes a sheet for, for the user to change.
#pragma once

#include <string>

#include "base/book_file.hpp"
#include "import/sources/source.hpp"
#include "import/tables/sheet.hpp"

namespace sheaf {

/// Saved as it is, it changes nothing. `source` is null where the sheet's is not known.
std::string starter_mapping(const BookFile& file, const Sheet& sheet, const FileSource* source,
                            bool is_read_by_headings);

}  // namespace sheaf
