#include "rulebook/dated_terms.hpp"

#include <algorithm>
#include <set>

#include "rulebook/term_list.hpp"

namespace sheaf {

template <class Typed>
Checked<> DatedTerms<Typed>::add(Setting setting) {
  if (setting.term == "size") setting.term = kSizeTerm;
  const auto list = term_list<Typed>();
  const auto term = std::ranges::find(list, setting.term, &TermDefinition<Typed>::name);
  if (term == list.end()) {
    std::vector<std::string_view> names;
    for (const auto& known : list) names.push_back(known.name);
    return refuse("", fmt::format("there is no term '{}'", setting.term),
                  fmt::format("the terms are {}", fmt::join(names, ", ")), "term");
  }
  if (Typed trial; !term->read(trial, setting.value)) {
    return refuse("", fmt::format("{} cannot be '{}'", setting.term, setting.value),
                  fmt::format("write it like {}", term->example), "value");
  }
  settings_.push_back(std::move(setting));
  return {};
}

template <class Typed>
const Setting* DatedTerms<Typed>::setting_on(std::string_view term, Date date) const {
  const Setting* found = nullptr;
  for (const Setting& setting : settings_) {
    if (setting.term != term || date < setting.from || date > setting.through) continue;
    if (found == nullptr || std::pair(setting.authority, setting.from) >= std::pair(found->authority, found->from))
      found = &setting;
  }
  return found;
}

template <class Typed>
Checked<> DatedTerms<Typed>::compile(bool for_market) {
  std::set<Date> changes{Date::earliest()};
  for (const Setting& setting : settings_) {
    changes.insert(setting.from);
    if (setting.through != Date::latest()) changes.insert(setting.through + 1);
  }
  versions_.clear();
  for (const Date from : changes) {
    Version& version = versions_.emplace_back(Version{from, {}});
    for (const auto& term : term_list<Typed>()) {
      const Setting* setting = setting_on(term.name, from);
      if (setting == nullptr) {
        if (term.need == Need::optional || (term.need == Need::market && !for_market)) continue;
        return refuse("", fmt::format("{} ({}) has no value", term.name, term.meaning),
                      fmt::format("give it in a version with no 'from' date, like {}", term.example));
      }
      term.read(version.terms, setting->value);
    }
  }
  return {};
}

template <class Typed>
const Typed& DatedTerms<Typed>::on(Date date) const {
  return std::prev(std::ranges::upper_bound(versions_, std::max(date, Date::earliest()), {}, &Version::from))->terms;
}

template <class Typed>
Typed DatedTerms<Typed>::under_government_orders(Typed terms, Date today) const {
  for (const auto& term : term_list<Typed>()) {
    const Setting* setting = setting_on(term.name, today);
    if (setting != nullptr && setting->authority == Authority::government) term.read(terms, setting->value);
  }
  return terms;
}

template class DatedTerms<Terms>;
template class DatedTerms<FutureTerms>;

}  // namespace sheaf
