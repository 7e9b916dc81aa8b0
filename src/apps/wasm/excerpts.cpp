#include "apps/wasm/excerpts.hpp"

#include <algorithm>

#include "import/cme/fixml.hpp"
#include "import/native/table_kinds.hpp"
#include "import/tables/packed_files.hpp"

namespace sheaf::wasm {
namespace {

/// A row past either is shown cut short, and so cannot be corrected on the page.
constexpr std::size_t kMostCellsShown = 200;
constexpr std::size_t kLongestCellShown = 1000;

/// `june.zip` holds `june.zip/trades.csv`, `book.xlsx` holds `book.xlsx[Trades]`, and `trades.csv.gz` `trades.csv`.
bool may_hold(std::string_view file, std::string_view sheet) {
  return sheet.starts_with(lower(file).ends_with(".gz") ? file.substr(0, file.size() - 3) : file);
}

ExcerptRow excerpt_row(const Records& records, bool& is_whole) {
  ExcerptRow row{records.line()};
  for (const std::string_view cell : records.cells().first(std::min(records.cells().size(), kMostCellsShown))) {
    row.cells.emplace_back(cell.substr(0, kLongestCellShown));
    is_whole = is_whole && cell.size() <= kLongestCellShown;
  }
  is_whole = is_whole && records.cells().size() <= kMostCellsShown && records.fault() == Records::Fault::none;
  return row;
}

}  // namespace

const Sheet* Excerpts::sheet(const std::string& name) {
  for (const NamedBytes& file : book_.files()) {
    if (!may_hold(file.name, name)) continue;
    const auto [opened, is_new] = opened_.try_emplace(file.name);
    try {
      if (is_new) opened->second = sheets_of(file.name, file.bytes);
    } catch (const BadInput&) {
      continue;  // the run has told why
    }
    const auto found = std::ranges::find(opened->second, name, &Sheet::name);
    if (found != opened->second.end()) return &*found;
  }
  return nullptr;
}

const TableKind* Excerpts::kind_of(const std::string& file) const {
  const auto read = std::ranges::find(read_, file, &BookFile::name);
  if (read == read_.end()) return nullptr;
  const auto kind = std::ranges::find(table_kinds(), read->taken_as, &TableKind::name);
  return kind == table_kinds().end() ? nullptr : &*kind;
}

Header Excerpts::header_of(const std::string& file) {
  const Sheet* found = sheet(file);
  const TableKind* kind = kind_of(file);
  if (found == nullptr || kind == nullptr) return {};
  const Dialect& dialect = answers_.try_emplace(file, book_.mapping().answers_for(file)).first->second.dialect;
  Header header = SheetTop(*found).find_header(kind->fields, dialect.headings);
  header.supply(dialect.constants);
  return header;
}

Excerpt Excerpts::of(const std::string& file, const std::set<std::int64_t>& lines, int before, int after) {
  Excerpt excerpt{file};
  const Sheet* found = sheet(file);
  if (found == nullptr || lines.empty()) return excerpt;
  const bool is_table = !is_markup(*found) && !file.ends_with(".toml");
  const NamedBytes* dropped = book_.file(file);
  excerpt.can_correct = is_table && dropped != nullptr && found->tab.empty() && file != book_.typed_file() &&
                        !is_packed(file, dropped->bytes);
  const std::int64_t header_line = header_of(file).line;

  // Where the header is not known, as among a broker's many tables, it is the first of the rows of one width.
  std::optional<ExcerptRow> heading;
  std::size_t width = 0;
  for (Records records(found->text, is_table ? found->separator : '\0'); records.next();) {
    const std::int64_t line = records.line();
    const auto next_wanted = lines.lower_bound(line - after);
    if (next_wanted == lines.end()) break;
    const bool is_heading = header_line > 0 ? line == header_line : is_table && records.cells().size() != width;
    width = records.cells().size();
    if (records.is_blank()) continue;
    if (is_heading) (heading = excerpt_row(records, excerpt.can_correct))->is_heading = true;
    if (*next_wanted > line + before) continue;
    if (heading) excerpt.rows.push_back(*std::exchange(heading, std::nullopt));
    if (!is_heading) excerpt.rows.push_back(excerpt_row(records, excerpt.can_correct));
  }
  return excerpt;
}

}  // namespace sheaf::wasm
