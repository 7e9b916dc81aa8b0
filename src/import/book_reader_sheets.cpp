// How a BookReader takes one sheet: by its source where that is known, and once its dates can be told.
#include <algorithm>
#include <cstring>
#include <utility>

#include "base/encoding.hpp"
#include "import/book/titles.hpp"
#include "import/book_reader.hpp"
#include "import/brokers/source_reader.hpp"
#include "import/native/table_kinds.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

/// Stops the reading of a sheet, which is begun again after the others.
struct DatesMustWait : std::exception {};

/// How far each of a book's lists had come.
class BookMark {
 public:
  explicit BookMark(Book& book) : book_(book) {
    for_each_list([&](const auto& list) { sizes_.push_back(list.size()); });
  }

  void go_back() {
    auto size = sizes_.begin();
    for_each_list([&](auto& list) { list.erase(list.begin() + static_cast<std::ptrdiff_t>(*size++), list.end()); });
    book_.activity.habits.erase(static_cast<std::uint32_t>(book_.files.size()));
  }

 private:
  template <class Visit>
  void for_each_list(const Visit& visit) {
    Activity& activity = book_.activity;
    [&](auto&... lists) { (visit(lists), ...); }(book_.files, book_.trades, book_.rows, book_.errors, book_.warnings,
                                                 activity.cancels, activity.outcomes, activity.cash,
                                                 activity.positions);
  }

  Book& book_;
  std::vector<std::size_t> sizes_;
};

bool is_plain_ascii(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (; bytes.size() >= sizeof bits; bytes.remove_prefix(sizeof bits)) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes.front(), sizeof word);
    bits |= word;
  }
  for (const char c : bytes) bits |= static_cast<unsigned char>(c);
  return (bits & 0x8080'8080'8080'8080) == 0;
}

/// Text from bytes, whose first piece has been taken already.
TextPieces decoded_pieces(std::string_view first, const TextPieces& bytes) {
  return [first, &bytes, held = std::string(), text = std::string()]() mutable -> std::string_view {
    while (true) {
      const std::string_view piece = first.empty() ? bytes() : std::exchange(first, {});
      if (held.empty() && is_plain_ascii(piece)) return piece;
      held += piece;
      // A letter may lie across two pieces.
      const std::size_t whole =
          piece.empty() || held.size() > kMaxLineBytes ? held.size() : held.find_last_of("\n\r>") + 1;
      text = decode_text(held.substr(0, whole)).text;
      held.erase(0, whole);
      if (!text.empty() || piece.empty()) return text;
    }
  };
}

/// The same for UTF-16, which `first` begins with the mark of.
TextPieces utf16_pieces(std::string_view first, const TextPieces& bytes) {
  const std::string mark(first.substr(0, 2));
  return [first = first.substr(2), &bytes, mark, held = std::string(),
          text = std::string()]() mutable -> std::string_view {
    while (true) {
      const std::string_view piece = first.empty() ? bytes() : std::exchange(first, {});
      held += piece;
      // Two bytes make a unit, and two units may make a letter.
      std::size_t whole = held.size() - held.size() % 2;
      if (!piece.empty() && whole > 0 && (held[whole - (mark[0] == '\xff' ? 1 : 2)] & 0xfc) == 0xd8) whole -= 2;
      text = decode_text(mark + held.substr(0, whole)).text;
      held.erase(0, whole);
      if (!text.empty() || piece.empty()) return text;
    }
  };
}

}  // namespace

void BookReader::add_source(const std::string& name, std::string text) {
  own_sources_.push_back(parse_source(name, std::move(text)));
  pass_over(name, fmt::format("describes the files of {}", own_sources_.back().name));
}

const FileSource* BookReader::source_named(std::string_view name) const {
  for (const std::vector<FileSource>* sources : {&own_sources_, &built_in_sources()}) {
    if (const auto found = std::ranges::find(*sources, name, &FileSource::name); found != sources->end())
      return &*found;
  }
  return nullptr;
}

/// A user who has named a file's table or its columns has said how to read it.
const FileSource* BookReader::source_of(const Sheet& sheet, const Answers& answers) const {
  return answers.table.empty() && answers.dialect.headings.empty() ? identify_source(sheet, own_sources_) : nullptr;
}

bool BookReader::read_in_pieces(const std::string& name, const TextPieces& pieces) {
  constexpr std::size_t kTopBytes = 1 << 16;
  const std::string_view first = pieces();
  const bool is_utf16 = first.starts_with("\xff\xfe") || first.starts_with("\xfe\xff");
  if (is_binary(first) || first.starts_with("PK") || (!is_utf16 && first.contains('\0'))) return false;
  const std::vector<Sheet> top = sheets_of(name, std::string(first.substr(0, kTopBytes)));
  if (top.empty() || source_of(top.front(), answers_for(name)) == nullptr) return false;
  read_sheet(name, top.front(), is_utf16 ? utf16_pieces(first, pieces) : decoded_pieces(first, pieces));
  return true;
}

void BookReader::read_sheet(const std::string& file, const Sheet& sheet, const TextPieces& pieces) {
  names_.push_back(sheet.tab.empty() ? file : fmt::format("{}[{}]", file, sheet.tab));
  const Answers answers = answers_for(file, sheet.tab);
  if (answers.table == kIgnore) return pass_over(sheet.name, fmt::format("as {} says", kMappingFile));
  OpenSheet open{file, source_of(sheet, answers)};
  if (open.source != nullptr) open.extracts = extract_tables(*open.source, sheet, answers.dialect.constants, pieces);
  if (book_sheet(open, sheet, true)) return;
  Sheet kept = open.source != nullptr ? Sheet{sheet.name, sheet.tab} : sheet;
  waiting_.emplace_back(std::move(open), std::move(kept));
}

/// False where the sheet must wait, and has left nothing in the book.
bool BookReader::book_sheet(const OpenSheet& open, const Sheet& sheet, bool may_wait) {
  Answers answers = answers_for(open.file, sheet.tab);
  if (open.source != nullptr) answer_from_source(answers, *open.source);
  if (open.source == nullptr) supply_from_titles(answers, rules_, sheet);
  answers.dialect.choose_dates = [&](const DateReadings& readings) { return choose_dates(open, readings, may_wait); };
  BookMark mark(book_);
  BookSource source(book_, rules_, sheet.name, std::move(answers));
  try {
    if (open.source != nullptr) {
      read_extracts(source, *open.source, open.extracts, table_kinds());
    } else {
      read_contents(source, sheet);
    }
  } catch (const BadInput& bad) {
    fail(bad);
  } catch (const DatesMustWait&) {
    mark.go_back();
    return false;
  }
  source.finish();
  return true;
}

std::optional<DateOrder> BookReader::choose_dates(const OpenSheet& open, const DateReadings& readings, bool may_wait) {
  if (readings.size() == 1) {
    date_clues_.learn(open.file, readings.begin()->first);
    return readings.begin()->first;
  }
  auto verdict = DateClues::by_name(open.file, readings);
  if (verdict) date_clues_.learn(open.file, verdict->order);
  if (!verdict && open.source != nullptr && open.source->dates && readings.contains(*open.source->dates))
    return open.source->dates;
  if (!verdict && may_wait) throw DatesMustWait();
  BookFile& file = book_.files.back();
  const bool keeps_business_days =
      open.source != nullptr || is_among(file.taken_as, "trades settlements option_settlements");
  if (!verdict)
    verdict = date_clues_.by_book(open.file, readings, book_, keeps_business_days ? &rules_.calendar() : nullptr);
  if (!verdict) return std::nullopt;
  const std::string note = fmt::format("dates taken as {}, by {}", verdict->order, verdict->clue);
  if (!file.note.contains(note)) add_note(file, note);
  return verdict->order;
}

}  // namespace sheaf
