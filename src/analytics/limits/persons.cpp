#include "analytics/limits/persons.hpp"

#include <algorithm>
#include <set>

namespace sheaf {
namespace {

constexpr std::int64_t kAggregatedShare = 10 * kMillion;

/// `start`, and every name that a chain of links leads to.
std::set<std::string_view> reach(const auto& links, std::string_view start) {
  std::set<std::string_view> reached{start};
  std::vector<std::string_view> pending{start};
  while (!pending.empty()) {
    const auto next = links.find(pending.back());
    pending.pop_back();
    if (next == links.end()) continue;
    for (const std::string_view name : next->second) {
      if (reached.insert(name).second) pending.push_back(name);
    }
  }
  return reached;
}

}  // namespace

Persons::Persons(const Declarations& declarations, const Accounts& accounts, Date date) : accounts_(accounts) {
  std::map<std::pair<std::string_view, std::string_view>, const Ownership*> in_force;
  for (const Ownership& stake : declarations.owners) {
    if (stake.from > date) continue;
    const Ownership*& latest = in_force[{stake.person, stake.account}];
    if (latest == nullptr || latest->from < stake.from) latest = &stake;
  }
  for (const auto& [names, stake] : in_force) {
    if (!stake->controls && stake->share_millionths < kAggregatedShare) continue;
    owned_[names.first].push_back(names.second);
    owners_[names.second].push_back(names.first);
  }
}

Person Persons::person(std::string_view name) const {
  Person person{std::string(name)};
  for (const std::string_view owned : reach(owned_, name)) {
    if (const auto id = accounts_.find(std::string(owned))) person.accounts.push_back(*id);
  }
  return person;
}

std::vector<Person> Persons::all() const {
  std::vector<Person> persons;
  for (const auto& [name, owned] : owned_) {
    if (Person owner = person(name); !owner.accounts.empty()) persons.push_back(std::move(owner));
  }
  for (std::size_t index = 0; index < accounts_.all().size(); ++index) {
    const auto id = static_cast<AccountId>(index);
    const std::string& name = accounts_[id].name;
    if (!is_house(id) && !owned_.contains(name) && !owners_.contains(name)) persons.push_back({name, {id}});
  }
  std::ranges::sort(persons, {}, &Person::name);
  return persons;
}

std::vector<Person> Persons::over(std::string_view account) const {
  std::vector<Person> persons;
  for (const std::string_view name : reach(owners_, account)) {
    if (is_person(name)) persons.push_back(person(name));
  }
  return persons;
}

std::vector<Refusal> idle_exemptions(const Declarations& declarations, const Accounts& accounts, Date date) {
  std::set<std::string_view> owners;
  for (const Ownership& stake : declarations.owners) owners.insert(stake.person);

  std::set<Refusal> doubts;
  const Persons persons(declarations, accounts, date);
  for (const Exemption& exemption : declarations.exemptions) {
    const std::string& name = exemption.person;
    if (owners.contains(name) || exemption.through.value_or(date) < date) continue;
    const std::string owner = persons.over(name).front().name;
    if (owner == name && accounts.find(name)) continue;
    doubts.insert({"559", fmt::format("{} has an exemption but is no person with positions", name),
                   owner == name ? "check the name" : fmt::format("name the account's owner, such as {}", owner),
                   "person"});
  }
  return {doubts.begin(), doubts.end()};
}

}  // namespace sheaf
