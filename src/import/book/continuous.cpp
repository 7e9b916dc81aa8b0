#include "import/book/continuous.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace sheaf {

bool is_continuous(std::string_view symbol) {
  // Reuters' `Cc1` differs from the Exchange's `CC1` only by its case.
  const std::size_t rank = symbol.find_last_not_of("0123456789") + 1;
  const bool ranked = rank > 1 && rank < symbol.size() && symbol.size() - rank <= 2;
  const std::string_view root = symbol.substr(0, rank);
  if (ranked && rank <= 5 && root.back() == 'c' && upper(root.substr(0, rank - 1)) == root.substr(0, rank - 1) &&
      std::ranges::all_of(root, is_letter))
    return true;

  const std::string text = lower(symbol);
  const std::string_view stem = std::string_view(text).substr(0, rank);
  if (ranked && std::ranges::any_of(std::array{".c.", ".n.", ".v.", "*", "@"},
                                    [&](const char* mark) { return stem.ends_with(mark); }))
    return true;
  if (text.size() > 2 && text.back() == '!' && is_digit(text[text.size() - 2])) return true;
  if (std::string_view generic = text; strip_suffix(generic, " comdty") && generic.size() == 3)
    return is_digit(generic[2]) || generic[2] == 'a';
  return text.ends_with("=f") || text.ends_with(" ##-##") || text.ends_with(" 00-00") || text.starts_with("chris/") ||
         (text.starts_with('@') && (text.ends_with('#') || text.ends_with("#c")));
}

std::optional<std::string> continuous_in_file_name(std::string_view name) {
  name = name.substr(name.rfind('/') + 1);
  const std::string text = lower(name);
  // Investing names the front month's file for the commodity alone, unless the user has added a contract.
  const bool has_year = std::ranges::adjacent_find(text, [](char a, char b) {
                          return (is_letter(a) || is_digit(a)) && is_digit(b);
                        }) != text.end();
  const bool by_investing = key_of(text).contains("futureshistoricaldata") && !has_year;
  // The others are Quandl's and Barchart's own words.
  if (by_investing || text.starts_with("chris-") || text.starts_with("chris_") || text.contains("-nearby"))
    return std::string(name.substr(0, name.rfind('.')));
  for (std::string_view word : split(name.substr(0, name.rfind('.')), " _,-()[]")) {
    if (is_continuous(word)) return std::string(word);
  }
  return std::nullopt;
}

Refusal refusal_of_continuous(std::string_view symbol) {
  return {.reason = fmt::format("{} is a continuous contract, which passes from one month to the next, so its prices "
                                "are refused",
                                shortened(symbol)),
          .mend = "download each contract month by its own name, such as ZCZ25",
          .field = "product"};
}

}  // namespace sheaf
