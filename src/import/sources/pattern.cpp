#include "import/sources/pattern.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace sheaf {
namespace {

bool is_same_letter(char a, char b) { return a == b || (is_letter(a) && (a ^ b) == 0x20); }

bool is_same_text(std::string_view a, std::string_view b) { return std::ranges::equal(a, b, is_same_letter); }

}  // namespace

std::size_t field_index(FieldNames& fields, std::string_view name) {
  const auto index = static_cast<std::size_t>(std::ranges::find(fields, name) - fields.begin());
  if (index == fields.size()) fields.emplace_back(name);
  return index;
}

Pattern::Pattern(std::string_view text, FieldNames& fields) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t close = text[at] == '{' ? text.find('}', at) : std::string_view::npos;
    if (close != std::string_view::npos) {
      gaps_.push_back({field_index(fields, text.substr(at + 1, close - at - 1))});
      at = close;
    } else if (text[at] == '*') {
      gaps_.emplace_back();
    } else {
      (gaps_.empty() ? head_ : gaps_.back().after) += text[at];
      ++least_size_;
    }
  }
}

void Pattern::capture(std::string_view text, std::span<std::string_view> values) const {
  if (!gaps_.empty()) walk(text, values);
}

bool Pattern::walk(std::string_view text, std::span<std::string_view> values) const {
  if (!is_same_text(text.substr(0, head_.size()), head_)) return false;
  text.remove_prefix(head_.size());
  for (const Gap& gap : gaps_) {
    if (text.size() < gap.after.size()) return false;
    std::size_t length = text.size() - gap.after.size();
    if (&gap != &gaps_.back()) {
      const auto found = std::search(text.begin(), text.end(), gap.after.begin(), gap.after.end(), is_same_letter);
      length = std::min(length, static_cast<std::size_t>(found - text.begin()));
    }
    if (!is_same_text(text.substr(length, gap.after.size()), gap.after)) return false;
    if (gap.field < values.size()) values[gap.field] = trim(text.substr(0, length));
    text.remove_prefix(length + gap.after.size());
  }
  return true;
}

std::string Pattern::filled(std::span<const std::string_view> values) const {
  std::string text = head_;
  for (const Gap& gap : gaps_) {
    text += gap.field == kUnnamed ? "*" : values[gap.field];
    text += gap.after;
  }
  return std::string(trim(text));
}

std::vector<std::size_t> Pattern::fields() const {
  std::vector<std::size_t> named;
  for (const Gap& gap : gaps_) {
    if (gap.field != kUnnamed) named.push_back(gap.field);
  }
  return named;
}

}  // namespace sheaf
