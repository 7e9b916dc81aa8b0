// Cells that may not mean what they say: a word that stands for nothing, and a name behind an apostrophe.
#include <algorithm>

#include "base/encoding.hpp"
#include "base/formula_guard.hpp"
#include "import/tables/table.hpp"

namespace sheaf {

void Table::note_placeholder(const Row& row, Column column) const {
  // A dash is how accountants write nothing. `NaN` or `n/a` may as well be a figure that was lost.
  if (&row != reading_ || !column.in_table() || folded(row.cell(column)).starts_with('-')) return;
  Placeholders& seen = placeholders_[column.index];
  if (seen.rows == 0) seen = {std::string(column.name), std::string(row.cell(column)), row.line()};
  if (seen.last_line != row.line()) ++seen.rows;
  seen.last_line = row.line();
}

std::vector<Problem> Table::placeholders() const {
  std::vector<Problem> warnings;
  for (const auto& [index, seen] : placeholders_) {
    // A future has no right or strike, and cash no product. Where a series does need the part, its lack is an error.
    if (is_among(seen.field, "product full_name month year right strike")) continue;
    const std::string more = seen.rows == 1 ? ""
                                            : fmt::format(", as is the like in {} down to line {}",
                                                          counted(seen.rows - 1, "more row"), seen.last_line);
    warnings.push_back({{sheet_.name, seen.first_line},
                        {.reason = fmt::format("\"{}\" under {} is not understood, and is taken as an empty cell{}",
                                               seen.first_cell, header_.headings[index], more),
                         .mend = "write the value, or leave the cell empty if there is none",
                         .field = seen.field}});
  }
  return warnings;
}

// Whoever guards one name guards all. So beside a bare `=A`, the apostrophe of `'=A` is a part of another name.
bool Table::guards_formulas(Column column) const {
  const auto [known, is_new] = guards_formulas_.try_emplace(column.index, true);
  if (!is_new) return known->second;
  bool& guards = known->second;
  survey([&](const Row& row) {
    const std::string_view text = row.cell(column);
    guards =
        text.starts_with('\'') || !needs_formula_guard(text) || text.find_first_not_of("-= ") == std::string_view::npos;
    return guards;
  });
  return guards;
}

}  // namespace sheaf
