// Matching a message, or a row of a report, by its parts.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <vector>

namespace sheaf::test {

/// Whether `text` holds `part` without cutting a number: `5` is not in `15`, `50`, `-5`, `0.5` or `5.25`.
inline bool holds_whole(std::string_view text, std::string_view part) {
  const auto at = [&](std::size_t place) { return place < text.size() ? text[place] : ' '; };
  const auto digit = [&](std::size_t place) { return at(place) >= '0' && at(place) <= '9'; };
  const auto splits_number = [&](std::size_t cut) {
    return (digit(cut - 1) && digit(cut)) || (digit(cut - 1) && at(cut) == '.' && digit(cut + 1)) ||
           (digit(cut - 2) && at(cut - 1) == '.' && digit(cut));
  };
  const auto drops_sign = [&](std::size_t start) {
    return (digit(start) || at(start) == '$') && at(start - 1) == '-' &&
           std::string_view(" ,(\"").contains(at(start - 2));
  };
  if (part.empty()) return false;
  for (std::size_t start = text.find(part); start != std::string_view::npos; start = text.find(part, start + 1)) {
    if (!splits_number(start) && !drops_sign(start) && !splits_number(start + part.size())) return true;
  }
  return false;
}

MATCHER_P(HoldsWhole, part, std::string(negation ? "does not say " : "says ") + testing::PrintToString(part)) {
  return holds_whole(arg, part);
}

/// One line that holds all of these.
template <class... Parts>
testing::Matcher<const std::string&> Says(const Parts&... parts) {
  return testing::AllOfArray(std::vector<testing::Matcher<const std::string&>>{HoldsWhole(std::string(parts))...});
}

}  // namespace sheaf::test
