#include "import/sources/source.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <iterator>

#include "base/encoding.hpp"
#include "base/problem.hpp"
#include "base/toml_guard.hpp"

namespace sheaf {
namespace {

class SourceParser {
 public:
  SourceParser(const std::string& file, FileSource& source) : file_(file), source_(source) {}

  void read(const toml::table& document) {
    for (const auto& [key, node] : document) read_setting(key, node);
    if (source_.tables.empty() || (source_.known_by.empty() && !source_.is_of_bars()))
      refuse(document, "a source needs known_by and at least one [[table]]", "copy one that `sheaf sources` lists");
    for (const SourceTable& table : source_.tables) {
      if ((table.holds == kHoldsBars) != source_.is_of_bars())
        refuse(document, "a source of bars can have no other kind of table", "put the others in a file of their own");
    }
  }

 private:
  [[noreturn]] void refuse(const toml::node& node, std::string reason, std::string mend) const {
    throw BadInput({file_, node.source().begin.line}, std::move(reason), std::move(mend));
  }
  [[noreturn]] void refuse_key(std::string_view key, const toml::node& node, std::string_view known) const {
    refuse(node, fmt::format("there is no setting \"{}\" here", key), fmt::format("the settings are {}", known));
  }

  std::string text_at(const toml::node& node) const {
    if (!node.is_string()) refuse(node, "this is not text", "put it in quotes");
    return node.as_string()->get();
  }

  bool flag_at(const toml::node& node) const {
    if (!node.is_boolean()) refuse(node, "this is neither true nor false", "write one of them, with no quotes");
    return node.as_boolean()->get();
  }

  /// One value, or a list of them.
  static std::vector<const toml::node*> each_of(const toml::node& node) {
    if (!node.is_array()) return {&node};
    std::vector<const toml::node*> nodes;
    for (const toml::node& each : *node.as_array()) nodes.push_back(&each);
    return nodes;
  }

  const toml::table& table_at(const toml::node& node) const {
    if (!node.is_table()) refuse(node, "this is not a table", "write a field's name after it, as columns.date = ...");
    return *node.as_table();
  }

  std::size_t choice_at(const toml::node& node, std::span<const char* const> choices) const {
    const auto choice = std::ranges::find(choices, key_of(text_at(node)), key_of);
    if (choice == choices.end()) {
      refuse(node, fmt::format("this cannot be \"{}\"", text_at(node)),
             fmt::format("write \"{}\"", fmt::join(choices, "\" or \"")));
    }
    return static_cast<std::size_t>(choice - choices.begin());
  }

  std::vector<Pattern> patterns_at(const toml::node& node) {
    std::vector<Pattern> patterns;
    for (const toml::node* each : each_of(node)) patterns.emplace_back(text_at(*each), source_.fields);
    return patterns;
  }

  HeadingSets heading_sets_at(const toml::node& node) const {
    HeadingSets sets;
    for (const toml::node* each : each_of(node)) {
      const std::string text = text_at(*each);
      const auto headings = split(text, ",");
      if (headings.empty()) refuse(*each, "this names no heading", "list some, with commas between them");
      std::ranges::transform(headings, std::back_inserter(sets.emplace_back()), key_of);
    }
    return sets;
  }

  std::vector<FieldValue> values_at(const toml::node& node) {
    std::vector<FieldValue> values;
    for (const auto& [field, value] : table_at(node))
      values.push_back({field_index(source_.fields, field), Pattern(text_at(value), source_.fields)});
    return values;
  }

  void read_setting(std::string_view key, const toml::node& node) {
    if (key == "name") {
      source_.name = text_at(node);
    } else if (key == "known_by") {
      source_.known_by = heading_sets_at(node);
    } else if (key == "titles" || key == "file_names") {
      (key == "titles" ? source_.titles : source_.file_names) = patterns_at(node);
    } else if (key == "units") {
      source_.units = static_cast<Denomination>(choice_at(node, names_of(Denomination{})));
    } else if (key == "dates") {
      source_.dates = static_cast<DateOrder>(choice_at(node, names_of(DateOrder{})));
    } else if (key == "times") {
      const auto named = read_zone_name(text_at(node));
      source_.zone = named ? *named : static_cast<Zone>(choice_at(node, names_of(Zone{})));
    } else if (key == "charges") {
      source_.charges_are_negative = choice_at(node, std::array{"positive", "negative"}) == 1;
    } else if (key == "marks_deliveries") {
      source_.marks_deliveries = flag_at(node);
    } else if (key == "close") {
      source_.close = static_cast<VendorClose>(choice_at(node, names_of(VendorClose{})));
    } else if (key == "table") {
      for (const toml::node* table : each_of(node)) source_.tables.push_back(read_table(table_at(*table)));
    } else {
      refuse_key(key, node,
                 "name, known_by, titles, file_names, units, dates, times, charges, marks_deliveries, close, table");
    }
  }

  SourceTable read_table(const toml::table& settings) {
    SourceTable table;
    for (const auto& [key, node] : settings) {
      if (key == "holds" || key == "skip") {
        (key == "holds" ? table.holds : table.skip) = text_at(node);
      } else if (key == "known_by") {
        table.known_by = heading_sets_at(node);
      } else if (key == "columns") {
        for (const auto& [field, headings] : table_at(node)) {
          SourceColumn& column = table.columns.emplace_back(field_index(source_.fields, field));
          for (const toml::node* heading : each_of(headings)) column.headings.push_back(text_at(*heading));
        }
      } else if (key == "values") {
        table.values = values_at(node);
      } else if (key == "carry") {
        for (const toml::node* field : each_of(node))
          table.carried.push_back(field_index(source_.fields, text_at(*field)));
      } else if (key == "rows") {
        for (const toml::node* rule : each_of(node)) table.rules.push_back(read_rule(table_at(*rule)));
      } else {
        refuse_key(key, node, "holds, skip, known_by, columns, values, carry, rows");
      }
    }
    if (table.holds.empty() == table.skip.empty() || table.known_by.empty())
      refuse(settings, "a table needs known_by, and either holds or skip", "write holds = \"activity\" for trades");
    const auto is_of_bars = [&](const SourceColumn& column) {
      return is_among(source_.fields[column.field], "date time product close settle");
    };
    if (table.holds == kHoldsBars && (!table.rules.empty() || !table.values.empty() || !table.carried.empty() ||
                                      !std::ranges::all_of(table.columns, is_of_bars)))
      refuse(settings, "a table of bars has only known_by and columns",
             "its columns are date, time, product, close, settle");
    return table;
  }

  RowRule read_rule(const toml::table& settings) {
    using Test = RowCondition::Test;
    RowRule rule;
    for (const auto& [key, node] : settings) {
      if (key == "when" || key == "unless" || key == "lists") {
        const Test test = key == "when" ? Test::when : key == "unless" ? Test::unless : Test::lists;
        for (const auto& [field, patterns] : table_at(node))
          rule.conditions.push_back({test, field_index(source_.fields, field), patterns_at(patterns)});
      } else if (key == "set") {
        rule.values = values_at(node);
      } else if (key == "is") {
        rule.entry = text_at(node);
      } else if (key == "skip" || key == "warn") {
        rule.skip = text_at(node);
        rule.warn = key == "warn";
      } else if (key == "level") {
        rule.level = node.value_or(0);
        if (rule.level < 1) refuse(node, "this is no level", "write 1, 2 or 3, with no quotes");
      } else {
        refuse_key(key, node, "when, unless, lists, set, level, is, skip, warn");
      }
    }
    if (!rule.entry.empty()) field_index(source_.fields, "entry");
    return rule;
  }

  const std::string& file_;
  FileSource& source_;
};

}  // namespace

FileSource parse_source(const std::string& file_name, std::string text) {
  if (const auto problem = toml_size_problem(file_name, text.size())) throw BadInput(std::vector{*problem});
  FileSource source{.id = file_name.substr(0, file_name.find('.')), .text = decode_text(std::move(text)).text};
  source.name = source.id;
  if (const auto problem = toml_limit_problem(file_name, source.text)) throw BadInput(std::vector{*problem});
  try {
    SourceParser(file_name, source).read(toml::parse(source.text));
  } catch (const toml::parse_error& error) {
    throw BadInput({file_name, error.source().begin.line}, std::string(error.description()),
                   "write each setting as name = \"value\"");
  }
  return source;
}

const std::vector<FileSource>& built_in_sources() {
  static const std::vector<FileSource> sources = [] {
    std::vector<FileSource> parsed;
    for (const EmbeddedFile& file : built_in_source_files())
      parsed.push_back(parse_source(std::string(file.name), std::string(file.text)));
    return parsed;
  }();
  return sources;
}

}  // namespace sheaf
