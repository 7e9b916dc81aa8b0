// Text with gaps, such as `BOT {quantity} {product} @{price}`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sheaf {

/// The names of a source's fields. A field is known by its place here.
using FieldNames = std::vector<std::string>;

/// Adds the name if it is new.
std::size_t field_index(FieldNames& fields, std::string_view name);

/// `*` stands for any text, and `{name}` for any text that is then that field's. Letters match in either case, and each
/// gap is as short as it can be, so that matching never goes back.
class Pattern {
 public:
  Pattern(std::string_view text, FieldNames& fields);

  bool matches(std::string_view text) const {
    // A long file tries each pattern on each row, and its length alone turns most away.
    return gaps_.empty() ? text.size() == least_size_ && (text.empty() || walk(text, {}))
                         : text.size() >= least_size_ && walk(text, {});
  }
  /// For a text that matches: gives each named gap to its field.
  void capture(std::string_view text, std::span<std::string_view> values) const;
  /// The pattern with each field's value in its gap.
  std::string filled(std::span<const std::string_view> values) const;

  bool has_gaps() const { return !gaps_.empty(); }
  /// What stands before the first gap.
  std::string_view head() const { return head_; }
  /// The fields that it names.
  std::vector<std::size_t> fields() const;

 private:
  static constexpr std::size_t kUnnamed = static_cast<std::size_t>(-1);
  struct Gap {
    std::size_t field = kUnnamed;
    std::string after;
  };

  bool walk(std::string_view text, std::span<std::string_view> values) const;

  std::string head_;
  std::vector<Gap> gaps_;
  std::size_t least_size_ = 0;
};

}  // namespace sheaf
