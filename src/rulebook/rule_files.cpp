#include "rulebook/rule_files.hpp"

#include <toml++/toml.h>

#include <algorithm>

#include "base/toml_guard.hpp"

namespace sheaf {
namespace {

/// A value in the same plain text that a notice would use.
std::string plain_text(const toml::node& node) {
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

bool is_plain_name(std::string_view name) {
  const auto plain = [](unsigned char c) { return c < 128 && (std::isalnum(c) != 0 || c == '-' || c == '_'); };
  return !name.empty() && name.size() <= Code::kMaxLength && name[0] != '-' && std::ranges::all_of(name, plain);
}

class RuleFileReader {
 public:
  RuleFileReader(RuleDraft& draft, std::string_view name, Authority authority)
      : draft_(draft), name_(name), authority_(authority) {}

  void read(const toml::table& file) {
    allow_only(file, {"id", "chapter", "name", "codes", "shared_codes", "spread_codes", "mirror", "rules", "version",
                      "futures", "holidays", "all_products", "all_futures"});
    const auto defaults = authority_ == Authority::user ? Authority::user_default : Authority::built_in_default;
    for (Setting& each : settings(file.get("all_products"), defaults))
      draft_.product_defaults.push_back(std::move(each));
    for (Setting& each : settings(file.get("all_futures"), defaults)) draft_.future_defaults.push_back(std::move(each));
    for (const auto& [code, future] : table(file.get("futures"))) read_future(code.str(), table(&future));
    for (const auto& [name, holiday] : table(file.get("holidays"))) read_holiday(name.str(), table(&holiday));
    for (const char* key :
         {"id", "chapter", "name", "codes", "shared_codes", "spread_codes", "mirror", "rules", "version"}) {
      if (file.contains(key)) return read_product(file);
    }
  }

 private:
  Origin origin_of(const toml::node& node) const { return {std::string(name_), node.source().begin.line}; }

  void complain(const toml::node& node, std::string reason, std::string mend) {
    draft_.problems.push_back({origin_of(node), {.reason = std::move(reason), .mend = std::move(mend)}});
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

  std::vector<Setting> settings(const toml::node* versions, Authority authority) {
    std::vector<Setting> all;
    if (versions == nullptr) return all;
    if (!versions->is_array()) {
      complain(*versions, "versions form a list", "head each with double brackets, like [[version]]");
      return all;
    }
    for (const toml::node& node : *versions->as_array()) {
      const toml::table& version = table(&node);
      Setting dated{.authority = authority};
      copy(version, "from", dated.from);
      copy(version, "through", dated.through);
      if (dated.through < dated.from) complain(node, "this version ends before it begins", "mend from or through");
      for (const auto& [term, value] : version) {
        if (term == "from" || term == "through") continue;
        all.push_back(dated);
        all.back().term = term.str();
        read_value(value, all.back());
      }
    }
    return all;
  }

  template <class Typed>
  void read_versions(const toml::table& owner, DatedTerms<Typed>& terms) {
    for (const Setting& setting : settings(owner.get("version"), authority_)) {
      if (const auto added = terms.add(setting); !added) draft_.problems.push_back({setting.origin, added.error()});
    }
  }

  void read_product(const toml::table& file) {
    std::string id;
    std::string chapter;
    copy(file, "id", id);
    copy(file, "chapter", chapter);
    auto product = std::ranges::find_if(draft_.products, [&](const Product& known) {
      return id.empty() ? equal_ignoring_case(known.chapter, chapter) : equal_ignoring_case(known.id.text(), id);
    });
    if (product == draft_.products.end()) {
      if (id.empty() || chapter.empty()) {
        return complain(
            file, "this file names no known product",
            "to change one, begin with its id, like id = \"wheat-corn\"; a new one needs an id and a chapter");
      }
      if (!check_name(*file.get("id"), id) || !check_name(*file.get("chapter"), chapter)) return;
      product = draft_.products.insert(product, new_product(id, chapter));
    }
    product->origin = {std::string(name_)};
    copy(file, "name", product->name);
    copy(file, "mirror", product->mirror);
    copy(file, "codes", product->codes);
    copy(file, "shared_codes", product->shared_codes);
    copy(file, "spread_codes", product->spread_codes);
    for (const auto& [name, number] : table(file.get("rules"))) {
      const auto topic = parse_enum<Topic>(name.str());
      if (topic) product->rule_numbers.at(static_cast<std::size_t>(*topic)) = plain_text(number);
      if (!topic)
        complain(number, fmt::format("no rule is about '{}'", name.str()),
                 fmt::format("the topics are {}", fmt::join(names_of(Topic{}), ", ")));
    }
    read_versions(file, product->terms);
  }

  static Product new_product(const std::string& id, const std::string& chapter) {
    Product product{.id = Code(id), .chapter = chapter, .name = id};
    // The numbering that the chapters share, until the file gives its own.
    product.rule_numbers = {"00",   "01.A", "01.B", "01.C", "01.D", "01.E", "01.F", "01.I",
                            "01.J", "02.A", "02.B", "03",   "04",   "05",   "06"};
    for (std::string& number : product.rule_numbers) number.insert(0, chapter);
    return product;
  }

  void read_future(std::string_view code, const toml::table& keys) {
    allow_only(keys, {"name", "codes", "option_codes", "calendar_spread_codes", "mini_of", "version"});
    if (!check_name(keys, code)) return;
    auto future = std::ranges::find(draft_.futures, Code(code), &Future::code);
    if (future == draft_.futures.end()) future = draft_.futures.insert(future, {Code(code), std::string(code)});
    future->origin = origin_of(keys);
    std::vector<std::string> full_size;
    copy(keys, "name", future->name);
    copy(keys, "codes", future->codes);
    copy(keys, "option_codes", future->option_codes);
    copy(keys, "calendar_spread_codes", future->calendar_spread_codes);
    copy(keys, "mini_of", full_size);
    if (!full_size.empty()) future->mini_of = Code(full_size.front());
    read_versions(keys, future->terms);
  }

  void read_holiday(std::string_view name, const toml::table& keys) {
    allow_only(keys, {"day", "from", "through", "closes_friday", "early"});
    std::erase_if(draft_.holidays, [&](const Holiday& known) { return known.name == name; });
    std::string text;
    copy(keys, "day", text);
    if (text == "none") return;
    const auto day = parse_yearly_day(text);
    if (!day) {
      return complain(keys, fmt::format("the day of {} cannot be '{}'", name, text),
                      R"(write day = "July 4", "last Monday of May", "Easter -2", an ISO date or "none")");
    }
    Holiday& holiday = draft_.holidays.emplace_back(Holiday{std::string(name), *day});
    copy_year(keys, "from", holiday.from_year);
    copy_year(keys, "through", holiday.through_year);
    copy(keys, "closes_friday", holiday.closes_friday);
    copy(keys, "early", holiday.early);
  }

  RuleDraft& draft_;
  std::string_view name_;
  Authority authority_;
  toml::table nothing_;
};

template <class Owner>
void add_defaults(std::vector<Owner>& owners, const std::vector<Setting>& defaults, std::vector<Problem>& problems) {
  for (const Setting& setting : defaults) {
    for (Owner& owner : owners) {
      const auto added = owner.terms.add(setting);
      if (added) continue;
      problems.push_back({setting.origin, added.error()});
      break;
    }
  }
}

}  // namespace

void RuleDraft::read(std::string_view file_name, std::string_view text, Authority authority) {
  if (const auto problem = toml_limit_problem(file_name, text)) return problems.push_back(*problem);
  try {
    RuleFileReader(*this, file_name, authority).read(toml::parse(text));
  } catch (const toml::parse_error& error) {
    problems.push_back({{std::string(file_name), error.source().begin.line},
                        {.reason = std::string(error.description()), .mend = "a rulebook file is TOML"}});
  }
}

void RuleDraft::apply_defaults() {
  add_defaults(products, product_defaults, problems);
  add_defaults(futures, future_defaults, problems);
}

}  // namespace sheaf
