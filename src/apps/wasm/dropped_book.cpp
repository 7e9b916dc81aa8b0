#include "apps/wasm/dropped_book.hpp"

#include <algorithm>
#include <map>

#include "base/encoding.hpp"

namespace sheaf::wasm {
namespace {

/// Without it, Excel would take a saved file for Windows-1252.
constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
  }
  return quoted + '"';
}

bool reads_as_mapping(const std::string& text) {
  try {
    const Mapping read(text);
    return true;
  } catch (const BadInput&) {
    return false;
  }
}

/// TOML lets no section stand twice, so one that the user's mapping has already is spelt another way. The later wins.
std::string new_section(const std::string& mapping, const std::string& file) {
  const auto heading = [](const std::string& pattern) { return fmt::format("\n[files.{}]\n", toml_string(pattern)); };
  constexpr int kMostSpellings = 20;
  std::string pattern = file;
  for (int tried = 0; tried < kMostSpellings && !reads_as_mapping(mapping + heading(pattern)); ++tried)
    pattern = pattern == upper(pattern) ? fmt::format("{}*", pattern) : upper(pattern);
  return heading(pattern);
}

/// The user's own text is kept as it is, with its comments.
std::string with_answers(std::string mapping, const std::vector<MappingAnswer>& answers) {
  std::map<std::string, std::map<std::string, std::string>> by_file;
  std::vector<std::string> folders;
  for (const auto& [file, setting, name, value] : answers) {
    if (setting == "folders") {
      folders.push_back(toml_string(value));
      continue;
    }
    const bool is_bare = std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    const std::string key = name.empty() ? setting : setting + '.' + (is_bare ? name : toml_string(name));
    by_file[file][key] = toml_string(value);
  }
  if (!folders.empty()) mapping.insert(0, fmt::format("folders = [{}]\n", fmt::join(folders, ", ")));
  for (const auto& [file, settings] : by_file) {
    mapping += new_section(mapping, file);
    for (const auto& [key, value] : settings) mapping += fmt::format("{} = {}\n", key, value);
  }
  return std::string(trim(mapping)) + '\n';
}

std::string delimited_row(const std::vector<std::string>& cells, char separator) {
  std::string row;
  for (const std::string& cell : cells) {
    if (&cell != &cells.front()) row += separator;
    if (cell.find_first_of(std::string{separator, '"', '\r', '\n'}) == std::string::npos) {
      row += cell;
      continue;
    }
    row += '"';
    for (const char c : cell) row.append(c == '"' ? 2 : 1, c);
    row += '"';
  }
  return row;
}

std::int64_t line_breaks_in(std::string_view text) {
  std::int64_t breaks = 0;
  for (std::size_t i = 0; i < text.size(); ++i)
    breaks += text[i] == '\n' || (text[i] == '\r' && !text.substr(i + 1).starts_with('\n')) ? 1 : 0;
  return breaks;
}

}  // namespace

DroppedBook::DroppedBook(std::vector<NamedBytes> dropped, const Amendments& amendments) : files_(std::move(dropped)) {
  std::erase_if(files_, [](const NamedBytes& each) { return each.name.starts_with('.') || each.name.contains("/."); });
  for (const CorrectedRow& row : amendments.corrections) correct(row);
  if (const NamedBytes* own = file(kMappingFile)) mapping_ = Mapping(own->bytes);
  may_list_folders_ = mapping_.folders().empty();
  answer(amendments.answers);
  add_typed(amendments.settlements);
  pass_over_folders();
}

const NamedBytes* DroppedBook::file(std::string_view name) const {
  const auto found = std::ranges::find(files_, name, &NamedBytes::name);
  return found == files_.end() ? nullptr : &*found;
}

void DroppedBook::put(const std::string& name, std::string bytes) {
  std::erase_if(files_, [&](const NamedBytes& each) { return each.name == name; });
  files_.push_back({name, std::move(bytes)});
  if (std::ranges::count(changed_, name) == 0) changed_.push_back(name);
}

void DroppedBook::answer(const std::vector<MappingAnswer>& answers) {
  if (answers.empty()) return;
  const NamedBytes* own = file(kMappingFile);
  std::string text = with_answers(own == nullptr ? "" : decode_text(own->bytes).text, answers);
  mapping_ = Mapping(text);
  put(std::string(kMappingFile), std::move(text));
}

void DroppedBook::correct(const CorrectedRow& row) {
  const NamedBytes* found = file(row.file);
  require(found != nullptr, "a corrected row is of a file that was dropped");
  Sheet sheet = std::move(sheets_of(found->name, found->bytes).at(0));
  Records records = sheet.records();
  for (std::string_view rest = records.rest(); records.next(); rest = records.rest()) {
    if (records.line() != row.line) continue;
    std::string_view old = rest.substr(0, rest.size() - records.rest().size());
    old = old.substr(0, old.find_last_not_of("\r\n") + 1);
    const auto start = static_cast<std::size_t>(old.data() - sheet.text.data());
    // Every correction names a line of the user's own file, so the lines below must stay where they are.
    std::string mended = delimited_row(row.cells, sheet.separator);
    for (auto lacking = line_breaks_in(old) - line_breaks_in(mended); lacking > 0; --lacking) mended += "\r\n";
    sheet.text.replace(start, old.size(), mended);
    return put(row.file, std::string(kUtf8Mark) + sheet.text);
  }
  require(false, "a corrected row is in its file");
}

void DroppedBook::add_typed(const std::vector<TypedSettlement>& settlements) {
  if (settlements.empty()) return;
  typed_file_ = "typed-settlements.csv";
  for (int copy = 2; file(typed_file_) != nullptr; ++copy) typed_file_ = fmt::format("typed-settlements-{}.csv", copy);
  std::string text = "date,contract,settle\n";
  for (const auto& [date, contract, settle] : settlements) text += delimited_row({date, contract, settle}, ',') + '\n';
  put(typed_file_, std::move(text));

  // What the mapping says of all the user's files is not so of this one, which is in the units that the page asks for.
  const Answers general = mapping_.answers_for(typed_file_);
  std::vector<MappingAnswer> own;
  if (!general.table.empty()) own.push_back({typed_file_, "table", "", "settlements"});
  if (general.units) own.push_back({typed_file_, "units", "", "cents"});
  if (general.dialect.decimal) own.push_back({typed_file_, "decimal", "", "point"});
  answer(own);
}

void DroppedBook::pass_over_folders() {
  std::erase_if(files_, [&](const NamedBytes& each) {
    for (auto end = each.name.find('/'); end != std::string::npos; end = each.name.find('/', end + 1)) {
      const std::string folder = each.name.substr(0, end);
      if (std::ranges::count(mapping_.folders(), folder) > 0) continue;
      if (std::ranges::count(folders_passed_over_, folder) == 0) folders_passed_over_.push_back(folder);
      return true;
    }
    return false;
  });
}

}  // namespace sheaf::wasm
