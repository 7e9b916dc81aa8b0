#include "import/book/mapping.hpp"

#include <toml++/toml.h>

#include <algorithm>

#include "base/encoding.hpp"
#include "base/sorting.hpp"
#include "base/toml_guard.hpp"

namespace sheaf {
namespace {

[[noreturn]] void refuse_setting(const toml::node& node, std::string reason, std::string mend) {
  throw BadInput({std::string(kMappingFile), node.source().begin.line}, std::move(reason), std::move(mend));
}

std::string setting_text(std::string_view key, const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* number = node.as_integer()) return std::to_string(number->get());
  if (const auto* date = node.as_date())
    return fmt::format("{:04}-{:02}-{:02}", date->get().year, date->get().month, date->get().day);
  refuse_setting(node, fmt::format("{} is not text", key), "put its value in quotes");
}

std::size_t setting_choice(std::string_view key, const toml::node& node, std::span<const char* const> choices) {
  const std::string text = setting_text(key, node);
  const auto choice = std::ranges::find(choices, key_of(text), key_of);
  if (choice == choices.end()) {
    refuse_setting(node, fmt::format("{} cannot be \"{}\"", key, text),
                   fmt::format("write \"{}\"", fmt::join(choices, "\" or \"")));
  }
  return static_cast<std::size_t>(choice - choices.begin());
}

template <NamedEnum E>
E setting_enum(std::string_view key, const toml::node& node) {
  return static_cast<E>(setting_choice(key, node, names_of(E{})));
}

const toml::table& setting_table(std::string_view key, const toml::node& node) {
  if (!node.is_table())
    refuse_setting(node, fmt::format("{} is not a table", key), fmt::format("write {}.\"name\" = ...", key));
  return *node.as_table();
}

void read_answer(Answers& answers, std::string_view key, const toml::node& node) {
  if (key == "table") {
    answers.table = setting_text(key, node);
  } else if (key == "dates") {
    answers.dialect.dates = setting_enum<DateOrder>(key, node);
  } else if (key == "decimal") {
    answers.dialect.decimal = setting_enum<DecimalMark>(key, node);
  } else if (key == "times") {
    const auto named = read_zone_name(setting_text(key, node));
    answers.dialect.zone = named ? *named : setting_enum<Zone>(key, node);
  } else if (key == "units") {
    answers.units = setting_enum<Denomination>(key, node);
  } else if (key == "strike_units") {
    answers.strike_units = setting_enum<Denomination>(key, node);
  } else if (key == "mirror") {
    answers.mirror_is_reversed = setting_choice(key, node, std::array{"same", "reversed"}) == 1;
  } else if (key == "columns" || key == "values") {
    auto& by_field = key == "columns" ? answers.dialect.headings : answers.dialect.constants;
    for (const auto& [field, text] : setting_table(key, node)) by_field[std::string(field)] = setting_text(field, text);
  } else if (key == "products") {
    for (const auto& [name, text] : setting_table(key, node)) answers.products[key_of(name)] = setting_text(name, text);
  } else if (key == "sides") {
    for (const auto& [word, side] : setting_table(key, node)) {
      const std::size_t choice = setting_choice(word, side, std::array{"buy", "sell", "ignore"});
      answers.sides[key_of(word)] = choice < 2 ? std::optional(static_cast<Side>(choice)) : std::nullopt;
    }
  } else {
    refuse_setting(
        node, fmt::format("there is no setting \"{}\"", key),
        "the settings are table, columns, values, dates, decimal, times, units, strike_units, mirror, products "
        "and sides; those for one file go under [files.\"its name\"]");
  }
}

template <class Map>
void overlay_map(Map& under, const Map& over) {
  for (const auto& [key, value] : over) under[key] = value;
}

void overlay(Answers& under, const Answers& over) {
  if (!over.table.empty()) under.table = over.table;
  if (over.dialect.dates) under.dialect.dates = over.dialect.dates;
  if (over.dialect.decimal) under.dialect.decimal = over.dialect.decimal;
  if (over.dialect.zone) under.dialect.zone = over.dialect.zone;
  if (over.units) under.units = over.units;
  if (over.strike_units) under.strike_units = over.strike_units;
  if (over.mirror_is_reversed) under.mirror_is_reversed = over.mirror_is_reversed;
  overlay_map(under.dialect.headings, over.dialect.headings);
  overlay_map(under.dialect.constants, over.dialect.constants);
  overlay_map(under.products, over.products);
  overlay_map(under.sides, over.sides);
}

/// `*` stands for any text and `?` for any one byte.
bool fits_wildcards(std::string_view pattern, std::string_view text) {
  std::optional<std::size_t> after_star;
  std::size_t star_reaches = 0;
  std::size_t next = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (next < pattern.size() && pattern[next] == '*') {
      after_star = ++next;
      star_reaches = at;
    } else if (next < pattern.size() && (pattern[next] == '?' || pattern[next] == text[at])) {
      ++next;
      ++at;
    } else if (after_star) {
      next = *after_star;
      at = ++star_reaches;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', next) == std::string_view::npos;
}

/// A pattern for a workbook takes in all its sheets. Brackets are ordinary, since they name a sheet.
bool name_matches(std::string_view pattern, std::string_view name) {
  const std::string wanted = lower(pattern);
  const std::string plain = lower(name);
  return fits_wildcards(wanted, plain) || fits_wildcards(wanted + "[*]", plain);
}

toml::table parse_mapping(std::string bytes) {
  const Origin whole{std::string(kMappingFile)};
  if (const auto problem = toml_size_problem(kMappingFile, bytes.size())) throw BadInput({*problem});
  const std::string text = decode_text(std::move(bytes)).text;
  if (const auto problem = toml_limit_problem(kMappingFile, text)) throw BadInput({*problem});
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw BadInput({whole.file, error.source().begin.line}, std::string(error.description()),
                   "write each setting as name = \"value\"");
  }
}

}  // namespace

Mapping::Mapping(std::string bytes) {
  const toml::table document = parse_mapping(std::move(bytes));
  for (const auto& [key, node] : document) {
    if (key == "folders") {
      if (!node.is_array()) refuse_setting(node, "folders is not a list", "write folders = [\"prices\"]");
      for (const toml::node& folder : *node.as_array()) folders_.push_back(setting_text(key, folder));
    } else if (key == "files") {
      for (const auto& [pattern, settings] : setting_table(key, node)) {
        Section& section = sections_.emplace_back(std::string(pattern), settings.source().begin.line);
        for (const auto& [name, value] : setting_table(pattern, settings)) read_answer(section.answers, name, value);
      }
    } else {
      read_answer(general_, key, node);
    }
  }
  sort_stably(sections_, {}, &Section::line);
}

Answers Mapping::answers_for(std::string_view file, std::string_view tab) const {
  const std::string name = tab.empty() ? std::string(file) : fmt::format("{}[{}]", file, tab);
  Answers answers = general_;
  for (const Section& section : sections_) {
    if (name_matches(section.pattern, name)) overlay(answers, section.answers);
  }
  answers.dialect.answer_in = fmt::format("{} under [files.\"{}\"]", kMappingFile, file);
  return answers;
}

std::vector<Problem> Mapping::unmatched(const std::vector<std::string>& names) const {
  std::vector<Problem> warnings;
  for (const Section& section : sections_) {
    if (std::ranges::any_of(names, [&](const std::string& name) { return name_matches(section.pattern, name); }))
      continue;
    warnings.push_back(
        {{std::string(kMappingFile), section.line},
         {.reason = fmt::format("no file of the book matches \"{}\"", section.pattern), .mend = "check the name"}});
  }
  return warnings;
}

}  // namespace sheaf
