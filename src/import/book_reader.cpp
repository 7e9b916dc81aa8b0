#include "import/book_reader.hpp"

#include <algorithm>
#include <iterator>

#include "base/encoding.hpp"
#include "import/book/repeats.hpp"
#include "import/book/titles.hpp"
#include "import/cme/cme_settlements.hpp"
#include "import/cme/fixml.hpp"
#include "import/recognise.hpp"

namespace sheaf {
namespace {

/// Why a file need not be opened; empty if it must be.
std::string_view passed_over_by_name(const std::string& name) {
  const std::filesystem::path path(lower(name));
  const std::string file = path.filename().string();
  if (file.starts_with("~$") || file.ends_with('~') ||
      is_among(path.extension().string(), ".bak .tmp .swp .orig .part .crdownload"))
    return "a backup or a temporary file";
  if (is_among(file, "report.xlsx report.html")) return "one of Sheaf's own reports";
  if (path.stem() == "readme" ||
      is_among(path.extension().string(),
               ".md .toml .json .html .htm .pdf .doc .docx .png .jpg .py .sh .log .db .sqlite .ledger"))
    return "not a table";
  if (is_among(path.extension().string(), ".zip .gz .7z")) return "an archive; unpack it to have it read";
  return {};
}

/// Many sites give a web page or Excel's XML of 2003 under the name of a workbook.
void pass_over_markup(BookSource& source, const Sheet& sheet) {
  const std::string extension = lower(std::filesystem::path(sheet.name).extension().string());
  if (is_among(extension, ".xls .xlsx .csv") || sheet.text.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
    throw BadInput({sheet.name}, "is a web page or XML, and no table or workbook",
                   "open it in Excel, choose File, Save As, Excel Workbook (.xlsx), and use that in its place");
  }
  source.file().note = "XML, but not FIXML";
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

void BookReader::read_file(const std::string& name, const std::function<std::string()>& load) {
  const std::string table = answers_for(name).table;
  if (table == kIgnore) return pass_over(name, fmt::format("as {} says", kMappingFile));
  if (const std::string_view why = passed_over_by_name(name); !why.empty() && table.empty())
    return pass_over(name, std::string(why));
  try {
    const std::vector<Sheet> sheets = sheets_of(name, load());
    if (sheets.empty()) pass_over(name, "not a table");
    for (const Sheet& sheet : sheets) read_sheet(name, sheet);
  } catch (const BadInput& bad) {
    pass_over(name, "it could not be read");
    fail(bad);
  }
}

void BookReader::read_sheet(const std::string& file, const Sheet& sheet) {
  names_.push_back(sheet.tab.empty() ? file : fmt::format("{}[{}]", file, sheet.tab));
  Answers answers = answers_for(file, sheet.tab);
  if (answers.table == kIgnore) return pass_over(sheet.name, fmt::format("as {} says", kMappingFile));
  supply_from_titles(answers, rules_, sheet);
  BookSource source(book_, rules_, sheet.name, std::move(answers));
  const std::size_t first_trade = book_.trades.size();
  try {
    read_contents(source, sheet);
  } catch (const BadInput& bad) {
    fail(bad);
  }
  source.finish();
  warn_of_copies(first_trade);
}

void BookReader::read_contents(BookSource& source, const Sheet& sheet) {
  if (source.answers().table.empty()) {
    if (is_markup(sheet))
      return is_fixml(sheet) ? read_fixml(source, sheet, capture_) : pass_over_markup(source, sheet);
    if (is_settlement_report(sheet)) return read_settlement_report(source, sheet);
    if (is_settlement_csv(sheet)) return read_settlement_csv(source, sheet);
  }
  const Recognition found = recognise(sheet, source.answers(), options_.own_reports);
  if (found.kind == nullptr) {
    source.file().note = found.why_not;
    if (found.is_doubtful) book_.warnings.push_back({{sheet.name}, {.reason = "passed over: " + found.why_not}});
    return;
  }
  source.file().taken_as = found.kind->name;
  if (sheet.encoding == "Windows-1252") add_note(source.file(), "read as Windows-1252");
  check_mapped_fields(sheet, *found.kind, source.answers().dialect, answers_for({}).dialect);
  BookTable table(source, sheet, *found.kind, found.named_so);
  found.kind->read(table);
}

/// Equal rows with no id are separate trades, but a whole file of them is more likely one download made twice.
void BookReader::warn_of_copies(std::size_t first_trade) {
  const auto& trades = book_.trades;
  if (first_trade == trades.size()) return;
  trade_starts_.push_back(first_trade);
  const auto at = [&](std::size_t index) { return trades.begin() + static_cast<std::ptrdiff_t>(index); };
  const auto equal = [](const TradeRow& a, const TradeRow& b) {
    return a.trade.id.empty() && a.trade.fields() == b.trade.fields();
  };
  for (std::size_t i = 0; i + 1 < trade_starts_.size(); ++i) {
    const std::size_t shared = std::min(trade_starts_[i + 1] - trade_starts_[i], trades.size() - first_trade);
    if (!std::equal(at(first_trade), at(first_trade + shared), at(trade_starts_[i]), equal)) continue;
    book_.warnings.push_back(
        {{book_.files.back().name},
         {.reason = fmt::format("it begins with the same {} as {}; they have no ids, so both are booked",
                                counted(static_cast<std::int64_t>(shared), "trade"),
                                book_.files[at(trade_starts_[i])->place.file].name),
          .mend = "remove one file if it is a copy"}});
    return;
  }
}

Book BookReader::finish(const std::string& book) && {
  std::move(capture_).book_into(book_);
  const bool any_known = std::ranges::any_of(book_.files, [](const BookFile& file) { return !file.taken_as.empty(); });
  if (book_.errors.empty() && !any_known) {
    std::vector<Problem> problems{
        {{book},
         {.reason = "holds no table that Sheaf knows",
          .mend = "a book needs at least settlements.csv, with the columns date,contract,settle"}}};
    for (const BookFile& file : book_.files) problems.push_back({{file.name}, {.reason = "passed over: " + file.note}});
    throw BadInput(std::move(problems));
  }
  drop_repeats(book_);
  warn_of_like_names(book_);
  std::ranges::move(mapping_.unmatched(names_), std::back_inserter(book_.warnings));
  return std::move(book_);
}

Book import_files(std::vector<NamedBytes> files, const Rulebook& rules, const BookOptions& options) {
  std::ranges::stable_sort(files, {}, &NamedBytes::name);
  const auto mapping = std::ranges::find(files, kMappingFile, &NamedBytes::name);
  BookReader reader(rules, options, mapping == files.end() ? Mapping() : Mapping(mapping->bytes));
  for (NamedBytes& file : files) {
    if (file.name != kMappingFile) reader.read_file(file.name, [&] { return std::move(file.bytes); });
  }
  return std::move(reader).finish("the book");
}

}  // namespace sheaf
