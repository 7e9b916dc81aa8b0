#include "engine/records/declarations.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace sheaf {

void Declarations::add(const Ownership& stake) {
  Date replaced = Date::latest() + 1;
  for (const std::size_t other : stakes_between(stake.person, stake.account)) {
    if (owners[other].from < stake.from) replaced_on[other] = std::min(replaced_on[other], *stake.from);
    if (stake.from < owners[other].from) replaced = std::min(replaced, *owners[other].from);
  }
  stakes_of[stake.person].push_back(owners.size());
  stakes_in[stake.account].push_back(owners.size());
  replaced_on.push_back(replaced);
  owners.push_back(stake);
}

void Declarations::add(const Exemption& exemption) {
  exemptions.push_back(exemption);
  exemptions_by_person[exemption.person].push_back(exemption);
}

std::vector<std::size_t> Declarations::stakes_between(std::string_view person, std::string_view account) const {
  const auto held = stakes_of.find(person);
  const auto holders = stakes_in.find(account);
  if (held == stakes_of.end() || holders == stakes_in.end()) return {};
  // Either list has them all, and one may be very long.
  const auto& shorter = held->second.size() < holders->second.size() ? held->second : holders->second;
  std::vector<std::size_t> found;
  std::ranges::copy_if(shorter, std::back_inserter(found),
                       [&](std::size_t at) { return owners[at].person == person && owners[at].account == account; });
  return found;
}

std::span<const Exemption> Declarations::exemptions_of(std::string_view person) const {
  const auto found = exemptions_by_person.find(person);
  return found == exemptions_by_person.end() ? std::span<const Exemption>() : found->second;
}

void Declarations::reindex() {
  stakes_of.clear();
  stakes_in.clear();
  replaced_on.clear();
  exemptions_by_person.clear();
  for (const Ownership& stake : std::exchange(owners, {})) add(stake);
  for (const Exemption& exemption : std::exchange(exemptions, {})) add(exemption);
}

}  // namespace sheaf
