#include "output/reports/report_table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/formula_guard.hpp"
#include "base/problem.hpp"

namespace sheaf {
namespace {

/// With every letter a quotation mark, two more around them, a guard and a comma.
constexpr std::size_t most_csv_bytes(std::string_view cell) { return 2 * cell.size() + 4; }

/// Returns the end of what it wrote.
char* put_csv_text(char* out, std::string_view text) {
  // A semicolon or a tab parts cells in some spreadsheets.
  static constexpr auto kNeedsQuotes = [] {
    std::array<bool, 256> needs{};
    for (std::size_t c = 0; c < needs.size(); ++c) needs[c] = c == ',' || c == '"' || c == ';' || c < ' ';
    return needs;
  }();
  const bool guarded = needs_formula_guard(text);
  bool quoted = false;
  char* end = out;
  for (const char c : text) {
    quoted |= kNeedsQuotes[static_cast<unsigned char>(c)];
    *end++ = c;
  }
  if (!quoted && !guarded) return end;

  if (quoted) *out++ = '"';
  if (guarded) *out++ = '\'';
  for (const char c : text) out = std::fill_n(out, c == '"' ? 2 : 1, c);
  if (quoted) *out++ = '"';
  return out;
}

}  // namespace

void append_csv_text(std::string& line, std::string_view text) {
  const std::size_t start = line.size();
  line.resize(start + most_csv_bytes(text));
  line.resize(put_csv_text(&line[start], text) - line.data());
}

void write_csv(const ReportTable& table, const TextWriter& write, const RowWriter& also) {
  constexpr std::size_t kPiece = 1 << 18;
  std::string text;
  for (const ReportColumn& column : table.columns) (text += column.name) += ',';
  text.back() = '\n';
  // Rows are written in place, since appending each cell to a string took a tenth of a large run.
  std::size_t used = text.size();
  table.write_rows([&](std::initializer_list<std::string_view> cells) {
    require(cells.size() == table.columns.size(), "a row has a cell for each column");
    if (also) also(cells);
    std::size_t most = used;
    for (const std::string_view cell : cells) most += most_csv_bytes(cell);
    if (most > text.size()) text.resize(2 * most);
    char* out = &text[used];
    const ReportColumn* column = table.columns.data();
    for (const std::string_view cell : cells) {
      out = column++->type == CellType::text ? put_csv_text(out, cell) : out + cell.copy(out, cell.size());
      *out++ = ',';
    }
    out[-1] = '\n';
    used = out - text.data();
    if (used >= kPiece) write({text.data(), std::exchange(used, 0)});
  });
  write({text.data(), used});
}

}  // namespace sheaf
