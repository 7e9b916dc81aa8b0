// A file of many tables, as a stream of titles, headers and rows.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "import/tables/sheet.hpp"

namespace sheaf {

using Cells = std::span<const std::string_view>;

/// Gives UTF-8 text piece by piece, and an empty piece at its end. A piece is good until the next call.
using TextPieces = std::function<std::string_view()>;

/// The text must outlive the result.
TextPieces one_piece(std::string_view text);

/// Is told what a file holds, in order. Each row belongs to the last header.
class SectionReader {
 public:
  virtual ~SectionReader() = default;

  /// A line that belongs to no table, such as a title.
  virtual void title(std::int64_t line, std::string_view text) = 0;
  /// A section of labels and values, such as a summary, has no headings.
  virtual void header(std::int64_t line, std::string_view title, Cells headings) = 0;
  virtual void row(std::int64_t line, Cells cells) = 0;
};

/// Splits delimited text. A header is a row that is marked `Header`, as Interactive Brokers marks them, or in a file
/// with no such marks a row of three or more words and no figure. Throws BadInput for a quotation that never closes.
void read_sections(const std::string& name, const TextPieces& pieces, char separator, SectionReader& reader);

/// The same for XML: an element is a row, its name the title and its attributes the headings. Throws BadInput.
void read_xml_sections(const std::string& name, const TextPieces& pieces, SectionReader& reader);

bool looks_like_xml(std::string_view text);

/// Writes a table whose rows keep the numbers of the lines on which they stood, so that a message can name them.
class LinedTable {
 public:
  /// The sheet gives its name and its separator.
  explicit LinedTable(const Sheet& like);

  /// A row whose line is taken goes on the next one that is free.
  void add(std::int64_t line, Cells cells);
  std::size_t size() const { return sheet_.text.size(); }
  /// Blanks the rows that were added between these two sizes.
  void erase(std::size_t from, std::size_t to);
  const Sheet& sheet() const { return sheet_; }
  Sheet finish() && { return std::move(sheet_); }

 private:
  Sheet sheet_;
  std::int64_t next_line_ = 1;
};

struct FileSection {
  std::string title;
  std::int64_t line = 0;  ///< of its header
  Sheet sheet;            ///< its header and its rows
};

/// Each table of a sheet of text or XML. Tables with the same title and headings are joined.
std::vector<FileSection> sections_of(const Sheet& sheet);

}  // namespace sheaf
