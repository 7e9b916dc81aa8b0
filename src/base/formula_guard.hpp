// The apostrophe that keeps a spreadsheet from running a name as a formula.
#pragma once

#include <string_view>

namespace sheaf {

/// Text that begins with apostrophes of its own before a formula gets one more, so that `=A` and `'=A` stay two names.
inline bool needs_formula_guard(std::string_view text) {
  if (text.empty() || (text.front() > '-' && text.front() != '=' && text.front() != '@')) return false;
  std::size_t first = text.find_first_not_of('\'');
  if (first != std::string_view::npos && text[first] == ' ') first = text.find_first_not_of(" \t\n\v\f\r", first);
  return first != std::string_view::npos && std::string_view("=+-@\t\r").contains(text[first]);
}

inline bool has_formula_guard(std::string_view text) {
  return text.starts_with('\'') && needs_formula_guard(text.substr(1));
}

}  // namespace sheaf
