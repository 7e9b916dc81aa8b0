// From a file's bytes to UTF-8, and from typography to plain ASCII.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sheaf {

struct DecodedText {
  std::string text;  ///< UTF-8 with composed accents, and no byte-order mark or NUL
  std::string_view encoding = "UTF-8";
  std::int64_t garbled_line = 0;  ///< the first line that seems to be in some other code page
};

/// Takes UTF-8 and UTF-16. A byte that is not UTF-8 is taken as Windows-1252.
DecodedText decode_text(std::string bytes);

/// Whether these bytes, the start of a file, are no kind of text.
bool is_binary(std::string_view bytes);

/// UTF-8 with each accent joined to its letter, so that two spellings of one name are equal.
std::string composed(std::string_view text);

/// Trimmed and in lower case, with ASCII for typographic dashes, quotes, spaces, fractions and full-width forms.
std::string folded(std::string_view text);

/// Letters and digits alone, in lower case: `Trade Date` and `trade_date` are both `tradedate`.
std::string key_of(std::string_view text);

/// The start of a text that is too long to quote in a message.
std::string_view shortened(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Whether `word` is one of `words`, which have single spaces between them.
bool is_among(std::string_view word, std::string_view words);

/// Each takes its affix off `text`, with the blanks beside it, and says whether it was there.
bool strip_prefix(std::string_view& text, std::string_view prefix);
bool strip_suffix(std::string_view& text, std::string_view suffix);

}  // namespace sheaf
