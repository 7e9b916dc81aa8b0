// One extract while it is written.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "import/sources/extract.hpp"

namespace sheaf {

class ExtractWriter {
 public:
  /// It has a column for each field that the source's tables of this kind can give. The source must outlive it.
  ExtractWriter(const FileSource& source, std::string holds, const Sheet& like);

  std::string_view holds() const { return holds_; }
  std::int64_t rows() const { return rows_; }

  /// A heading's note, such as ` (EDT)`, may name the column's clock or its unit.
  void note_heading(std::size_t field, std::string_view note);
  /// `values` has one for each of the source's fields. RowRule says what the level is.
  void add(std::int64_t line, Cells values, const SourceTable& from_table, int level);

  /// After the last row. Says how many rows were of other levels.
  std::int64_t keep_lowest_level();
  /// Gives each row the fields of the row of `names` that has its key.
  void rename_by(const ExtractWriter& names);
  Extract finish() &&;

 private:
  struct LevelledRow {
    std::size_t from, to;
    int level;
    const int* lowest;
  };

  /// Notes the level, and gives the lowest that a row of this table and account must yield to.
  const int* lowest_level_beside(const SourceTable& table, std::string_view account, int level);
  std::size_t column_of(std::string_view field) const;

  const FileSource& source_;
  std::string holds_;
  std::vector<std::size_t> fields_;
  std::vector<std::string> notes_;
  std::vector<std::string_view> cells_;
  LinedTable table_;
  std::int64_t rows_ = 0;
  std::int64_t of_other_levels_ = 0;
  std::size_t account_field_;
  std::map<const SourceTable*, std::map<std::string, int, std::less<>>> lowest_levels_;  ///< by account; "" for any
  std::vector<LevelledRow> above_first_level_;
};

}  // namespace sheaf
