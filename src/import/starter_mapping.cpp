#include "import/starter_mapping.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

std::string in_toml_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

std::string column_settings(const Sheet& sheet, const TableKind& kind, bool is_known) {
  const Header header = SheetTop(sheet).find_header(kind.fields);
  const std::string_view start = is_known ? "" : "# ";
  std::string text = fmt::format("{}table = \"{}\"\n", start, kind.name);
  for (const Column& column : header.columns) {
    const bool is_needed = std::ranges::count(header.missing, column.name) > 0 ||
                           (kind.name == "trades" && is_among(column.name, "date account side quantity"));
    if (column.in_table()) {
      text += fmt::format("{}columns.{} = {}\n", start, column.name, in_toml_quotes(header.headings[column.index]));
    } else if (is_needed) {
      text += fmt::format("# columns.{} = \"its heading\"\n", column.name);
    }
  }
  std::vector<std::string> headings = header.headings;
  if (Records records = sheet.records(); headings.empty() && records.next())
    headings.assign(records.cells().begin(), records.cells().end());
  std::vector<std::string> unread;
  for (std::size_t index = 0; index < headings.size(); ++index) {
    if (!headings[index].empty() && std::ranges::count(header.columns, index, &Column::index) == 0)
      unread.push_back(in_toml_quotes(shortened(headings[index])));
  }
  if (!unread.empty()) text += fmt::format("# Not read: {}\n", fmt::join(unread, ", "));
  return text;
}

}  // namespace

std::string starter_mapping(const BookFile& file, const Sheet& sheet, const FileSource* source,
                            bool is_read_by_headings) {
  std::string text = fmt::format("[files.{}]\n", in_toml_quotes(file.name));
  const auto& kinds = table_kinds();
  const auto kind = std::ranges::find(kinds, file.taken_as, &TableKind::name);
  if (source != nullptr) {
    text += fmt::format("# To change its columns or its words: sheaf sources {0} > my-{0}{1}\n", printable(source->id),
                        kSourceFileEnding);
  } else if (kind != kinds.end() && is_read_by_headings) {
    text += column_settings(sheet, *kind, true);
  } else if (file.taken_as.empty() && !sheet.text.empty()) {
    text += column_settings(sheet, kinds.front(), false);
  }
  const bool is_of_prices = file.taken_as.ends_with("settlements");
  return text + (is_of_prices ? "# values.contract = \"ZCZ25\"\n" : "# values.account = \"its name\"\n") +
         "# dates = \"month-first\"\n"
         "# times = \"Chicago\"\n"
         "# units = \"cents\"\n";
}

}  // namespace sheaf
