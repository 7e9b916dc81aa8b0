#include "rulebook/rulebook.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "rulebook/rule_files.hpp"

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

}  // namespace

Month Product::leg2_month(const OptionMonth& month) const {
  if (month.leg2.is_set()) return month.leg2;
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

Rulebook::Rulebook(const std::vector<RuleFile>& overrides) : Rulebook(built_in_rules(), overrides) {}

Rulebook::Rulebook(std::vector<RuleFile> built_in, const std::vector<RuleFile>& overrides)
    : built_in_(std::move(built_in)), overrides_(overrides) {
  RuleDraft draft;
  for (const RuleFile& file : built_in_) draft.read(file.name, file.text, Authority::built_in);
  for (const RuleFile& file : overrides) draft.read(file.name, file.text, Authority::user);
  draft.apply_defaults();
  if (!draft.problems.empty()) throw BadInput(draft.problems);

  calendar_ = Calendar(draft.holidays);
  products_ = std::move(draft.products);
  futures_ = std::move(draft.futures);
  const auto note = [&](const Origin& origin, const Checked<>& checked) {
    if (!checked) draft.problems.push_back({origin, checked.error()});
  };
  for (Future& leg : futures_) {
    note(leg.origin, leg.terms.compile());
    if (future(leg.full_size()) == nullptr) {
      note(leg.origin, refuse("", fmt::format("there is no future {}", leg.mini_of), "mend mini_of"));
    }
  }
  if (!draft.problems.empty()) throw BadInput(draft.problems);
  for (Product& each : products_) note(each.origin, compile(each));
  if (!draft.problems.empty()) throw BadInput(draft.problems);
}

Checked<> Rulebook::compile(Product& product) const {
  if (const auto compiled = product.terms.compile(); !compiled) return compiled;
  for (const std::string& code : product.codes) {
    const Product* owner = find_product(code);
    if (find_future(code) != nullptr || (owner != nullptr && owner->id != product.id)) {
      return refuse("", fmt::format("the code {} is taken", code), "choose another");
    }
  }
  for (const auto& [from, terms] : product.terms.versions()) {
    const Specification& specification = terms.specification;
    const bool delivers = specification.settlement == SettlementMethod::futures;
    if (delivers && !terms.exercise_deadline) {
      return refuse(product.rule(Topic::exercise),
                    fmt::format("{} becomes futures but has no exercise_deadline", product.id), "give one, like 18:00");
    }
    for (const Code& code : {specification.leg1, specification.leg2}) {
      const Future* leg = future(code);
      if (leg == nullptr || !leg->mini_of.empty()) {
        return refuse(product.rule(Topic::unit),
                      fmt::format("the leg {} is not a full-sized future of the rulebook", code),
                      fmt::format("mend legs, or add a [futures.{}] table", code));
      }
      if (delivers && leg->terms.on(from).size != specification.size) {
        return refuse(product.rule(Topic::unit),
                      fmt::format("{} becomes one {} future, but their bushels differ", product.id, code),
                      "make them equal, or settle in cash");
      }
    }
  }
  return {};
}

const Product* Rulebook::product(const Code& id) const {
  return first_where(products_, [&](const Product& each) { return each.id == id; });
}

const Future* Rulebook::future(const Code& code) const {
  return first_where(futures_, [&](const Future& each) { return each.code == code; });
}

const Product* Rulebook::find_product(std::string_view name) const {
  return first_where(products_, [&](const Product& each) {
    return equal_ignoring_case(each.id.text(), name) || equal_ignoring_case(each.chapter, name) ||
           among(each.codes, name);
  });
}

const Product* Rulebook::find_mirrored(std::string_view name) const {
  return first_where(products_,
                     [&](const Product& each) { return !name.empty() && equal_ignoring_case(each.mirror, name); });
}

const Future* Rulebook::find_future(std::string_view code) const {
  return first_where(futures_, [&](const Future& each) {
    return equal_ignoring_case(each.code.text(), code) || among(each.codes, code);
  });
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
  std::vector<std::string_view> ids;
  ids.reserve(products_.size());
  for (const Product& each : products_) ids.push_back(each.id.text());
  return refuse("", fmt::format("there is no product '{}'", name),
                fmt::format("the products are {}", fmt::join(ids, ", ")), "product");
}

Checked<> Rulebook::amend(const Code& subject, const Setting& setting) {
  if (const auto leg = std::ranges::find(futures_, subject, &Future::code); leg != futures_.end()) {
    if (setting.term == "bushels") {
      return refuse("", "a notice cannot resize a future that may be held", "use a rulebook file", "term");
    }
    if (const auto added = leg->terms.add(setting); !added) return added;
    return leg->terms.compile();
  }
  const auto old = std::ranges::find(products_, subject, &Product::id);
  if (old == products_.end())
    return refuse("", fmt::format("there is no product or future '{}'", subject), "see `sheaf rules`", "product");
  Product amended = *old;
  if (const auto added = amended.terms.add(setting); !added) return added;
  if (const auto compiled = compile(amended); !compiled) return compiled;
  *old = std::move(amended);
  return {};
}

Instrument mirror_of(Instrument series) {
  if (series.is_option()) series.right = series.right == Right::call ? Right::put : Right::call;
  series.strike = -series.strike;
  if (series.month.leg2.is_set()) std::swap(series.month.leg1, series.month.leg2);
  return series;
}

}  // namespace sheaf
