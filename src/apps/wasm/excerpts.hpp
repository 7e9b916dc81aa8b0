// The rows of the user's files that a problem or a question is about.
#pragma once

#include <map>
#include <set>

#include "apps/wasm/dropped_book.hpp"
#include "base/book_file.hpp"
#include "import/book/book_table.hpp"

namespace sheaf::wasm {

struct ExcerptRow {
  std::int64_t line = 0;
  bool is_heading = false;
  std::vector<std::string> cells;

  SHEAF_FIELDS(line, is_heading, cells)
};

struct Excerpt {
  std::string file;
  bool can_correct = false;  ///< a file of text, and not in a workbook or an archive
  std::vector<ExcerptRow> rows;

  SHEAF_FIELDS(file, can_correct, rows)
};

class Excerpts {
 public:
  /// `read` says what each file was taken for. Both must outlive this.
  Excerpts(const DroppedBook& book, const std::vector<BookFile>& read) : book_(book), read_(read) {}

  /// These lines, each with its heading and so many rows around it. No rows where the file cannot be opened.
  Excerpt of(const std::string& file, const std::set<std::int64_t>& lines, int before, int after);
  /// The table that a file was taken for; null if it is none of Sheaf's own.
  const TableKind* kind_of(const std::string& file) const;
  /// Its columns, with those that the mapping gives. Its line is 0 where none is known.
  Header header_of(const std::string& file);
  /// Null where there is none.
  const Sheet* sheet(const std::string& name);

 private:
  const DroppedBook& book_;
  const std::vector<BookFile>& read_;
  std::map<std::string, std::vector<Sheet>> opened_;  ///< by the name of the file that was dropped
  std::map<std::string, Answers> answers_;            ///< into which the headers point
};

}  // namespace sheaf::wasm
