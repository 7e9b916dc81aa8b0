// Copies what a source's file holds into plain tables, which are then read as any table is.
//
//   if (const FileSource* source = identify_source(sheet)) {
//     const Extracts found = extract_tables(*source, sheet);
//     if (const Extract* positions = found.holding("positions")) Table table(positions->sheet, {{"product"}, ...});
//   }
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/problem.hpp"
#include "import/sources/headings.hpp"
#include "import/tables/header.hpp"

namespace sheaf {

/// The rows of all the tables that hold one kind of thing. Its headings are the fields' names, and each row is on the
/// line on which it stood in the file.
struct Extract {
  std::string holds;
  Sheet sheet;
  std::int64_t rows = 0;
};

struct SkippedRows {
  std::int64_t rows = 0;
  std::int64_t warn_at = 0;  ///< the first line, where they are to be warned of
};

struct Extracts {
  std::vector<Extract> tables;                              ///< each with at least one row
  std::map<std::string, SkippedRows, std::less<>> skipped;  ///< every other row, by the reason
  Constants facts;                                          ///< as they stood at the end of the file
  std::vector<Problem> errors;

  const Extract* holding(std::string_view holds) const;
};

/// `given` holds the user's values, which win over the file's titles and its name. Where there are `pieces`, they are
/// the file's text and the sheet is only its top. Throws BadInput.
Extracts extract_tables(const FileSource& source, const Sheet& sheet, const Constants& given = {},
                        const TextPieces& pieces = {});

}  // namespace sheaf
