#include "output/reports/report_table.hpp"

#include <algorithm>

#include "base/formula_guard.hpp"
#include "base/problem.hpp"

namespace sheaf {

void append_csv_text(std::string& line, std::string_view text) {
  if (text.empty()) return;
  // A semicolon or a tab parts cells in some spreadsheets.
  const bool quoted = std::ranges::any_of(
      text, [](char c) { return c == ',' || c == '"' || c == ';' || static_cast<unsigned char>(c) < ' '; });
  if (quoted) line += '"';
  if (needs_formula_guard(text)) line += '\'';
  if (!quoted) {
    line += text;
    return;
  }
  for (const char c : text) line.append(c == '"' ? 2 : 1, c);
  line += '"';
}

void write_csv(const ReportTable& table, const TextWriter& write, const RowWriter& also) {
  constexpr std::size_t kPiece = 1 << 18;
  std::string text;
  for (const ReportColumn& column : table.columns) (text += column.name) += ',';
  text.back() = '\n';
  table.write_rows([&](std::initializer_list<std::string_view> cells) {
    require(cells.size() == table.columns.size(), "a row has a cell for each column");
    if (also) also(cells);
    const ReportColumn* column = table.columns.data();
    for (const std::string_view cell : cells) {
      if (column++->type == CellType::text) {
        append_csv_text(text, cell);
      } else {
        text += cell;
      }
      text += ',';
    }
    text.back() = '\n';
    if (text.size() < kPiece) return;
    write(text);
    text.clear();
  });
  write(text);
}

}  // namespace sheaf
