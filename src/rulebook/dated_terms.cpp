#include "rulebook/dated_terms.hpp"

#include <algorithm>
#include <set>

#include "rulebook/term_list.hpp"

namespace sheaf {
namespace {

/// The list's size for a term that is not in it.
template <class Typed>
std::size_t place_of_term(std::string_view name) {
  const auto list = term_list<Typed>();
  return std::ranges::find(list, name == "size" ? kSizeTerm : name, &TermDefinition<Typed>::name) - list.begin();
}

template <class Typed>
Checked<> check_setting(const Setting& setting) {
  const auto list = term_list<Typed>();
  const std::size_t place = place_of_term<Typed>(setting.term);
  if (place == list.size()) {
    std::vector<std::string_view> names;
    for (const auto& known : list) names.push_back(known.name);
    return refuse("", fmt::format("there is no term '{}'", setting.term),
                  fmt::format("the terms are {}", fmt::join(names, ", ")), "term");
  }
  if (Typed trial; !list[place].read(trial, setting.value)) {
    return refuse("", fmt::format("{} cannot be '{}'", list[place].name, setting.value),
                  fmt::format("write it like {}", list[place].example), "value");
  }
  return {};
}

}  // namespace

template <class Typed>
Checked<> DatedTerms<Typed>::add(Setting setting) {
  if (const auto sound = check_setting<Typed>(setting); !sound) return sound;
  keep(std::move(setting));
  return {};
}

template <class Typed>
void DatedTerms<Typed>::keep(Setting setting) {
  if (setting.term == "size") setting.term = kSizeTerm;
  terms_set_.push_back(place_of_term<Typed>(setting.term));
  require(terms_set_.back() < term_list<Typed>().size(), "a setting is of a known term");
  settings_.push_back(std::move(setting));
}

template <class Typed>
bool DatedTerms<Typed>::prevails(const Setting& setting, std::uint32_t over) const {
  return over == 0 || std::pair(setting.authority, setting.from) >=
                          std::pair(settings_[over - 1].authority, settings_[over - 1].from);
}

template <class Typed>
Checked<> DatedTerms<Typed>::compile(bool for_market) {
  std::set<Date> changes{Date::earliest()};
  for (const Setting& setting : settings_) {
    changes.insert(setting.from);
    if (setting.through != Date::latest()) changes.insert(setting.through + 1);
  }
  const auto list = term_list<Typed>();
  versions_.clear();
  choices_.clear();
  for (const Date from : changes) {
    Version& version = versions_.emplace_back(Version{from, {}});
    Choice& choice = choices_.emplace_back(list.size());
    for (std::uint32_t i = 0; i < settings_.size(); ++i) {
      const Setting& setting = settings_[i];
      if (setting.from <= from && from <= setting.through && prevails(setting, choice[terms_set_[i]]))
        choice[terms_set_[i]] = i + 1;
    }
    for (std::size_t i = 0; i < list.size(); ++i) {
      const auto& term = list[i];
      if (choice[i] != 0) {
        term.read(version.terms, settings_[choice[i] - 1].value);
      } else if (term.need == Need::always || (term.need == Need::market && for_market)) {
        return refuse("", fmt::format("{} ({}) has no value", term.name, term.meaning),
                      fmt::format("give it in a version with no 'from' date, like {}", term.example));
      }
    }
  }
  return {};
}

template <class Typed>
auto DatedTerms<Typed>::trial(const Setting& setting) const -> Checked<std::vector<Version>> {
  if (const auto sound = check_setting<Typed>(setting); !sound) return std::unexpected(sound.error());
  const std::size_t term = place_of_term<Typed>(setting.term);
  std::vector<Version> changed;
  for (std::size_t i = version_on(setting.from); i < versions_.size() && versions_[i].from <= setting.through; ++i) {
    Version& version = changed.emplace_back(Version{std::max(versions_[i].from, setting.from), versions_[i].terms});
    if (prevails(setting, choices_[i][term])) term_list<Typed>()[term].read(version.terms, setting.value);
  }
  return changed;
}

template <class Typed>
void DatedTerms<Typed>::amend(Setting setting) {
  const std::size_t first = begin_version(setting.from);
  const std::size_t end = setting.through == Date::latest() ? versions_.size() : begin_version(setting.through + 1);
  keep(std::move(setting));
  const std::size_t term = terms_set_.back();
  for (std::size_t i = first; i < end; ++i) {
    if (!prevails(settings_.back(), choices_[i][term])) continue;
    choices_[i][term] = static_cast<std::uint32_t>(settings_.size());
    term_list<Typed>()[term].read(versions_[i].terms, settings_.back().value);
  }
}

template <class Typed>
std::size_t DatedTerms<Typed>::begin_version(Date date) {
  const std::size_t before = version_on(date);
  if (versions_[before].from >= date) return before;
  const auto place = static_cast<std::ptrdiff_t>(before + 1);
  versions_.insert(versions_.begin() + place, Version{date, versions_[before].terms});
  choices_.insert(choices_.begin() + place, Choice(choices_[before]));
  return before + 1;
}

template <class Typed>
std::size_t DatedTerms<Typed>::version_on(Date date) const {
  return std::ranges::upper_bound(versions_, std::max(date, Date::earliest()), {}, &Version::from) - versions_.begin() -
         1;
}

template <class Typed>
const Setting* DatedTerms<Typed>::setting_on(std::string_view term, Date date) const {
  const Choice& choice = choices_[version_on(date)];
  const std::size_t place = place_of_term<Typed>(term);
  return place == choice.size() || choice[place] == 0 ? nullptr : &settings_[choice[place] - 1];
}

template <class Typed>
Typed DatedTerms<Typed>::under_government_orders(Typed terms, Date today) const {
  const Choice& choice = choices_[version_on(today)];
  for (std::size_t i = 0; i < choice.size(); ++i) {
    if (choice[i] != 0 && settings_[choice[i] - 1].authority == Authority::government)
      term_list<Typed>()[i].read(terms, settings_[choice[i] - 1].value);
  }
  return terms;
}

template class DatedTerms<Terms>;
template class DatedTerms<FutureTerms>;

}  // namespace sheaf
