#include "run/inspect.hpp"

#include <algorithm>
#include <iterator>

#include "base/sorting.hpp"
#include "import/book_reader.hpp"
#include "import/starter_mapping.hpp"
#include "output/text/summary_text.hpp"
#include "output/text/text_table.hpp"
#include "run/job.hpp"

namespace sheaf {
namespace {

template <class Record>
InspectedRow inspected_row(const Record& record, RowPlace place, std::optional<Date> day) {
  InspectedRow row{.line = place.line, .kind = std::string(Record::kRecordName), .date = day};
  if constexpr (std::is_same_v<Record, Trade>)
    row = {place.line, fmt::to_string(record.side), day, {}, {}, {}, {}, record.fee};
  if constexpr (std::is_same_v<Record, Instruction>) row.kind = fmt::to_string(record.action);
  if constexpr (requires { row.account = record.account; }) row.account = record.account;
  if constexpr (requires { record.instrument.product; })
    row.instrument = record.instrument.product.empty() ? "" : to_string(record.instrument);
  if constexpr (requires { to_string(record.series); }) row.instrument = to_string(record.series);
  if constexpr (requires { to_string(record.contract); }) row.instrument = to_string(record.contract);
  if constexpr (requires { row.quantity = record.quantity; }) row.quantity = record.quantity;
  if constexpr (requires { record.price.millionths; }) row.price = to_string(record.price);
  if constexpr (requires { record.price->millionths; }) row.price = record.price ? to_string(*record.price) : "";
  if constexpr (requires { row.amount = record.amount; }) row.amount = record.amount;
  return row;
}

std::vector<InspectedRow> first_rows_of(const Book& book, std::size_t file, std::size_t most) {
  std::vector<InspectedRow> rows;
  const auto keep_first = [&] {
    sort_stably(rows, {}, &InspectedRow::line);
    rows.resize(std::min(rows.size(), most));
  };
  for (const TradeRow& row : book.trades) {
    if (row.place.file == file && rows.size() < most)
      rows.push_back(inspected_row(row.trade.whole(), row.place, row.trade.date));
  }
  for (const BookRow& row : book.rows) {
    if (row.place.file != file) continue;
    std::visit([&](const auto& record) { rows.push_back(inspected_row(record, row.place, row.day)); }, row.command);
    if (rows.size() / 4 > most) keep_first();
  }
  keep_first();
  return rows;
}

/// None for an archive, or for what cannot be read.
std::vector<Sheet> sheets_to_map(const NamedBytes& file) {
  try {
    return is_packed(file.name, file.bytes) ? std::vector<Sheet>() : sheets_of(file.name, file.bytes);
  } catch (const BadInput&) {
    return {};
  }
}

std::string rows_text(const std::vector<InspectedRow>& rows) {
  const auto shown = [](const auto& value) { return value ? fmt::to_string(*value) : std::string(); };
  std::vector<std::vector<std::string>> cells{
      {"line", "date", "account", "is", "quantity", "instrument", "price", "dollars"}};
  for (const InspectedRow& row : rows) {
    cells.push_back({std::to_string(row.line), shown(row.date), row.account, row.kind, shown(row.quantity),
                     row.instrument, row.price, shown(row.amount)});
  }
  return aligned(cells, "rlllrlrr");
}

}  // namespace

Inspection inspect_file(const NamedBytes& file, const Rulebook& rules, const Mapping& mapping,
                        const std::vector<NamedBytes>& source_files, std::size_t most_rows) {
  BookReader reader(rules, with_own_reports({}, rules), mapping);
  for (const NamedBytes& source : source_files) reader.add_source(source.name, source.bytes);
  reader.read_file(file.name, [&] { return file.bytes; });
  const Book book = reader.finish_as_it_is();

  Inspection inspection{.errors = book.errors, .warnings = book.warnings};
  const std::vector<Sheet> sheets = sheets_to_map(file);
  const Sheet none;
  for (std::size_t index = source_files.size(); index < book.files.size(); ++index) {
    const BookFile& read = book.files[index];
    const auto sheet = std::ranges::find(sheets, read.name, &Sheet::name);
    inspection.files.push_back(
        {read, first_rows_of(book, index, most_rows),
         starter_mapping(read, sheet == sheets.end() ? none : *sheet, reader.source_named(read.taken_as),
                         reader.was_read_by_headings(read.name))});
  }
  sort_by_place(inspection.errors);
  return inspection;
}

std::string inspection_text(const Inspection& inspection) {
  constexpr std::size_t kMostProblems = 20;
  std::vector<BookFile> files;
  std::ranges::transform(inspection.files, std::back_inserter(files), &InspectedFile::file);
  std::string text = files_text(files).substr(files.empty() ? 0 : 1);
  for (const InspectedFile& each : inspection.files) {
    if (!each.rows.empty())
      text += fmt::format("\nFirst rows of {}\n{}", printable(each.file.name), rows_text(each.rows));
  }
  for (const auto& [title, problems] : {std::pair{"Errors", &inspection.errors}, {"Warnings", &inspection.warnings}}) {
    if (!problems->empty()) text += fmt::format("\n{}\n", title);
    for (std::size_t i = 0; i < std::min(problems->size(), kMostProblems); ++i)
      text += fmt::format("  {}\n", printable(to_string((*problems)[i])));
    if (problems->size() > kMostProblems) text += fmt::format("  and {} more\n", problems->size() - kMostProblems);
  }
  text += fmt::format("\nA mapping to start from, for {}\n", kMappingFile);
  for (const InspectedFile& each : inspection.files) text += "\n" + each.mapping;
  return text;
}

std::string sources_text() {
  std::vector<std::vector<std::string>> rows;
  for (const FileSource& source : built_in_sources()) rows.push_back({source.id, source.name});
  return aligned(rows, "ll", "");
}

std::string source_file_text(std::string_view id) {
  const auto source = std::ranges::find(built_in_sources(), id, &FileSource::id);
  if (source == built_in_sources().end())
    throw BadInput({}, fmt::format("there is no source '{}'", id), "sheaf sources lists them");
  return source->text;
}

}  // namespace sheaf
