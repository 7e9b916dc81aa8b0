// One line of CME's risk parameter file, whose fields stand in fixed columns.
#pragma once

#include <string>
#include <string_view>

#include "engine/records/margin_records.hpp"

namespace sheaf {

/// Columns count from 1, and both ends are included. CME trims its lines, so what lies past the end is blank. Each
/// reader throws BadInput, naming the line and the columns.
struct RiskLine {
  std::string_view file;
  std::int64_t number = 0;
  std::string_view text;

  std::string_view type() const { return word(1, 2); }
  char letter(std::size_t column) const { return column <= text.size() ? text[column - 1] : ' '; }
  /// Without the blanks around it.
  std::string_view word(std::size_t first, std::size_t last) const;
  /// Every column must hold a digit.
  std::int64_t digits(std::size_t first, std::size_t last, std::string_view what) const;
  /// Zero where the field is blank.
  std::int64_t digits_or_zero(std::size_t first, std::size_t last, std::string_view what) const;
  /// With the sign that follows it.
  std::int64_t signed_digits(std::size_t first, std::size_t last, std::string_view what) const;
  /// With `decimals` of its digits after the point, six at most. Zero where the field is blank.
  Fixed fixed(std::size_t first, std::size_t last, int decimals, std::string_view what) const;
  /// Two digits whose sign stands in another column.
  int power_of_ten(std::size_t first, std::size_t sign, std::string_view what) const;
  Month month(std::size_t first, std::string_view what) const;
  /// Whether the letter is `A` and not `B`.
  bool is_side_a(std::size_t column) const;

  Origin origin() const { return {std::string(file), number}; }
  [[noreturn]] void reject(std::string reason) const;
  [[noreturn]] void reject(std::size_t first, std::size_t last, std::string_view what, std::string_view wanted) const;
};

/// A line that is kept until the end of the file shows whether it is needed.
struct KeptRiskLine {
  std::int64_t number = 0;
  std::string text;

  RiskLine in(std::string_view file) const { return {file, number, text}; }
};

double ten_to(int power);

}  // namespace sheaf
