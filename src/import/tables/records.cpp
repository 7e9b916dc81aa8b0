#include "import/tables/records.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "import/tables/size_caps.hpp"

namespace sheaf {

Records::Records(std::string_view text, char separator, std::int64_t first_line)
    : at_(text.data()), end_(text.data() + text.size()), separator_(separator), cells_(16), next_line_(first_line) {
  for (const char c : {separator, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(c)] = true;
}

bool Records::next() {
  if (at_ == end_) return false;
  line_ = next_line_++;
  fault_ = Fault::none;
  if (!unescaped_.empty()) unescaped_.clear();
  const char* const limit = at_ + std::min<std::size_t>(end_ - at_, kMaxLineBytes);
  const char* at = at_;
  std::size_t count = 0;
  while (true) {
    if (count == cells_.size()) cells_.resize(count * 2);
    std::string_view& cell = cells_[count++];
    while (at < limit && is_padding(*at)) ++at;
    at_ = at;
    // Exports also write ="007", to keep a spreadsheet from dropping the zeros.
    if (const char* const close = at < limit && *at == '"' ? plain_closing_quote(at + 1, limit) : nullptr) {
      cell = {at + 1, close};
      at = close + 1;
    } else if (at < limit && (*at == '"' || *at == '=') && take_quoted(cell)) {
      at = at_;
    } else {
      while (at < limit && !ends_cell(*at)) ++at;
      const char* last = at;
      while (last != at_ && is_padding(last[-1])) --last;
      cell = {at_, last};
    }
    if (at >= limit || *at != separator_) break;
    ++at;
  }
  count_ = count;
  if (at >= limit && limit != end_) {
    fault_ = Fault::too_long;
    at = end_;
  }
  if (at != end_) at += *at == '\r' && at + 1 != end_ && at[1] == '\n' ? 2 : 1;
  at_ = at;
  return true;
}

/// The fast way for a file that quotes every cell. Null where the cell has a space, a line break or a quotation within.
inline const char* Records::plain_closing_quote(const char* at, const char* limit) const {
  while (at < limit && *at > '"') ++at;
  return at + 1 < limit && *at == '"' && ends_cell(at[1]) ? at : nullptr;
}

/// Takes the cell if quotes enclose it. Otherwise its quotes are ordinary characters.
bool Records::take_quoted(std::string_view& cell) {
  std::string_view text = rest().substr(0, kMaxLineBytes);
  if (text.starts_with('=')) text.remove_prefix(1);
  if (!text.starts_with('"')) return false;
  text.remove_prefix(1);

  bool has_escapes = false;
  std::int64_t breaks = 0;
  std::size_t close = 0;
  for (; close < text.size(); ++close) {
    const char c = text[close];
    if (c > '"') continue;
    const char following = close + 1 < text.size() ? text[close + 1] : '\0';
    if (c == '\n' || (c == '\r' && following != '\n')) ++breaks;
    if (c != '"') continue;
    if (following != '"') break;
    has_escapes = true;
    ++close;
  }
  const bool closed = close < text.size();
  const char* after = text.data() + close + (closed ? 1 : 0);
  while (after != end_ && is_padding(*after)) ++after;
  if (!closed || (after != end_ && !ends_cell(*after))) {
    if (!closed || breaks > 0) fault_ = Fault::open_quote;
    return false;
  }
  cell = trim(has_escapes ? unescaped(text.substr(0, close)) : text.substr(0, close));
  next_line_ += breaks;
  at_ = after;
  return true;
}

std::string_view Records::unescaped(std::string_view quoted) {
  std::string& text = unescaped_.emplace_back();
  for (std::size_t i = 0; i < quoted.size(); i += quoted[i] == '"' ? 2 : 1) text += quoted[i];
  return text;
}

bool Records::is_blank() const {
  return std::ranges::all_of(cells(), [](std::string_view cell) { return cell.empty(); });
}

char likeliest_separator(std::string_view text) {
  char best = ',';
  std::size_t best_score = 0;
  // Commas come last: a tie means that they are decimal commas, or part of the text.
  for (const char separator : {'\t', ';', '|', ','}) {
    std::map<std::size_t, std::size_t> rows_by_width;
    Records records(text, separator);
    for (std::size_t row = 0; row < 2 * kMaxTitleRows && records.next(); ++row) ++rows_by_width[records.cells().size()];
    for (const auto& [width, rows] : rows_by_width) {
      const std::size_t score = (width - 1) * rows * rows;
      if (score <= best_score) continue;
      best = separator;
      best_score = score;
    }
  }
  return best;
}

}  // namespace sheaf
