#include "import/sources/row_rules.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace sheaf {
namespace {

const Pattern* first_match(const RowCondition& condition, std::string_view text) {
  for (const Pattern& pattern : condition.patterns) {
    if (pattern.matches(text)) return &pattern;
  }
  return nullptr;
}

bool lists_word(const RowCondition& condition, std::string_view text) {
  while (!text.empty()) {
    const auto length = static_cast<std::size_t>(
        std::ranges::find_if(text, [](char c) { return c == ';' || c == ',' || c == ' '; }) - text.begin());
    if (first_match(condition, text.substr(0, length)) != nullptr) return true;
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return false;
}

}  // namespace

void RowValues::clear() {
  std::ranges::fill(values_, std::string_view());
  if (!made_.empty()) made_.clear();
}

void RowValues::set(const FieldValue& value) {
  values_[value.field] =
      value.value.has_gaps() ? std::string_view(made_.emplace_back(value.value.filled(values_))) : value.value.head();
}

bool RowValues::apply(const RowRule& rule) {
  using Test = RowCondition::Test;
  matched_.clear();
  for (const RowCondition& condition : rule.conditions) {
    const std::string_view text = values_[condition.field];
    if (condition.test == Test::lists) {
      if (!lists_word(condition, text)) return false;
      continue;
    }
    const Pattern* pattern = first_match(condition, text);
    if ((pattern != nullptr) != (condition.test == Test::when)) return false;
    if (pattern != nullptr && pattern->has_gaps()) matched_.emplace_back(pattern, text);
  }
  for (const auto& [pattern, text] : matched_) pattern->capture(text, values_);
  for (const FieldValue& value : rule.values) set(value);
  return true;
}

std::vector<std::size_t> fields_given_by(const SourceTable& table, const FileSource& source) {
  std::set<std::size_t> fields;
  for (const SourceColumn& column : table.columns) fields.insert(column.field);
  for (const FieldValue& value : table.values) fields.insert(value.field);
  for (const RowRule& rule : table.rules) {
    for (const FieldValue& value : rule.values) fields.insert(value.field);
    if (!rule.entry.empty()) fields.insert(std::ranges::find(source.fields, "entry") - source.fields.begin());
    for (const RowCondition& condition : rule.conditions) {
      for (const Pattern& pattern : condition.patterns)
        std::ranges::copy(pattern.fields(), std::inserter(fields, fields.end()));
    }
  }
  return {fields.begin(), fields.end()};
}

}  // namespace sheaf
