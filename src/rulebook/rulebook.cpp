#include "rulebook/rulebook.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "base/encoding.hpp"
#include "rulebook/option_index.hpp"
#include "rulebook/rule_files.hpp"
#include "rulebook/sound_terms.hpp"

namespace sheaf {

std::vector<EmbeddedFile> built_in_rule_files();

namespace {

bool among(const std::vector<std::string>& names, std::string_view name) {
  return std::ranges::any_of(names, [&](const std::string& known) { return equal_ignoring_case(known, name); });
}

template <class T, class Test>
const T* first_where(const std::vector<T>& items, Test test) {
  const auto found = std::ranges::find_if(items, test);
  return found == items.end() ? nullptr : &*found;
}

Month far_month_of(const Terms& terms, Month near) {
  const FarMonth& far = terms.far_month;
  const auto fits = [&](Month month) {
    return far.number != 0 ? month.number() == far.number
                           : std::ranges::count(terms.months, month.number(), &ScheduledPair::leg1) > 0;
  };
  Month month = near + 1;
  while (!fits(month) && month - near < 12) month = month + 1;
  return month + 12 * far.years_later;
}

/// Reading the files takes milliseconds, and a copy microseconds.
const Rulebook& plain_rulebook() {
  static const Rulebook rules(built_in_rules(), {});
  return rules;
}

}  // namespace

Month Product::leg2_month(const OptionMonth& month) const {
  if (month.leg2.is_set() || !has_two_legs()) return month.leg2;
  if (kind == OptionKind::calendar_spread) return far_month_of(terms.on(month.leg1.first_day()), month.leg1);
  for (const ScheduledPair& pair : terms.on(month.leg1.first_day()).months) {
    // The partner is the nearest such month, before or after.
    if (pair.leg1 == month.leg1.number()) return month.leg1 + ((pair.leg2 - pair.leg1 + 18) % 12 - 6);
  }
  return month.leg1;
}

OptionMonth Product::canonical(const OptionMonth& month) const {
  return !month.leg2.is_set() || month.leg2 == leg2_month({month.leg1}) ? OptionMonth{month.leg1} : month;
}

std::vector<RuleFile> built_in_rules() {
  std::vector<RuleFile> files;
  for (const EmbeddedFile& file : built_in_rule_files())
    files.push_back({std::string(file.name), std::string(file.text)});
  return files;
}

SHEAF_DEFINE_OUT_OF_LINE(Rulebook)

Rulebook::Rulebook(const std::vector<RuleFile>& overrides)
    : Rulebook(overrides.empty() ? plain_rulebook() : Rulebook(built_in_rules(), overrides)) {}

Rulebook::Rulebook(std::vector<RuleFile> built_in, const std::vector<RuleFile>& overrides)
    : built_in_(std::move(built_in)), overrides_(overrides) {
  RuleDraft draft;
  for (const RuleFile& file : built_in_) draft.read(file.name, file.text, Authority::built_in);
  for (const RuleFile& file : overrides) draft.read(file.name, file.text, Authority::user);
  draft.apply_defaults();
  if (!draft.problems.empty()) throw BadInput(draft.problems);

  calendar_ = Calendar(draft.holidays);
  futures_ = std::move(draft.futures);
  other_markets_ = std::move(draft.other_markets);
  earlier_meanings_ = std::move(draft.earlier_meanings);
  options_ = std::make_shared<Options>();
  const auto note = [&](const Origin& origin, const Checked<>& checked) {
    if (!checked) draft.problems.push_back({origin, checked.error()});
  };
  for (Future& each : futures_) {
    if (each.mini_of.empty()) note(each.origin, compile_future(each));
  }
  for (Future& mini : futures_) {
    if (mini.mini_of.empty()) continue;
    const Future* full = future(mini.mini_of);
    if (full == nullptr) {
      note(mini.origin, refuse("", fmt::format("there is no future {}", mini.mini_of), "mend mini_of"));
      continue;
    }
    // Above the defaults for all futures, and below what its own table says.
    for (const char* term : {"months", "unit", "notation", "least_price"})
      mini.terms.inherit(full->terms, term, Authority::built_in_default);
    note(mini.origin, compile_future(mini));
  }
  if (!draft.problems.empty()) throw BadInput(draft.problems);

  std::vector<Product> options;
  for (Product& each : draft.products) (each.is_listed() ? products_ : options).push_back(std::move(each));
  for (Product& each : products_) note(each.origin, compile(each));
  add_options(std::move(options), draft.problems);
  if (!draft.problems.empty()) throw BadInput(draft.problems);
}

Checked<> Rulebook::compile(Product& product) const {
  if (const auto compiled = product.terms.compile(product.is_listed()); !compiled) return compiled;
  for (const std::string& code : product.codes) {
    const Product* owner = find_product(code);
    if (product.is_listed() && (find_future(code) != nullptr || (owner != nullptr && owner->id != product.id))) {
      return refuse("", fmt::format("the code {} is taken", code), "choose another");
    }
  }
  for (const auto& [from, terms] : product.terms.versions()) {
    if (const auto sound = check_terms(product, from, terms); !sound) return sound;
  }
  return {};
}

Checked<> Rulebook::check_terms(const Product& product, Date from, const Terms& terms) const {
  const Specification& specification = terms.specification;
  if (const auto shaped = check_shape(product, terms); !shaped) return shaped;
  const bool delivers = specification.settlement == SettlementMethod::futures;
  if (delivers && !terms.exercise_deadline) {
    return refuse(product.rule(Topic::exercise),
                  fmt::format("{} becomes futures but has no exercise_deadline", product.id), "give one, like 18:00");
  }
  for (const Code& code : {specification.leg1, specification.leg2}) {
    if (code.empty()) continue;
    const Future* leg = future(code);
    if (leg == nullptr || !leg->mini_of.empty()) {
      return refuse(product.rule(Topic::unit),
                    fmt::format("the leg {} is not a full-sized future of the rulebook", code),
                    fmt::format("mend legs, or add a [futures.{}] table", code));
    }
    if (leg->terms.on(from).unit != specification.unit ||
        (delivers && leg->terms.on(from).size != specification.size)) {
      return refuse(product.rule(Topic::unit),
                    fmt::format("{} becomes one {} future, but their bushels differ", product.id, code),
                    "make them equal, or settle in cash");
    }
  }
  return {};
}

const Product* Rulebook::product(const Code& id) const {
  if (const Product* spread = first_where(products_, [&](const Product& each) { return each.id == id; })) return spread;
  const auto option = options_->by_id.find(id);
  return option == options_->by_id.end() ? nullptr : &options_->all[option->second];
}

const Future* Rulebook::future(const Code& code) const {
  return first_where(futures_, [&](const Future& each) { return each.code == code; });
}

const Product* Rulebook::find_product(std::string_view name) const {
  const Product* spread = first_where(products_, [&](const Product& each) {
    return equal_ignoring_case(each.id.text(), name) || equal_ignoring_case(each.chapter, name) ||
           among(each.codes, name);
  });
  if (spread != nullptr) return spread;
  const auto option = options_->by_code.find(upper(name));
  return option == options_->by_code.end() ? nullptr : &options_->all[option->second];
}

const Product* Rulebook::find_mirrored(std::string_view name) const {
  return first_where(products_,
                     [&](const Product& each) { return !name.empty() && equal_ignoring_case(each.mirror, name); });
}

const Future* Rulebook::find_future(std::string_view code) const {
  // A future's own code comes before another's second name.
  const Future* own =
      first_where(futures_, [&](const Future& each) { return equal_ignoring_case(each.code.text(), code); });
  if (own != nullptr || code.empty()) return own;
  return first_where(futures_, [&](const Future& each) {
    return among(each.codes, code) || equal_ignoring_case(each.clearing_code, code);
  });
}

const OtherMarket* Rulebook::find_other_market(std::string_view name) const {
  const std::string key = key_of(name);
  return first_where(other_markets_,
                     [&](const OtherMarket& each) { return among(each.codes, key) || key_of(each.name) == key; });
}

const EarlierMeaning* Rulebook::earlier_meaning(std::string_view code, Month month) const {
  return first_where(earlier_meanings_, [&](const EarlierMeaning& each) {
    return month.is_set() && each.from <= month && month <= each.through && equal_ignoring_case(each.code, code);
  });
}

bool Rulebook::forgives(const Code& product_or_future) const {
  if (const Product* option = product(product_or_future)) return !option->is_listed();
  const Future* known = future(product_or_future);
  return known != nullptr && known->bad_rows == BadRows::warn;
}

std::optional<OtherOption> Rulebook::find_other_option(std::string_view code) const {
  for (const Future& each : futures_) {
    if (among(each.option_codes, code)) return OtherOption{Code(each.option_codes.front()), &each, false};
    if (among(each.calendar_spread_codes, code))
      return OtherOption{Code(each.calendar_spread_codes.front()), &each, true};
  }
  return std::nullopt;
}

std::vector<const Product*> Rulebook::sharing(std::string_view code) const {
  std::vector<const Product*> found;
  for (const Product& each : products_) {
    if (among(each.shared_codes, code)) found.push_back(&each);
  }
  return found;
}

Checked<const Product*> Rulebook::named(std::string_view name) const {
  if (const Product* found = find_product(name)) return found;
  if (const Product* mirrored = find_mirrored(name)) {
    const Specification& legs = mirrored->terms.on(Date::latest()).specification;
    return refuse(mirrored->rule(Topic::unit),
                  fmt::format("'{0}' is ambiguous: it has meant both {1} minus {2} and {2} minus {1}", name, legs.leg1,
                              legs.leg2),
                  fmt::format("write {} for {} minus {}; a call at K on the reverse is its put at -K", mirrored->id,
                              legs.leg1, legs.leg2),
                  "product");
  }
  if (const Product* first = find_weekly(name, 1)) {
    return refuse("", fmt::format("'{}' is five products, one for each week of a month", name),
                  fmt::format("write {0}1 to {0}5, or give the month with its week, like 2025-09-W2", first->week_code),
                  "product");
  }
  std::vector<std::string_view> ids;
  ids.reserve(products_.size());
  for (const Product& each : products_) ids.push_back(each.id.text());
  return refuse("", fmt::format("there is no product '{}'", name),
                fmt::format("the products are {}{}", fmt::join(ids, ", "),
                            options().empty() ? "" : ", and the options that `sheaf rules` lists"),
                "product");
}

Checked<const Product*> Rulebook::listed(std::string_view name) const {
  auto found = named(name);
  if (!found || (*found)->is_listed()) return found;
  return refuse("",
                fmt::format("{} is cleared here, but only the spread options have ladders and a market", (*found)->id),
                "book it as a trade", "product");
}

Checked<> Rulebook::check_amendment(const Code& subject, const Setting& setting) const {
  if (const Future* leg = future(subject)) {
    if (setting.term == kSizeTerm || setting.term == "size" || setting.term == "unit") {
      return refuse("", "a notice cannot resize a future that may be held", "use a rulebook file", "term");
    }
    const auto versions = leg->terms.trial(setting);
    if (!versions) return std::unexpected(versions.error());
    for (const auto& [from, terms] : *versions) {
      if (const auto sound = check_future_terms(subject, terms); !sound) return sound;
    }
    return {};
  }
  const Product* option = product(subject);
  if (option == nullptr)
    return refuse("", fmt::format("there is no product or future '{}'", subject), "see `sheaf rules`", "product");
  const auto versions = option->terms.trial(setting);
  if (!versions) return std::unexpected(versions.error());
  for (const auto& [from, terms] : *versions) {
    if (const auto sound = check_terms(*option, from, terms); !sound) return sound;
  }
  return {};
}

Checked<> Rulebook::amend(const Code& subject, const Setting& setting) {
  if (const auto sound = check_amendment(subject, setting); !sound) return sound;
  if (const auto leg = std::ranges::find(futures_, subject, &Future::code); leg != futures_.end()) {
    leg->terms.amend(setting);
  } else if (const auto spread = std::ranges::find(products_, subject, &Product::id); spread != products_.end()) {
    spread->terms.amend(setting);
  } else {
    auto options = std::make_shared<Options>(*options_);
    options->all[options->by_id.at(subject)].terms.amend(setting);
    options_ = std::move(options);
  }
  return {};
}

Instrument mirror_of(Instrument series) {
  if (series.is_option()) series.right = series.right == Right::call ? Right::put : Right::call;
  series.strike = -series.strike;
  if (series.month.leg2.is_set()) std::swap(series.month.leg1, series.month.leg2);
  return series;
}

}  // namespace sheaf
