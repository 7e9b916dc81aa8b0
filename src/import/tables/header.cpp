#include "import/tables/header.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

/// `price` for `Price ($/bu)`, `price_cents` and `Price in USD`.
std::string without_unit(std::string_view heading) {
  const std::string plain = folded(heading.substr(0, heading.find_first_of("([")));
  std::vector<std::string_view> words = split(plain, " _/,$%");
  while (words.size() > 1 &&
         is_among(words.back(), "in cents cent c usc usx usd dollars per bu bushel utc gmt ct et pct percent"))
    words.pop_back();
  return key_of(fmt::to_string(fmt::join(words, "")));
}

}  // namespace

Column Header::operator[](std::string_view field) const {
  const auto column = std::ranges::find(columns, field, &Column::name);
  return column != columns.end() ? *column : Column{field};
}

void Header::supply(const Constants& constants) {
  for (Column& column : columns) {
    const auto constant = constants.find(column.name);
    if (column || constant == constants.end()) continue;
    column.constant = constant->second;
    std::erase(missing, column.name);
  }
}

SheetTop::SheetTop(const Sheet& sheet) {
  constexpr std::size_t kMostColumns = 1000;
  Records records = sheet.records();
  while (rows_.size() <= kMaxTitleRows && records.next()) {
    if (records.is_blank()) continue;
    Candidate& row = rows_.emplace_back(records.line());
    for (const std::string_view cell : records.cells().first(std::min(records.cells().size(), kMostColumns))) {
      row.headings.push_back({std::string(cell), key_of(cell), without_unit(cell)});
    }
  }
}

Header SheetTop::match(const Candidate& row, const std::vector<Field>& fields, const Headings& headings) {
  Header header{.line = row.line};
  for (const Field& field : fields) header.columns.push_back({field.name});
  std::vector<bool> taken(row.headings.size());
  const auto claim = [&](Column& column, std::string_view key, std::string Heading::* spelling) {
    if (column || key.empty()) return;
    for (std::size_t i = 0; i < taken.size(); ++i) {
      if (taken[i] || row.headings[i].*spelling != key) continue;
      if (column) {
        header.doubled.push_back(column.name);
        return;
      }
      column.index = i;
      taken[i] = true;
      ++header.found;
    }
  };
  // The user's word first, then our own names, and last the aliases, so that none takes another field's column.
  for (Column& column : header.columns) {
    if (const auto own = headings.find(column.name); own != headings.end())
      claim(column, key_of(own->second), &Heading::key);
  }
  for (const bool by_alias : {false, true}) {
    for (std::size_t f = 0; f < fields.size(); ++f) {
      if (header.columns[f] || headings.contains(fields[f].name)) continue;
      const std::string own_key = key_of(fields[f].name);
      // A field that lists its own name among its aliases gives it that rank.
      if (!by_alias && is_among(own_key, fields[f].aliases)) continue;
      for (const std::string_view key : split(by_alias ? fields[f].aliases : own_key, " ")) {
        claim(header.columns[f], key, &Heading::key);
        claim(header.columns[f], key, &Heading::key_without_unit);
      }
    }
  }
  for (std::size_t f = 0; f < fields.size(); ++f) {
    const auto own = headings.find(fields[f].name);
    const bool promised = own != headings.end() && !own->second.empty();
    if ((fields[f].required || promised) && !header.columns[f]) header.missing.push_back(fields[f].name);
  }
  return header;
}

Header SheetTop::find_header(const std::vector<Field>& fields, const Headings& headings) const {
  Header best = match({}, fields, headings);
  const Candidate* best_row = nullptr;
  for (const Candidate& row : rows_) {
    // A header has few cells that start with a digit, and most rows of data have several.
    const auto numbers = std::ranges::count_if(
        row.headings, [](const Heading& cell) { return !cell.key.empty() && is_digit(cell.key[0]); });
    if (row.headings.size() <= best.found || (best_row != nullptr && numbers > 1 && best.found > 1)) continue;
    Header header = match(row, fields, headings);
    if (header.found <= best.found) continue;
    best = std::move(header);
    best_row = &row;
  }
  if (best_row == nullptr) return best;
  for (const Heading& heading : best_row->headings) best.headings.push_back(heading.text);
  return best;
}

}  // namespace sheaf
