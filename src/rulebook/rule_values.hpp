// Plain values out of a rule file's TOML, with a complaint for each that will not do. For rule_files.cpp alone.
#pragma once

#include <toml++/toml.h>

#include <algorithm>
#include <iterator>

#include "rulebook/dated_terms.hpp"

namespace sheaf {

/// A value in the same plain text that a notice would use.
inline std::string plain_text(const toml::node& node) {
  if (const auto* items = node.as_array()) {
    std::vector<std::string> texts;
    for (const toml::node& item : *items) texts.push_back(plain_text(item));
    return fmt::format("{}", fmt::join(texts, ", "));
  }
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* number = node.as_integer()) return fmt::format("{}", number->get());
  if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
  if (const auto* flag = node.as_boolean()) return fmt::format("{}", flag->get());
  if (const auto* date = node.as_date())
    return fmt::format("{:04}-{:02}-{:02}", (*date)->year, (*date)->month, (*date)->day);
  if (const auto* time = node.as_time())
    return to_string(TimeOfDay::at((*time)->hour, (*time)->minute, (*time)->second));
  return "a table or a timestamp";
}

inline bool is_plain_name(std::string_view name) {
  const auto plain = [](unsigned char c) { return c < 128 && (std::isalnum(c) != 0 || c == '-' || c == '_'); };
  return !name.empty() && name.size() <= Code::kMaxLength && name[0] != '-' && std::ranges::all_of(name, plain);
}

class RuleValues {
 public:
  RuleValues(std::string_view file, std::vector<Problem>& problems) : file_(file), problems_(problems) {}

  Origin origin_of(const toml::node& node) const { return {std::string(file_), node.source().begin.line}; }

  void complain(const toml::node& node, std::string reason, std::string mend) {
    problems_.push_back({origin_of(node), {.reason = std::move(reason), .mend = std::move(mend)}});
  }

  const toml::table& table(const toml::node* node) {
    if (node != nullptr && !node->is_table()) complain(*node, "this is not a table", "write it as { key = value }");
    return node != nullptr && node->is_table() ? *node->as_table() : nothing_;
  }

  void allow_only(const toml::table& keys, std::initializer_list<std::string_view> known) {
    for (const auto& [key, value] : keys) {
      if (std::ranges::find(known, key.str()) != known.end()) continue;
      complain(value, fmt::format("'{}' does not belong here", key.str()),
               fmt::format("the keys here are {}", fmt::join(known, ", ")));
    }
  }

  static void copy(const toml::table& from, std::string_view key, std::string& to) {
    if (const toml::node* node = from.get(key)) to = plain_text(*node);
  }

  void copy(const toml::table& from, std::string_view key, bool& to) {
    const toml::node* node = from.get(key);
    if (node != nullptr && !node->is_boolean())
      complain(*node, fmt::format("{} is not a truth value", key), "write true or false");
    if (node != nullptr) to = node->value_or(to);
  }

  void copy(const toml::table& from, std::string_view key, std::vector<std::string>& to) {
    const toml::node* node = from.get(key);
    if (node == nullptr) return;
    to.clear();
    const std::string names = plain_text(*node);
    for (const std::string_view name : split(names, ",")) {
      if (check_name(*node, name)) to.emplace_back(name);
    }
  }

  void copy(const toml::table& from, std::string_view key, Date& to) {
    const toml::node* node = from.get(key);
    if (node == nullptr) return;
    const auto date = parse_date(plain_text(*node));
    if (!date) complain(*node, fmt::format("{} is not a date", key), "write it like 2014-01-27");
    to = date.value_or(to);
  }

  void copy_year(const toml::table& from, std::string_view key, int& to) {
    const toml::node* node = from.get(key);
    if (node == nullptr) return;
    const int year = node->value_or(0);
    if (!Month::from(year, 1)) complain(*node, fmt::format("{} is not a year", key), "write it like 2022");
    to = year;
  }

  bool check_name(const toml::node& node, std::string_view name) {
    if (is_plain_name(name)) return true;
    complain(node, fmt::format("'{}' cannot be an id or a code", name),
             fmt::format("use up to {} letters, digits and hyphens", Code::kMaxLength));
    return false;
  }

  /// `term = 5`, or `term = { value = 5, source = "text", rule = "10N01.E", note = "..." }`.
  void read_value(const toml::node& node, Setting& setting) {
    setting.origin = origin_of(node);
    setting.value = plain_text(node);
    const toml::table* parts = node.as_table();
    if (parts == nullptr) return;
    allow_only(*parts, {"value", "source", "rule", "note"});
    std::string source = "user";
    copy(*parts, "value", setting.value);
    copy(*parts, "source", source);
    copy(*parts, "rule", setting.rule);
    copy(*parts, "note", setting.note);
    const auto known = parse_enum<Source>(source);
    if (!known) complain(node, fmt::format("there is no source '{}'", source), "write text, cme, other, ours or user");
    setting.source = known.value_or(Source::user);
  }

  template <NamedEnum E>
  void copy(const toml::table& from, std::string_view key, E& to) {
    const toml::node* node = from.get(key);
    if (node == nullptr) return;
    const auto value = parse_enum<E>(plain_text(*node));
    if (!value)
      complain(*node, fmt::format("{} cannot be '{}'", key, plain_text(*node)),
               fmt::format("write one of {}", fmt::join(names_of(E{}), ", ")));
    to = value.value_or(to);
  }

  void copy(const toml::table& from, std::string_view key, Code& to) {
    const toml::node* node = from.get(key);
    if (node != nullptr && check_name(*node, plain_text(*node))) to = Code(plain_text(*node));
  }

  void copy(const toml::table& from, std::string_view key, Month& to) {
    const toml::node* node = from.get(key);
    if (node == nullptr) return;
    const auto month = parse_month(plain_text(*node));
    if (!month) complain(*node, fmt::format("{} is not a month", key), "write it like \"2017-12\"");
    to = month.value_or(to);
  }

  /// Names that may hold spaces.
  static std::vector<std::string> phrases(const toml::node& node) {
    const std::string text = plain_text(node);
    const auto each = split(text, ",");
    return {each.begin(), each.end()};
  }

  /// The tables of a list such as `[[version]]`.
  std::vector<const toml::table*> versions_in(const toml::node* versions) {
    std::vector<const toml::table*> all;
    if (versions == nullptr) return all;
    if (!versions->is_array()) {
      complain(*versions, "versions form a list", "head each with double brackets, like [[version]]");
      return all;
    }
    for (const toml::node& node : *versions->as_array()) all.push_back(&table(&node));
    return all;
  }

  /// `other_key` is neither a date nor a term, and is left to the caller.
  std::vector<Setting> settings_of(const toml::table& version, Authority authority, std::string_view other_key = {}) {
    std::vector<Setting> all;
    Setting dated{.authority = authority};
    copy(version, "from", dated.from);
    copy(version, "through", dated.through);
    if (dated.through < dated.from) complain(version, "this version ends before it begins", "mend from or through");
    for (const auto& [term, value] : version) {
      if (term == "from" || term == "through" || term.str() == other_key) continue;
      all.push_back(dated);
      all.back().term = term.str();
      read_value(value, all.back());
    }
    return all;
  }

  std::vector<Setting> settings(const toml::node* versions, Authority authority) {
    std::vector<Setting> all;
    for (const toml::table* version : versions_in(versions))
      std::ranges::move(settings_of(*version, authority), std::back_inserter(all));
    return all;
  }

 private:
  std::string_view file_;
  std::vector<Problem>& problems_;
  toml::table nothing_;
};

}  // namespace sheaf
