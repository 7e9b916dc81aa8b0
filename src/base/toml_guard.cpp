#include "base/toml_guard.hpp"

#include <algorithm>

namespace sheaf {
namespace {

/// The place of the last character of the string that opens at `at`. The parser will refuse one that never closes.
std::size_t end_of_toml_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string mark(text.substr(at).starts_with(std::string(3, quote)) ? 3 : 1, quote);
  for (at += mark.size(); at < text.size() && !text.substr(at).starts_with(mark); ++at) {
    if (quote == '"' && text[at] == '\\') ++at;
  }
  // A string of several lines may end in quotes of its own, just before the three that close it.
  return mark.size() == 1 ? at : std::min(text.find_first_not_of(quote, at), text.size()) - 1;
}

}  // namespace

std::optional<Problem> toml_size_problem(std::string_view file, std::size_t bytes) {
  if (bytes <= kMaxTomlBytes) return std::nullopt;
  return Problem{{std::string(file)},
                 {.reason = "is larger than the limit of 1 MiB", .mend = "check that it is the file you meant"}};
}

std::optional<Problem> toml_limit_problem(std::string_view file, std::string_view text) {
  int dots = 0;
  int brackets = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '\'') at = end_of_toml_string(text, at);
    if (c == '#') at = std::min(text.find('\n', at), text.size()) - 1;
    if (c == '.') ++dots;
    if (c == '=' || c == ',' || c == '\n') dots = 0;
    if (c == '[' || c == '{') ++brackets;
    if (c == ']' || c == '}') --brackets;
    if (dots < kMaxTomlDepth && brackets <= kMaxTomlDepth) continue;
    return Problem{{std::string(file), 1 + std::ranges::count(text.substr(0, at), '\n')},
                   {.reason = fmt::format("a key or a list is deeper than the limit of {} levels", kMaxTomlDepth),
                    .mend = "check that it is the file you meant"}};
  }
  return toml_size_problem(file, text.size());
}

}  // namespace sheaf
