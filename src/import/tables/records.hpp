// Splits delimited text into rows of cells (RFC 4180, with any separator and line ending).
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sheaf {

class Records {
 public:
  enum class Fault : std::uint8_t { none, open_quote, too_long };

  /// The text must outlive this. Its first line has the number `first_line`.
  Records(std::string_view text, char separator, std::int64_t first_line = 1);

  /// Moves to the next row, if there is one.
  bool next();

  /// Trimmed and unquoted; good until the next row.
  std::span<const std::string_view> cells() const { return {cells_.data(), count_}; }
  /// Where the row begins.
  std::int64_t line() const { return line_; }
  Fault fault() const { return fault_; }
  bool is_blank() const;

  /// What follows the row, and the number of its first line.
  std::string_view rest() const { return {at_, end_}; }
  std::int64_t next_line() const { return next_line_; }

 private:
  bool is_padding(char c) const { return c == ' ' || (c == '\t' && separator_ != '\t'); }
  bool ends_cell(char c) const { return ends_cell_[static_cast<unsigned char>(c)]; }
  const char* plain_closing_quote(const char* at, const char* limit) const;
  bool take_quoted(std::string_view& cell);
  std::string_view unescaped(std::string_view quoted);

  const char* at_;
  const char* end_;
  char separator_;
  std::array<bool, 256> ends_cell_{};
  std::vector<std::string_view> cells_;
  std::size_t count_ = 0;
  std::deque<std::string> unescaped_;
  std::int64_t line_ = 0;
  std::int64_t next_line_;
  Fault fault_ = Fault::none;
};

/// Of comma, semicolon, tab and pipe, the one that makes the most regular table of the first rows.
char likeliest_separator(std::string_view text);

}  // namespace sheaf
