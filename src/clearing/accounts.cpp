#include "clearing/accounts.hpp"

#include <algorithm>

#include "base/problem.hpp"

namespace sheaf {

Money Account::premium_due() const { return funded ? std::max(Money(), -std::max(balance, premiums)) : Money(); }

Accounts::Accounts() {
  ids_.max_load_factor(0.2F);  // every command looks a name up, and a collision is a branch mispredicted
  open("MARKET", "MARKET");
  open("HOUSE:FEES", "HOUSE:FEES");
  open("HOUSE:BANK", "HOUSE:BANK");
}

std::vector<AccountId> Accounts::by_name() const {
  std::vector<AccountId> ids(accounts_.size());
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = static_cast<AccountId>(i);
  std::ranges::sort(ids, {}, [this](AccountId id) -> const std::string& { return (*this)[id].name; });
  return ids;
}

void Accounts::open(std::string name, std::string member) {
  require(ids_.emplace(name, next_id()).second, "an account is opened once");
  accounts_.push_back({std::move(name), std::move(member)});
}

void Accounts::reindex() {
  ids_.clear();
  for (std::size_t i = 0; i < accounts_.size(); ++i) ids_.emplace(accounts_[i].name, static_cast<AccountId>(i));
}

}  // namespace sheaf
