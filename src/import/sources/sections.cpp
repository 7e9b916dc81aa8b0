#include "import/sources/sections.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {
namespace {

bool is_filled(std::string_view cell) { return !cell.empty(); }

bool starts_as_figure(std::string_view cell) {
  const auto first =
      std::ranges::find_if(cell, [](char c) { return c != '+' && c != '-' && c != '(' && c != '$' && c != '.'; });
  return first != cell.end() && is_digit(*first);
}

bool looks_like_header(Cells cells) {
  if (std::ranges::any_of(cells, starts_as_figure)) return false;
  while (!cells.empty() && cells.back().empty()) cells = cells.first(cells.size() - 1);
  const auto words = std::ranges::count_if(cells, [](auto cell) { return !cell.empty() && cell != "--"; });
  return words >= 3 && 3 * words >= 2 * std::ssize(cells);
}

class SectionSplitter {
 public:
  SectionSplitter(const std::string& name, char separator, SectionReader& reader)
      : name_(name), separator_(separator), reader_(reader) {}

  /// Reads the whole rows of a text, and gives back what follows them.
  std::string_view read(std::string_view text, bool is_last) {
    Records records(text, separator_, next_line_);
    while (records.next()) {
      const bool is_open = records.fault() == Records::Fault::open_quote;
      const bool may_go_on = (records.rest().empty() && !text.ends_with('\n')) || is_open;
      if (!is_last && may_go_on && text.size() < kMaxLineBytes) return text;
      if (records.fault() == Records::Fault::too_long) {
        throw BadInput({name_, records.line()}, "the line is longer than the limit of 1 MiB",
                       "check that this file is a table");
      }
      if (is_open) {
        throw BadInput({name_, records.line()}, "a quotation mark opens a cell and none closes it",
                       "close it, or download the file again");
      }
      take(records.line(), records.cells());
      text = records.rest();
      next_line_ = records.next_line();
    }
    return {};
  }

 private:
  enum class Marks : std::uint8_t { none, after_title, before_title };

  void take(std::int64_t line, Cells cells) {
    const auto first = std::ranges::find_if(cells, is_filled);
    if (first == cells.end()) return;
    if (cells.size() > 2 && take_marked(line, cells)) return;
    if (marks_ == Marks::before_title || (first == cells.begin() && std::none_of(first + 1, cells.end(), is_filled))) {
      // A lone figure within a table is a row that has been cut short.
      if (in_table_ && marks_ == Marks::none && starts_as_figure(*first)) return reader_.row(line, cells);
      if (marks_ == Marks::none) pending_title_ = *first;
      return reader_.title(line, *first);
    }
    if (marks_ == Marks::none && looks_like_header(cells)) {
      reader_.header(line, std::exchange(pending_title_, {}), cells);
      in_table_ = true;
      return;
    }
    // A note within a table must not hide the rows below it, so only labels and values begin a section with no header.
    if (!in_table_ || (!pending_title_.empty() && std::ranges::count_if(cells, is_filled) <= 2)) {
      reader_.header(line, pending_title_, {});
      in_table_ = true;
    }
    pending_title_.clear();
    reader_.row(line, cells);
  }

  /// `Trades,Header,...` and `Trades,Data,...`; or `HEADER,TRNT,...` and `DATA,TRNT,...`.
  bool take_marked(std::int64_t line, Cells cells) {
    const bool is_header = equal_ignoring_case(cells[1], "Header") || cells[0] == "HEADER";
    if (is_header) marks_ = cells[0] == "HEADER" ? Marks::before_title : Marks::after_title;
    if (marks_ == Marks::none) return false;
    if (!is_header && marks_ == Marks::before_title && cells[0] != "DATA") return false;
    const std::string_view title = cells[marks_ == Marks::after_title ? 0 : 1];
    if (is_header) headings_[std::string(title)].assign(cells.begin(), cells.end());
    // A row whose title has no header of its own belongs to the table that it stands in.
    const auto has_own_table = [&] {
      return !is_among(cells[1], "Data SubTotal Total") || headings_.contains(std::string(title));
    };
    if (is_header || (title != marked_title_ && has_own_table())) {
      const std::vector<std::string>& kept = headings_[marked_title_ = title];
      reader_.header(line, title, std::vector<std::string_view>(kept.begin(), kept.end()));
      in_table_ = true;
    }
    if (!is_header) reader_.row(line, cells);
    return true;
  }

  const std::string& name_;
  char separator_;
  SectionReader& reader_;
  std::int64_t next_line_ = 1;
  Marks marks_ = Marks::none;
  bool in_table_ = false;
  std::string pending_title_;
  std::string marked_title_;
  std::map<std::string, std::vector<std::string>> headings_;
};

class SectionCollector final : public SectionReader {
 public:
  explicit SectionCollector(const Sheet& sheet) : sheet_(sheet) {}

  void title(std::int64_t /*line*/, std::string_view /*text*/) override {}
  void header(std::int64_t line, std::string_view title, Cells headings) override {
    const auto [known, is_new] =
        index_.try_emplace(fmt::format("{}\n{}", title, fmt::join(headings, "\n")), sections_.size());
    current_ = known->second;
    if (!is_new) return;
    sections_.push_back({std::string(title), line});
    tables_.emplace_back(sheet_);
    // An element of XML is its own header, and leaves no line free for one.
    if (!headings.empty()) add(looks_like_xml(sheet_.text) ? 1 : line, headings);
  }
  void row(std::int64_t line, Cells cells) override { add(line, cells); }

  std::vector<FileSection> finish() && {
    for (std::size_t i = 0; i < sections_.size(); ++i) sections_[i].sheet = std::move(tables_[i]).finish();
    return std::move(sections_);
  }

 private:
  void add(std::int64_t line, Cells cells) {
    LinedTable& table = tables_[current_];
    bytes_ -= table.size();
    table.add(line, cells);
    check_file_size(bytes_ += table.size(), sheet_.name);
  }

  const Sheet& sheet_;
  std::vector<FileSection> sections_;
  std::vector<LinedTable> tables_;
  std::map<std::string, std::size_t> index_;
  std::size_t current_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

TextPieces one_piece(std::string_view text) {
  return [text]() mutable { return std::exchange(text, {}); };
}

void read_sections(const std::string& name, const TextPieces& pieces, char separator, SectionReader& reader) {
  SectionSplitter splitter(name, separator, reader);
  std::string unread;
  for (std::string_view piece = pieces(); !piece.empty(); piece = pieces()) {
    // The row that two pieces share is put together apart, so that the rest is read where it lies.
    while (!unread.empty() && !piece.empty()) {
      const std::size_t length = std::min(piece.find('\n'), piece.size() - 1) + 1;
      unread += piece.substr(0, length);
      piece.remove_prefix(length);
      unread = std::string(splitter.read(unread, false));
    }
    if (!piece.empty()) unread = splitter.read(piece, false);
  }
  splitter.read(unread, true);
}

bool looks_like_xml(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && text[first] == '<';
}

LinedTable::LinedTable(const Sheet& like)
    : sheet_{.name = like.name,
             .tab = like.tab,
             .separator = looks_like_xml(like.text) ? ',' : like.separator,
             .encoding = like.encoding} {}

void LinedTable::add(std::int64_t line, Cells cells) {
  std::string& text = sheet_.text;
  if (line > next_line_) text.append(static_cast<std::size_t>(line - next_line_), '\n');
  next_line_ = std::max(line, next_line_) + 1;
  std::size_t most = 1;
  for (const std::string_view cell : cells) most += 2 * cell.size() + 3;
  const std::size_t start = text.size();
  const char separator = sheet_.separator;
  text.resize_and_overwrite(start + most, [&](char* data, std::size_t /*size*/) {
    char* at = data + start;
    for (const std::string_view cell : cells) {
      bool is_plain = true;
      for (const char c : cell) {
        is_plain &= c != separator && c != '"' && c != '\n' && c != '\r';
        *at++ = c;
      }
      if (!is_plain) {
        at -= cell.size();
        *at++ = '"';
        for (const char c : cell) {
          if (c == '"') *at++ = c;
          *at++ = c == '\n' || c == '\r' ? ' ' : c;
        }
        *at++ = '"';
      }
      *at++ = separator;
    }
    if (!cells.empty()) --at;
    *at++ = '\n';
    return static_cast<std::size_t>(at - data);
  });
}

void LinedTable::erase(std::size_t from, std::size_t to) {
  std::ranges::replace_if(std::span(sheet_.text).subspan(from, to - from), [](char c) { return c != '\n'; }, ' ');
}

std::vector<FileSection> sections_of(const Sheet& sheet) {
  SectionCollector collector(sheet);
  if (looks_like_xml(sheet.text)) {
    read_xml_sections(sheet.name, one_piece(sheet.text), collector);
  } else {
    read_sections(sheet.name, one_piece(sheet.text), sheet.separator, collector);
  }
  return std::move(collector).finish();
}

}  // namespace sheaf
