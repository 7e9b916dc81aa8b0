#include "import/sources/extract_writer.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "import/sources/row_rules.hpp"
#include "import/tables/words.hpp"

namespace sheaf {

ExtractWriter::ExtractWriter(const FileSource& source, std::string holds, const Sheet& like)
    : source_(source), holds_(std::move(holds)), notes_(source.fields.size()), table_(like) {
  std::set<std::size_t> fields;
  for (const SourceTable& table : source.tables) {
    if (table.holds == holds_) std::ranges::copy(fields_given_by(table, source), std::inserter(fields, fields.end()));
  }
  // The account is most often a fact, which no table names.
  account_field_ = std::ranges::find(source.fields, "account") - source.fields.begin();
  if (account_field_ < source.fields.size() && holds_ != kHoldsNames) fields.insert(account_field_);
  std::ranges::copy_if(fields, std::back_inserter(fields_),
                       [&](std::size_t field) { return !source.fields[field].starts_with('_'); });
  cells_.resize(fields_.size());
}

void ExtractWriter::note_heading(std::size_t field, std::string_view note) {
  if (notes_[field].empty()) notes_[field] = note;
}

const int* ExtractWriter::lowest_level_beside(const SourceTable& table, std::string_view account, int level) {
  auto& by_account = lowest_levels_[&table];
  const auto lower_to_level = [&](std::string_view name) {
    auto known = by_account.find(name);
    if (known == by_account.end()) known = by_account.emplace(name, level).first;
    known->second = std::min(known->second, level);
    return &known->second;
  };
  // A row that sums up several accounts names none, or has a dash.
  const int* of_any = lower_to_level("");
  return means_nothing(account) ? of_any : lower_to_level(account);
}

void ExtractWriter::add(std::int64_t line, Cells values, const SourceTable& from_table, int level) {
  const std::string_view account = account_field_ < values.size() ? values[account_field_] : "";
  const int* lowest = level == 0 ? &level : lowest_level_beside(from_table, account, level);
  if (level > *lowest) {
    ++of_other_levels_;
    return;
  }
  if (table_.size() == 0) {
    std::vector<std::string> headings;
    headings.reserve(fields_.size());
    for (const std::size_t field : fields_) headings.push_back(source_.fields[field] + notes_[field]);
    table_.add(1, std::vector<std::string_view>(headings.begin(), headings.end()));
  }
  for (std::size_t i = 0; i < fields_.size(); ++i) cells_[i] = values[fields_[i]];
  const std::size_t from = table_.size();
  table_.add(line, cells_);
  check_file_size(table_.size(), table_.sheet().name);
  ++rows_;
  if (level > 1) above_first_level_.push_back({from, table_.size(), level, lowest});
}

std::int64_t ExtractWriter::keep_lowest_level() {
  for (const LevelledRow& row : std::exchange(above_first_level_, {})) {
    if (row.level == *row.lowest) continue;
    table_.erase(row.from, row.to);
    --rows_;
    ++of_other_levels_;
  }
  return of_other_levels_;
}

std::size_t ExtractWriter::column_of(std::string_view field) const {
  return std::ranges::find_if(fields_, [&](std::size_t each) { return source_.fields[each] == field; }) -
         fields_.begin();
}

void ExtractWriter::rename_by(const ExtractWriter& names) {
  const std::size_t key = column_of("key");
  const std::size_t their_key = names.column_of("key");
  if (key == fields_.size() || their_key == names.fields_.size()) return;
  std::map<std::string, std::vector<std::string>, std::less<>> by_key;
  for (Records records = names.table_.sheet().records(); records.next();) {
    const Cells cells = records.cells();
    if (records.line() == 1 || cells.size() != names.fields_.size() || cells[their_key].empty()) continue;
    const std::vector<std::string> row(cells.begin(), cells.end());
    // Two contracts that share a name leave it saying nothing of either.
    const auto [known, is_new] = by_key.try_emplace(row[their_key], row);
    if (!is_new && known->second != row) known->second.clear();
  }
  std::vector<std::size_t> columns;
  columns.reserve(names.fields_.size());
  for (const std::size_t field : names.fields_) columns.push_back(column_of(source_.fields[field]));

  LinedTable renamed(table_.sheet());
  for (Records records = table_.sheet().records(); records.next();) {
    if (records.cells().size() != cells_.size() || records.is_blank()) continue;
    std::ranges::copy(records.cells(), cells_.begin());
    const auto named = records.line() == 1 ? by_key.end() : by_key.find(cells_[key]);
    for (std::size_t i = 0; named != by_key.end() && i < named->second.size(); ++i) {
      if (columns[i] < cells_.size() && !named->second[i].empty()) cells_[columns[i]] = named->second[i];
    }
    renamed.add(records.line(), cells_);
  }
  table_ = std::move(renamed);
}

Extract ExtractWriter::finish() && { return {holds_, std::move(table_).finish(), rows_}; }

}  // namespace sheaf
