#include "analytics/limits/persons.hpp"

#include <algorithm>
#include <map>

namespace sheaf {
namespace {

constexpr std::int64_t kAggregatedShare = 10 * kMillion;

}  // namespace

template <class Visit>
bool Persons::any_link(Toward toward, std::string_view name, const Visit& visit) const {
  const Declarations::Places& stakes = toward == Toward::owners ? declarations_.stakes_in : declarations_.stakes_of;
  const auto places = stakes.find(name);
  return places != stakes.end() && std::ranges::any_of(places->second, [&](std::size_t place) {
           const Ownership& stake = declarations_.owners[place];
           return stake.from <= date_ && date_ < declarations_.replaced_on[place] &&
                  (stake.controls || stake.share_millionths >= kAggregatedShare) &&
                  visit(toward == Toward::owners ? stake.person : stake.account);
         });
}

std::set<std::string_view> Persons::reach(Toward toward, std::set<std::string_view> names) const {
  std::vector<std::string_view> pending(names.begin(), names.end());
  while (!pending.empty()) {
    const std::string_view name = pending.back();
    pending.pop_back();
    any_link(toward, name, [&](std::string_view next) {
      if (names.insert(next).second) pending.push_back(next);
      return false;
    });
  }
  return names;
}

std::set<std::string_view> Persons::names_over(std::string_view account) const {
  std::set<std::string_view> names = reach(Toward::owners, {account});
  if (names.size() > 1 && !any_link(Toward::owned, account, [](std::string_view) { return true; }))
    names.erase(account);
  return names;
}

// Both of these go up from each account. Going down from each person would walk a chain once for each of its links.

std::vector<Person> Persons::all() const {
  std::map<std::string_view, std::vector<AccountId>> accounts_of;
  for (const AccountId id : accounts_.by_name()) {
    if (is_house(id)) continue;
    for (const std::string_view name : names_over(accounts_[id].name)) accounts_of[name].push_back(id);
  }
  std::vector<Person> persons;
  persons.reserve(accounts_of.size());
  for (auto& [name, accounts] : accounts_of) persons.push_back({std::string(name), std::move(accounts)});
  return persons;
}

std::vector<Person> Persons::named(const std::set<std::string_view>& names) const {
  std::vector<Person> persons;
  persons.reserve(names.size());
  for (const std::string_view name : names) persons.push_back({std::string(name)});
  for (const std::string_view owned : reach(Toward::owned, names)) {
    const auto id = accounts_.find(std::string(owned));
    if (!id) continue;
    for (const std::string_view name : reach(Toward::owners, {owned})) {
      const auto person = std::ranges::lower_bound(persons, name, std::less<>(), &Person::name);
      if (person != persons.end() && person->name == name) person->accounts.push_back(*id);
    }
  }
  return persons;
}

std::vector<Refusal> idle_exemptions(const Declarations& declarations, const Accounts& accounts, Date date) {
  std::set<Refusal> doubts;
  const Persons persons(declarations, accounts, date);
  for (const Exemption& exemption : declarations.exemptions) {
    const std::string& name = exemption.person;
    if (declarations.stakes_of.contains(name) || exemption.through.value_or(date) < date) continue;
    const std::string_view owner = *persons.names_over(name).begin();
    if (owner == name && accounts.find(name)) continue;
    doubts.insert({"559", fmt::format("{} has an exemption but is no person with positions", name),
                   owner == name ? "check the name" : fmt::format("name the account's owner, such as {}", owner),
                   "person"});
  }
  return {doubts.begin(), doubts.end()};
}

}  // namespace sheaf
