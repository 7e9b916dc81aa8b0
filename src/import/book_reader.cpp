#include "import/book_reader.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "base/encoding.hpp"
#include "base/sorting.hpp"
#include "import/book/repeats.hpp"
#include "import/book/unread_columns.hpp"
#include "import/brokers/settle.hpp"
#include "import/cme/cme_settlements.hpp"
#include "import/cme/fixml.hpp"
#include "import/recognise.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kUnreadArchive = "an archive other than .zip and .gz; unpack it to have it read";
constexpr std::string_view kSecondMapping = "only the one that is named mapping.toml is used; rename this to use it";

/// Enough to know a file again, at no cost to a long one.
std::string likeness_of(const std::string& name, std::string_view bytes) {
  constexpr std::size_t kEndBytes = std::size_t{1} << 18;
  const std::hash<std::string_view> hash;
  return fmt::format("{} {} {} {}", std::filesystem::path(name).filename().string(), bytes.size(),
                     hash(bytes.substr(0, kEndBytes)),
                     hash(bytes.substr(bytes.size() - std::min(bytes.size(), kEndBytes))));
}

/// Why a file need not be opened; empty if it must be.
std::string_view passed_over_by_name(const std::string& name) {
  const std::filesystem::path path(lower(name));
  const std::string file = path.filename().string();
  if (file.starts_with("~$") || file.ends_with('~') ||
      is_among(path.extension().string(), ".bak .tmp .swp .orig .part .crdownload"))
    return "a backup or a temporary file";
  if (is_among(file, "report.xlsx report.html")) return "one of Sheaf's own reports";
  // A browser saves a second download under this name.
  if (file.starts_with("mapping (") && file.ends_with(".toml")) return kSecondMapping;
  if (path.stem() == "readme" ||
      is_among(path.extension().string(),
               ".md .toml .json .html .htm .pdf .doc .docx .png .jpg .py .sh .log .db .sqlite .ledger"))
    return "not a table";
  if (is_among(path.extension().string(), ".7z .rar .tar .bz2 .xz .zst")) return kUnreadArchive;
  return {};
}

/// A statement saved as a web page, or XML in a layout that Sheaf does not know.
void warn_of_unread_markup(Book& book, const std::string& name, std::string_view text) {
  constexpr std::size_t kTopBytes = std::size_t{1} << 22;
  const std::string top = lower(text.substr(0, kTopBytes));
  const auto has_any = [&](std::string_view words) {
    return std::ranges::any_of(split(words, " "), [&](std::string_view word) { return top.contains(word); });
  };
  const bool is_page_of_no_table = top.contains("<html") && !top.contains("</td>");
  if (is_page_of_no_table || !has_any("price settle") || !has_any("date")) return;
  book.warnings.push_back({{name},
                           {.reason = "passed over: it looks like trades or prices, in a form that Sheaf does not read",
                            .mend = "download it as CSV"}});
}

/// Many sites give a web page or Excel's XML of 2003 under the name of a workbook.
void pass_over_markup(BookSource& source, const Sheet& sheet) {
  const std::string extension = lower(std::filesystem::path(sheet.name).extension().string());
  if (is_among(extension, ".xls .xlsx .csv") || sheet.text.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
    throw BadInput({sheet.name}, "is a web page or XML, and no table or workbook",
                   "open it in Excel, choose File, Save As, Excel Workbook (.xlsx), and use that in its place");
  }
  source.file().note = "XML, but not FIXML";
  warn_of_unread_markup(source.book(), sheet.name, sheet.text);
}

/// In our own layout of settlements the column is `contract`, so the user may well call it that.
void rename_contract(Headings& by_field) {
  if (const auto contract = by_field.extract("contract")) by_field.emplace("product", contract.mapped());
}

void check_mapped_fields(const Sheet& sheet, const TableKind& kind, const Dialect& own, const Dialect& general) {
  for (const auto by_field : {&Dialect::headings, &Dialect::constants}) {
    for (const auto& [field, text] : own.*by_field) {
      if ((general.*by_field).contains(field) || is_among(field, "product account") ||
          std::ranges::find(kind.fields, field, &Field::name) != kind.fields.end())
        continue;
      std::vector<std::string_view> names;
      std::ranges::transform(kind.fields, std::back_inserter(names), &Field::name);
      throw BadInput({std::string(kMappingFile)},
                     fmt::format("{} is a table of {}, which has no column \"{}\"", sheet.name, kind.name, field),
                     fmt::format("its columns are {}", fmt::join(names, ", ")));
    }
  }
}

}  // namespace

Answers BookReader::answers_for(const std::string& file, const std::string& tab) const {
  Answers answers = mapping_.answers_for(file, tab);
  if (options_.mirror_is_reversed) answers.mirror_is_reversed = options_.mirror_is_reversed;
  rename_contract(answers.dialect.headings);
  rename_contract(answers.dialect.constants);
  return answers;
}

void BookReader::pass_over(const std::string& name, std::string why) {
  names_.push_back(name);
  book_.files.push_back({.name = name, .note = std::move(why)});
}

void BookReader::fail(const BadInput& bad) {
  book_.errors.insert(book_.errors.end(), bad.problems().begin(), bad.problems().end());
}

bool BookReader::passes_over_unopened(const std::string& name) {
  const std::string table = answers_for(name).table;
  const std::string why = table == kIgnore ? fmt::format("as {} says", kMappingFile)
                                           : std::string(table.empty() ? passed_over_by_name(name) : "");
  if (why == kUnreadArchive || why == kSecondMapping)
    book_.warnings.push_back({{name}, {.reason = "passed over: " + why}});
  if (!why.empty()) pass_over(name, why);
  return !why.empty();
}

void BookReader::read_file(const std::string& name, const std::function<std::string()>& load,
                           const TextPieces& pieces) {
  if (name.ends_with(kSourceFileEnding) && !name.contains('/')) return;
  const bool is_passed_over = passes_over_unopened(name);
  const bool is_web_page = is_passed_over && book_.files.back().note == "not a table" &&
                           is_among(lower(std::filesystem::path(name).extension().string()), ".htm .html");
  if (is_passed_over && !is_web_page) return;
  try {
    if (is_web_page) return warn_of_unread_markup(book_, name, load());
    if (pieces && read_in_pieces(name, pieces)) return;
    std::string bytes = load();
    check_file_size(bytes.size(), name);
    if (is_packed(name, bytes)) return archives_.push_back({name, std::move(bytes)});
    files_read_.emplace(likeness_of(name, bytes), name);
    read_bytes(name, std::move(bytes));
  } catch (const BadInput& bad) {
    pass_over(name, "it could not be read");
    fail(bad);
  }
}

void BookReader::read_risk_file(const std::string& name, PieceStream stream) {
  if (passes_over_unopened(name)) return;
  names_.push_back(name);
  risk_files_.add(name, std::move(stream));
}

void BookReader::read_bytes(const std::string& name, std::string bytes) {
  std::vector<Sheet> sheets = sheets_of(name, std::move(bytes));
  if (sheets.empty()) pass_over(name, "not a table");
  if (is_own_workbook(sheets)) return pass_over(name, "one of Sheaf's own reports");
  for (Sheet& sheet : sheets) {
    if (VendorPrices::reads_last(sheet)) {
      last_sheets_.emplace_back(name, std::move(sheet));
    } else {
      read_sheet(name, sheet);
    }
  }
}

/// These come last, since a download is often kept beside the files that were unpacked from it.
void BookReader::read_archives() {
  for (const NamedBytes& archive : archives_) {
    names_.push_back(archive.name);
    try {
      const std::size_t names_before = names_.size();
      for_each_packed_file(archive.name, archive.bytes,
                           [&](const PackedFile& file) { read_packed_file(archive, file); });
      if (names_.size() == names_before) pass_over(archive.name, "an empty archive");
    } catch (const BadInput& bad) {
      pass_over(archive.name, "it could not be read");
      fail(bad);
    }
  }
}

void BookReader::read_packed_file(const NamedBytes& archive, const PackedFile& file) {
  if (names_risk_file(file.name)) return read_risk_file(file.name, packed_stream(archive, file.name));
  if (std::filesystem::path(file.name).filename() == kMappingFile) {
    book_.warnings.push_back(
        {{file.name},
         {.reason = "passed over: a mapping file within an archive is not used", .mend = "put it beside the archive"}});
  }
  if (passes_over_unopened(file.name)) return;
  constexpr std::size_t kLongFileBytes = 1 << 20;
  std::string bytes;
  for (std::string_view piece = file.next_piece(); !piece.empty(); piece = file.next_piece()) {
    const bool was_short = bytes.size() <= kLongFileBytes;
    bytes += piece;
    if (!was_short || bytes.size() <= kLongFileBytes) continue;
    std::string_view start = bytes;
    if (read_in_pieces(file.name, [&] { return start.empty() ? file.next_piece() : std::exchange(start, {}); })) return;
  }
  const auto [first, is_new] = files_read_.emplace(likeness_of(file.name, bytes), file.name);
  if (!is_new) return pass_over(file.name, "a copy of " + first->second);
  if (is_packed(file.name, bytes)) {
    throw BadInput({file.name}, "is an archive within an archive, under another kind of name", "unpack it");
  }
  read_bytes(file.name, std::move(bytes));
}

void BookReader::read_contents(BookSource& source, const Sheet& sheet) {
  if (source.answers().table.empty()) {
    if (is_markup(sheet))
      return is_fixml(sheet) ? read_fixml(source, sheet, capture_) : pass_over_markup(source, sheet);
    if (is_settlement_report(sheet)) return read_settlement_report(source, sheet);
    if (is_settlement_csv(sheet)) return read_settlement_csv(source, sheet);
    if (vendors_.read(source, sheet, own_sources_)) return;
  }
  const Recognition found = recognise(sheet, source.answers(), options_.own_reports);
  if (found.kind == nullptr) {
    source.file().note = found.why_not;
    if (sheet.tab.empty() && trim(sheet.text).empty() &&
        is_among(lower(std::filesystem::path(sheet.name).extension().string()), ".csv .xml"))
      book_.warnings.push_back({{sheet.name}, {.reason = "passed over: it is empty", .mend = "download it again"}});
    if (found.is_doubtful) book_.warnings.push_back({{sheet.name}, {.reason = "passed over: " + found.why_not}});
    return;
  }
  source.file().taken_as = found.kind->name;
  read_by_headings_.insert(sheet.name);
  if (sheet.encoding == "Windows-1252") add_note(source.file(), "read as Windows-1252");
  check_mapped_fields(sheet, *found.kind, source.answers().dialect, answers_for({}).dialect);
  BookTable table(source, sheet, *found.kind, found.named_so);
  found.kind->read(table);
  warn_of_unread_columns(table, found.kind->name);
}

Book BookReader::finish_as_it_is() {
  read_archives();
  for (const auto& [file, sheet] : last_sheets_) read_sheet(file, sheet);
  for (const auto& [open, sheet] : waiting_) book_sheet(open, sheet, false);
  std::move(vendors_).book_into(book_);
  std::move(capture_).book_into(book_);
  settle_activity(book_, rules_);
  warn_of_like_names(book_);
  std::move(risk_files_).read_into(book_, rules_, options_.also_margined);
  return std::move(book_);
}

Book BookReader::finish(const std::string& book) && {
  Book read = finish_as_it_is();
  const bool any_known = std::ranges::any_of(read.files, [](const BookFile& file) { return !file.taken_as.empty(); });
  if (read.errors.empty() && !any_known) {
    std::vector<Problem> problems{
        {{book},
         {.reason = "holds no table that Sheaf knows",
          .mend = "a book needs at least settlements.csv, with the columns date,contract,settle"}}};
    for (const BookFile& file : read.files) problems.push_back({{file.name}, {.reason = "passed over: " + file.note}});
    throw BadInput(std::move(problems));
  }
  std::ranges::move(mapping_.unmatched(names_), std::back_inserter(read.warnings));
  return read;
}

Book import_files(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options) {
  sort_stably(files, {}, &NamedBytes::name);
  const auto mapping = std::ranges::find(files, kMappingFile, &NamedBytes::name);
  BookReader reader(rules, options, mapping == files.end() ? Mapping() : Mapping(mapping->bytes));
  for (const NamedBytes& file : files) {
    if (file.name.ends_with(kSourceFileEnding)) reader.add_source(file.name, file.bytes);
  }
  for (NamedBytes& file : files) {
    if (names_risk_file(file.name)) {
      reader.read_risk_file(file.name, [&file](const auto& take) { take(file.bytes); });
    } else if (file.name != kMappingFile) {
      reader.read_file(file.name, [&] { return std::move(file.bytes); });
    }
  }
  return std::move(reader).finish("the book");
}

}  // namespace sheaf
