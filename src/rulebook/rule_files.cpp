#include "rulebook/rule_files.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/sorting.hpp"
#include "base/toml_guard.hpp"
#include "rulebook/rule_values.hpp"

namespace sheaf {
namespace {

std::vector<std::string> keys_of(std::vector<std::string> names) {
  for (std::string& name : names) name = key_of(name);
  return names;
}

class RuleFileReader : RuleValues {
 public:
  RuleFileReader(RuleDraft& draft, std::string_view name, Authority authority)
      : RuleValues(name, draft.problems), draft_(draft), name_(name), authority_(authority) {}

  void read(const toml::table& file) {
    allow_only(file, {"id", "chapter", "name", "codes", "shared_codes", "spread_codes", "mirror", "rules", "version",
                      "futures", "holidays", "all_products", "all_futures", "options", "all_options", "other_markets",
                      "earlier_meanings"});
    const auto defaults = authority_ == Authority::user ? Authority::user_default : Authority::built_in_default;
    for (Setting& each : settings(file.get("all_products"), defaults))
      draft_.product_defaults.push_back(std::move(each));
    for (Setting& each : settings(file.get("all_futures"), defaults)) draft_.future_defaults.push_back(std::move(each));
    for (const auto& [code, future] : table(file.get("futures"))) read_future(code.str(), table(&future));
    for (const toml::table* version : versions_in(file.get("all_options"))) {
      auto& each = draft_.option_defaults.emplace_back(std::nullopt, settings_of(*version, defaults, "kind"));
      if (version->contains("kind")) copy(*version, "kind", each.kind.emplace());
    }
    for (const auto& [id, option] : table(file.get("options"))) read_option(id.str(), table(&option));
    for (const auto& [name, codes] : table(file.get("other_markets")))
      draft_.other_markets.push_back({std::string(name.str()), keys_of(phrases(codes))});
    for (const auto& [code, meaning] : table(file.get("earlier_meanings")))
      read_earlier_meaning(code.str(), table(&meaning));
    for (const auto& [name, holiday] : table(file.get("holidays"))) read_holiday(name.str(), table(&holiday));
    for (const char* key :
         {"id", "chapter", "name", "codes", "shared_codes", "spread_codes", "mirror", "rules", "version"}) {
      if (file.contains(key)) return read_product(file);
    }
  }

 private:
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
      // With a chapter it is a spread option, even under the code of another kind.
      if (!known.is_listed() && (id.empty() || !chapter.empty())) return false;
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

  void read_option(std::string_view id, const toml::table& keys) {
    allow_only(keys, {"kind", "name", "future", "codes", "clearing_code", "weeks", "version"});
    if (!check_name(keys, id)) return;
    auto option = std::ranges::find(draft_.products, Code(id), &Product::id);
    if (option == draft_.products.end())
      option = draft_.products.insert(option, {.id = Code(id), .name = std::string(id), .kind = OptionKind::standard});
    option->origin = origin_of(keys);
    copy(keys, "kind", option->kind);
    copy(keys, "name", option->name);
    copy(keys, "future", option->future);
    copy(keys, "codes", option->codes);
    copy(keys, "clearing_code", option->clearing_code);
    copy(keys, "weeks", option->week_code);
    if (authority_ == Authority::user && keys.contains("future")) option->source = Source::user;
    if (option->is_listed())
      complain(keys, "a spread option has a file of its own", "begin it with its id and chapter");
    const std::string& weeks = option->week_code;
    if (option->kind == OptionKind::weekly && (!is_plain_name(weeks) || weeks.size() == Code::kMaxLength))
      complain(keys, fmt::format("{} has no code for its weeks", id), R"(weeks = "ZC" makes ZC1 to ZC5)");
    read_versions(keys, option->terms);
  }

  void read_earlier_meaning(std::string_view code, const toml::table& keys) {
    allow_only(keys, {"meant", "from", "through", "why"});
    std::erase_if(draft_.earlier_meanings, [&](const EarlierMeaning& known) { return known.code == code; });
    EarlierMeaning& meaning = draft_.earlier_meanings.emplace_back(std::string(code));
    copy(keys, "meant", meaning.meant);
    copy(keys, "from", meaning.from);
    copy(keys, "through", meaning.through);
    copy(keys, "why", meaning.why);
  }

  void read_future(std::string_view code, const toml::table& keys) {
    allow_only(keys, {"name", "codes", "option_codes", "calendar_spread_codes", "mini_of", "clearing_code", "names",
                      "bad_rows", "version"});
    if (!check_name(keys, code)) return;
    auto future = std::ranges::find(draft_.futures, Code(code), &Future::code);
    if (future == draft_.futures.end()) future = draft_.futures.insert(future, {Code(code), std::string(code)});
    future->origin = origin_of(keys);
    std::vector<std::string> full_size;
    copy(keys, "name", future->name);
    copy(keys, "codes", future->codes);
    copy(keys, "option_codes", future->option_codes);
    copy(keys, "calendar_spread_codes", future->calendar_spread_codes);
    copy(keys, "clearing_code", future->clearing_code);
    copy(keys, "bad_rows", future->bad_rows);
    if (const toml::node* names = keys.get("names")) future->names = phrases(*names);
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
};

template <class Owner, class Test>
void add_defaults(std::vector<Owner>& owners, Test applies, const std::vector<Setting>& defaults,
                  std::vector<Problem>& problems) {
  for (const Setting& setting : defaults) {
    for (Owner& owner : owners) {
      if (!applies(owner)) continue;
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
  add_defaults(products, [](const Product& each) { return each.is_listed(); }, product_defaults, problems);
  // What is said of one kind comes last, and so wins over what is said of all.
  sort_stably(option_defaults, {}, &OptionDefaults::kind);
  for (const OptionDefaults& defaults : option_defaults) {
    const auto applies = [&](const Product& each) {
      return !each.is_listed() && defaults.kind.value_or(each.kind) == each.kind;
    };
    add_defaults(products, applies, defaults.settings, problems);
  }
  add_defaults(futures, [](const Future& each) { return each.bad_rows == BadRows::stop; }, future_defaults, problems);
  // A file written when every future was 5,000 bushels of corn or wheat must not resize meal, nor give soybeans their
  // months.
  for (Setting& setting : future_defaults) setting.authority = Authority::built_in_default;
  add_defaults(futures, [](const Future& each) { return each.bad_rows == BadRows::warn; }, future_defaults, problems);
}

}  // namespace sheaf
