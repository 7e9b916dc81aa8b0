// A user's files, read: each row as the command that it means, with the place where it stood.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/long_vector.hpp"
#include "core/problem.hpp"
#include "exchange/commands.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

/// What one file, or one sheet of a workbook, was taken for.
struct BookFile {
  std::string name;      ///< relative to the book, as messages show it
  std::string taken_as;  ///< such as `trades` or `CME settlement report`; empty if it was passed over
  std::string units;     ///< such as `cents`; empty if it holds no prices
  std::int64_t rows_used = 0;
  std::int64_t rows_passed_over = 0;
  std::string note;  ///< why it, or some of its rows, were passed over

  SHEAF_FIELDS(name, taken_as, units, rows_used, rows_passed_over, note)
};

struct RowPlace {
  std::uint32_t file = 0;  ///< in Book::files
  std::uint32_t line = 0;
};

struct TradeRow {
  Trade trade;
  RowPlace place;
};

struct BookRow {
  Command command;
  RowPlace place;
  /// When it takes effect: midnight for a row with only a date. A row with neither comes before all others.
  std::optional<Time> time;
  /// The day that the book must reach to hold this row. Unset for one that does not lengthen a book, such as a notice.
  std::optional<Date> day;
};

struct Book {
  std::vector<BookFile> files;
  LongVector<TradeRow> trades;  ///< apart from the other rows, since there may be millions
  std::vector<BookRow> rows;    ///< in the order read, which decides between requests of the same moment
  std::vector<Problem> errors;  ///< every row or file that could not be read; none of them is in the book
  std::vector<Problem> warnings;

  Origin origin(RowPlace place) const { return {files[place.file].name, place.line}; }
};

/// Answers to what a file cannot say for itself. A book's mapping file may give them too.
struct BookOptions {
  /// What a mirror's name means: true for the reversed spread that it says, false for the product's own direction.
  std::optional<bool> mirror_is_reversed;
};

/// Reads a folder or a workbook. Throws BadInput only where there is no book at all.
Book read_book(const std::filesystem::path& path, const Rulebook& rules, const BookOptions& options = {});

/// A file that is held in memory. A name with no extension, such as `trades`, will do.
struct NamedBytes {
  std::string name;
  std::string bytes;
};

/// Reads them as if they were the files of a folder.
Book read_book(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options = {});

}  // namespace sheaf
