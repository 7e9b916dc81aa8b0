// Applies a source's rules to one row.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "import/sources/source.hpp"

namespace sheaf {

/// A row's value for each of its source's fields.
class RowValues {
 public:
  explicit RowValues(std::size_t fields) : values_(fields) {}

  void clear();
  std::string_view& operator[](std::size_t field) { return values_[field]; }
  std::span<std::string_view> all() { return values_; }
  void set(const FieldValue& value);

  /// Applies the rule if its conditions hold, and says whether they do.
  bool apply(const RowRule& rule);

 private:
  std::vector<std::string_view> values_;
  std::deque<std::string> made_;
  std::vector<std::pair<const Pattern*, std::string_view>> matched_;
};

/// The fields to which a table can give a value, in the order of the source's.
std::vector<std::size_t> fields_given_by(const SourceTable& table, const FileSource& source);

}  // namespace sheaf
