// Finds and reads a book's files on the disk. Each of these throws BadInput.
#pragma once

#include <filesystem>

#include "import/book/book.hpp"
#include "import/book/mapping.hpp"
#include "run/inspect.hpp"
#include "run/job.hpp"

namespace sheaf {

/// A whole file, which messages call `name`; `-` is standard input.
std::string read_bytes(const std::filesystem::path& file, const std::string& name);

/// The sheets of a file that ought to hold a table: at least one.
std::vector<Sheet> read_sheets(const std::filesystem::path& file);

/// The mapping file in a folder, or beside a file; empty where there is none.
Mapping mapping_of(const std::filesystem::path& book);
/// The user's own source files, from the same place.
std::vector<NamedBytes> source_files_of(const std::filesystem::path& book);

/// With the mapping file and the source files that lie beside it.
Inspection inspect_file(const std::filesystem::path& file, const Rulebook& rules, std::size_t most_rows);

/// Reads a folder or a workbook. Throws only where there is no book at all: a bad row is among the book's errors.
Book read_book(const std::filesystem::path& path, const Rulebook& rules, const BookOptions& options = {});

}  // namespace sheaf
