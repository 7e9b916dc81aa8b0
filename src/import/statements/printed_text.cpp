#include "import/statements/printed_text.hpp"

#include <algorithm>
#include <vector>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "import/statements/statement_table.hpp"

namespace sheaf {
namespace {

std::size_t letters_in(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; }));
}

/// Words with single spaces between them, and where they stand on the line.
struct Phrase {
  std::string_view text;
  std::size_t from = 0;

  std::size_t to() const { return from + letters_in(text); }
};

/// Text copied from a page or a PDF has spaces that do not break, and may end its lines with a return alone.
std::string with_plain_spacing(std::string_view text) {
  constexpr std::string_view kHardSpace = "\u00a0";
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const bool is_hard = text.starts_with(kHardSpace);
    plain += is_hard ? ' ' : text.front() == '\r' && !text.starts_with("\r\n") ? '\n' : text.front();
    text.remove_prefix(is_hard ? kHardSpace.size() : 1);
  }
  return plain;
}

std::vector<Phrase> phrases_of(std::string_view line) {
  std::vector<Phrase> phrases;
  for (std::size_t at = line.find_first_not_of(" \r\f"); at != std::string_view::npos;) {
    const std::size_t end = std::min({line.find("  ", at), line.find('\r', at), line.size()});
    phrases.push_back({trim(line.substr(at, end - at)), letters_in(line.substr(0, at))});
    at = line.find_first_not_of(" \r\f", end);
  }
  return phrases;
}

bool heads_quantities(const std::vector<Phrase>& phrases) {
  return phrases.size() >= 2 && std::ranges::any_of(phrases, [](const Phrase& phrase) {
           return is_among(key_of(phrase.text), "long short buy sell qty quantity");
         });
}

/// The heading that a phrase overlaps most, or else lies nearest to.
std::size_t column_under(const std::vector<Phrase>& headings, const Phrase& phrase) {
  const auto overlap = [&](const Phrase& heading) {
    return static_cast<std::int64_t>(std::min(heading.to(), phrase.to())) -
           static_cast<std::int64_t>(std::max(heading.from, phrase.from));
  };
  return static_cast<std::size_t>(std::ranges::max_element(headings, {}, overlap) - headings.begin());
}

std::vector<std::string> cells_of_line(const std::vector<Phrase>& phrases, const std::vector<Phrase>& headings) {
  // Only a row of the table starts with a figure, or has one between its words. Labels keep their own order.
  const auto is_figure = [](const Phrase& phrase) {
    return is_digit(phrase.text.front()) || phrase.text.front() == '-';
  };
  const bool is_row = !headings.empty() && phrases.size() >= 2 &&
                      std::ranges::none_of(phrases, [](const Phrase& phrase) { return phrase.text.ends_with(':'); }) &&
                      std::ranges::any_of(phrases, is_figure);
  std::vector<std::string> cells(is_row ? headings.size() : phrases.size());
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    std::string& cell = cells[is_row ? column_under(headings, phrases[i]) : i];
    cell += cell.empty() ? "" : " ";
    cell += phrases[i].text;
  }
  return cells;
}

}  // namespace

std::optional<Sheet> cells_of_printed_text(const Sheet& sheet) {
  constexpr std::size_t kLongestLine = 300;
  const std::string text = with_plain_spacing(sheet.text);
  std::vector<std::string_view> lines;
  for (std::string_view rest = text; !rest.empty();) {
    lines.push_back(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(lines.back().size() + 1, rest.size()));
  }
  // A comma of its own stands between digits, or before a space.
  const auto is_printed = [](std::string_view line) {
    for (std::size_t at = line.find(','); at != std::string_view::npos; at = line.find(',', at + 1)) {
      const bool groups =
          at > 0 && is_digit(line[at - 1]) && at + 3 < line.size() && all_digits(line.substr(at + 1, 3));
      if (!groups && !line.substr(at).starts_with(", ")) return false;
    }
    return line.size() <= kLongestLine && line.find_first_of("\t;|\"") == std::string_view::npos;
  };
  const auto has_columns = [](std::string_view line) { return trim(line).contains("  ") && !line.contains(", "); };
  if (!sheet.tab.empty() || !std::ranges::all_of(lines, is_printed) || std::ranges::count_if(lines, has_columns) < 2)
    return std::nullopt;

  Sheet cells{.name = sheet.name, .separator = '\t', .encoding = sheet.encoding, .garbled_line = sheet.garbled_line};
  std::vector<Phrase> headings;
  for (const std::string_view line : lines) {
    const std::vector<Phrase> phrases = phrases_of(line);
    const bool is_label =
        !phrases.empty() && (phrases.front().text.contains(':') || field_of_label(phrases.front().text) ||
                             movement_of_label(phrases.front().text));
    if (is_label) headings.clear();
    cells.text += fmt::format("{}\n", fmt::join(cells_of_line(phrases, headings), "\t"));
    if (heads_quantities(phrases)) headings = phrases;
  }
  return cells;
}

}  // namespace sheaf
