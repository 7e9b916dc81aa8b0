#include "import/tables/workbook.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "import/tables/archive.hpp"
#include "import/tables/cell_format.hpp"
#include "import/tables/package.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

constexpr std::int64_t kLastSheetRow = 1'048'576;
constexpr std::int64_t kLastSheetColumn = 16'384;

/// The column of `AB12`, from 1.
std::int64_t column_number(std::string_view reference) {
  std::int64_t column = 0;
  for (const char c : reference.substr(0, 4)) {
    if (c < 'A' || c > 'Z') break;
    column = column * 26 + (c - 'A' + 1);
  }
  return column;
}

/// Gathers the text of a cell or a shared string, which may come in runs, and with a guide to pronunciation.
class CellText {
 public:
  void open(std::string_view tag) {
    in_guide_ |= tag == "rPh";
    gathering_ = !in_guide_ && (tag == "t" || tag == "v");
  }
  void close(std::string_view tag) {
    gathering_ = false;
    if (tag == "rPh") in_guide_ = false;
  }
  void add(std::string_view piece) {
    if (gathering_ && text_.size() <= kMaxLineBytes) text_ += piece;
  }
  std::string take() { return composed(without_escapes(std::exchange(text_, {}))); }

 private:
  std::string text_;
  bool gathering_ = false;
  bool in_guide_ = false;
};

/// What all the sheets of a workbook share.
struct WorkbookParts {
  struct Tab {
    std::string name;
    std::string part;
  };
  std::vector<Tab> tabs;
  std::string strings;  ///< end to end, since a string apiece would take far more memory than the file
  std::vector<std::uint32_t> string_starts{0};
  std::vector<CellFormat> styles;
  bool from_1904 = false;
  bool awaits_calculation = false;
};

void read_shared_strings(Archive& archive, const std::string& part, WorkbookParts& parts) {
  CellText text;
  const auto close = [&](std::string_view tag) {
    text.close(tag);
    if (tag != "si") return;
    parts.strings += text.take();
    parts.string_starts.push_back(static_cast<std::uint32_t>(parts.strings.size()));
  };
  archive.read_xml_part(part, {[&](const XmlTag& tag) { text.open(tag.name()); }, close,
                               [&](std::string_view piece) { text.add(piece); }});
}

void read_styles(Archive& archive, const std::string& part, WorkbookParts& parts) {
  std::map<std::int64_t, CellFormat> custom;
  bool in_cell_styles = false;
  const auto open = [&](const XmlTag& tag) {
    const std::int64_t id = parse_integer(tag["numFmtId"]).value_or(0);
    in_cell_styles |= tag.name() == "cellXfs";
    if (tag.name() == "numFmt") custom[id & 0xffff] = custom_format(tag["formatCode"]);
    if (tag.name() == "xf" && in_cell_styles)
      parts.styles.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
  };
  archive.read_xml_part(part, {open, [&](std::string_view tag) { in_cell_styles &= tag != "cellXfs"; }});
}

WorkbookParts read_parts(Archive& archive, const std::string& main_part) {
  std::map<std::string, std::string, std::less<>> sheet_parts;
  std::map<std::string, std::string> shared_parts;
  for (const Relationship& link : relationships_of(archive, main_part)) {
    if (link.type == "sharedStrings" || link.type == "styles") shared_parts[link.type] = link.part;
    if (link.type == "worksheet") sheet_parts[link.id] = link.part;
  }

  WorkbookParts parts;
  archive.read_xml_part(main_part, {[&](const XmlTag& tag) {
                          if (tag.name() == "calcPr")
                            parts.awaits_calculation |= is_among(tag["fullCalcOnLoad"], "1 true");
                          if (tag.name() == "workbookPr") parts.from_1904 |= is_among(tag["date1904"], "1 true");
                          const auto part = sheet_parts.find(tag["id"]);
                          if (tag.name() != "sheet" || part == sheet_parts.end()) return;
                          parts.tabs.push_back({without_escapes(std::string(tag["name"])), part->second});
                          sheet_parts.erase(part);
                        }});
  if (archive.has(shared_parts["sharedStrings"])) read_shared_strings(archive, shared_parts["sharedStrings"], parts);
  if (archive.has(shared_parts["styles"])) read_styles(archive, shared_parts["styles"], parts);
  return parts;
}

/// Writes a worksheet's cells as tab-separated text.
class WorksheetReader {
 public:
  WorksheetReader(Archive& archive, const WorkbookParts& parts, std::size_t earlier_bytes)
      : archive_(archive), parts_(parts), earlier_bytes_(earlier_bytes) {}

  std::string read(const std::string& part) {
    archive_.read_xml_part(part,
                           {[this](const XmlTag& tag) { open(tag); }, [this](std::string_view tag) { close(tag); },
                            [this](std::string_view piece) { cell_.add(piece); }});
    return std::move(text_);
  }

 private:
  void open(const XmlTag& tag) {
    cell_.open(tag.name());
    if (tag.name() == "row") {
      const std::int64_t row = parse_integer(tag["r"]).value_or(row_ + 1);
      if (row <= row_ || row > kLastSheetRow) archive_.refuse_damaged("its rows are out of order");
      row_ = row;
      column_ = 0;
    } else if (tag.name() == "c") {
      const std::int64_t column = tag["r"].empty() ? column_ + 1 : column_number(tag["r"]);
      if (row_ == 0 || column <= column_ || column > kLastSheetColumn)
        archive_.refuse_damaged("its cells are out of order");
      column_ = column;
      type_ = tag["t"];
      const auto style = static_cast<std::size_t>(parse_integer(tag["s"]).value_or(0));
      format_ = style < parts_.styles.size() ? parts_.styles[style] : CellFormat::number;
      has_formula_ = false;
    } else if (tag.name() == "f") {
      has_formula_ = true;
    }
  }

  void close(std::string_view tag) {
    cell_.close(tag);
    if (tag != "c") return;
    if (const std::string value = value_of(cell_.take()); !value.empty()) write(value);
  }

  std::string value_of(std::string stored) const {
    // A program that writes a formula cannot calculate it, so it stores 0 and asks the spreadsheet to do so.
    if (has_formula_ && parts_.awaits_calculation && (stored.empty() || stored == "0")) return "#UNCALCULATED";
    if (stored.empty()) return has_formula_ && type_ != "str" ? "#UNCALCULATED" : "";
    if (type_ == "b") return stored == "0" ? "false" : "true";
    if (type_.empty() || type_ == "n") return typed_number(stored, format_, parts_.from_1904);
    if (type_ != "s") return stored;
    const auto index = static_cast<std::size_t>(parse_integer(stored).value_or(-1));
    if (index >= parts_.string_starts.size() - 1) archive_.refuse_damaged("a cell's text is missing");
    return parts_.strings.substr(parts_.string_starts[index],
                                 parts_.string_starts[index + 1] - parts_.string_starts[index]);
  }

  void write(std::string_view value) {
    if (written_row_ < row_) written_column_ = 1;
    for (; written_row_ < row_; ++written_row_) text_ += '\n';
    for (; written_column_ < column_; ++written_column_) text_ += '\t';
    const bool quoted = value.find_first_of("\"\t") != std::string_view::npos;
    if (quoted) text_ += '"';
    while (!value.empty()) {
      const std::size_t special = value.find_first_of("\"\n\r");
      text_ += value.substr(0, special);
      if (special == std::string_view::npos) break;
      text_ += value[special] == '"' ? "\"\"" : " ";
      value.remove_prefix(special + 1);
    }
    if (quoted) text_ += '"';
    archive_.check_cell_text(earlier_bytes_ + text_.size());
  }

  Archive& archive_;
  const WorkbookParts& parts_;
  std::size_t earlier_bytes_;
  std::string text_;
  std::int64_t written_row_ = 1;
  std::int64_t written_column_ = 1;
  std::int64_t row_ = 0;
  std::int64_t column_ = 0;
  CellText cell_;
  std::string type_;
  CellFormat format_ = CellFormat::number;
  bool has_formula_ = false;
};

}  // namespace

std::vector<Sheet> workbook_sheets(const std::string& name, std::string_view bytes) {
  Archive archive(name, bytes);
  const std::string main_part = main_part_of(archive);
  if (main_part.ends_with(".bin") || archive.has("xl/workbook.bin") ||
      bytes.substr(0, 100).contains("opendocument.spreadsheet")) {
    throw BadInput({name}, "is a kind of workbook that Sheaf does not read",
                   "save it as an Excel Workbook (.xlsx), and use that in its place");
  }
  std::vector<Sheet> sheets;
  if (!archive.has(main_part)) return sheets;
  const WorkbookParts parts = read_parts(archive, main_part);
  std::size_t bytes_held = 0;
  for (const auto& tab : parts.tabs) {
    std::string text = WorksheetReader(archive, parts, bytes_held).read(tab.part);
    bytes_held += text.size();
    if (text.empty()) continue;
    sheets.push_back({.name = fmt::format("{}[{}]", name, tab.name),
                      .tab = tab.name.empty() ? "?" : tab.name,
                      .text = std::move(text),
                      .separator = '\t',
                      .encoding = "xlsx"});
  }
  if (sheets.size() == 1) sheets.front().name = name;
  return sheets;
}

}  // namespace sheaf
