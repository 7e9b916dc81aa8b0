#include "results/causes.hpp"

#include <map>

namespace sheaf {

AccountCauses causes_of(const Results& results, const std::string& account) {
  const Date date = results.valuation.date;
  AccountCauses causes{.account = account, .day = {date}, .period = {date}};
  if (const AccountHedge* hedge = results.hedges.find(account)) causes.grain = hedge->change;
  const AccountAttribution* own = results.attribution.find(account);
  if (own == nullptr) return causes;
  causes.prices = own->latest;
  for (const DayCauses& day : own->days) {
    if (day.date >= results.period_start()) causes.period += day;
    if (day.date == date) causes.day = day;
  }
  return causes;
}

std::vector<AccountCauses> summarise_causes(const Results& results) {
  std::vector<AccountCauses> accounts;
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const std::string& name = results.account(id).name;
    if (results.attribution.find(name) != nullptr || results.hedges.find(name) != nullptr)
      accounts.push_back(causes_of(results, name));
  }
  return accounts;
}

AccountCauses causes_together(std::span<const AccountCauses> accounts) {
  AccountCauses sum;
  std::map<Contract, ContractEffect> prices;
  for (const AccountCauses& account : accounts) {
    sum.day.date = sum.period.date = account.day.date;
    sum.day += account.day;
    sum.period += account.period;
    if (account.grain) sum.grain = sum.grain.value_or(Money()) + *account.grain;
    for (const ContractEffect& effect : account.prices)
      prices.try_emplace(effect.contract, ContractEffect{effect.contract, effect.move}).first->second.amount +=
          effect.amount;
  }
  for (const auto& [contract, effect] : prices) {
    if (!effect.amount.is_zero()) sum.prices.push_back(effect);
  }
  return sum;
}

}  // namespace sheaf
