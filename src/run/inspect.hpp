// What Sheaf takes one file for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/book/book.hpp"
#include "import/book/mapping.hpp"

namespace sheaf {

/// One row as it was read. What it does not have is empty.
struct InspectedRow {
  std::int64_t line = 0;
  std::string kind;  ///< `buy`, `sell`, or the name of its command, such as `settlement`
  std::optional<Date> date;
  std::string account;
  std::string instrument;
  std::optional<Quantity> quantity;
  std::string price;
  std::optional<Money> amount;  ///< a trade's fee, or what a deposit or a charge moves

  SHEAF_FIELDS(line, kind, date, account, instrument, quantity, price, amount)
};

/// A file, a sheet of a workbook, or a file of an archive.
struct InspectedFile {
  BookFile file;
  std::vector<InspectedRow> rows;
  std::string mapping;

  SHEAF_FIELDS(file, rows, mapping)
};

struct Inspection {
  std::vector<InspectedFile> files;
  std::vector<Problem> errors;
  std::vector<Problem> warnings;

  SHEAF_FIELDS(files, errors, warnings)
};

/// Reads the file as a book of its own. What is wrong with it is among the errors; only a faulty source file throws.
Inspection inspect_file(const NamedBytes& file, const Rulebook& rules, const Mapping& mapping,
                        const std::vector<NamedBytes>& source_files, std::size_t most_rows);

std::string inspection_text(const Inspection& inspection);

/// A line for each built-in source.
std::string sources_text();
/// The file that describes one of them. Throws BadInput.
std::string source_file_text(std::string_view id);

}  // namespace sheaf
