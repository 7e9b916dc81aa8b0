#include "clearing/accounts.hpp"

#include <algorithm>

#include "core/problem.hpp"

namespace sheaf {

Money Account::premium_due() const { return funded ? std::max(Money(), -std::max(balance, premiums)) : Money(); }

Accounts::Accounts() {
  open("MARKET", "MARKET");
  open("HOUSE:FEES", "HOUSE:FEES");
  open("HOUSE:BANK", "HOUSE:BANK");
}

std::optional<AccountId> Accounts::find(const std::string& name) const {
  const auto found = ids_.find(name);
  return found == ids_.end() ? std::nullopt : std::optional(found->second);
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

void Accounts::transfer(AccountId to, AccountId from, CashKind kind, Money amount) {
  Account& payee = accounts_.at(index_of(to));
  Account& payer = accounts_.at(index_of(from));
  payee.balance += amount;
  payer.balance -= amount;
  if (kind == CashKind::deposit) payee.funded = true;
  if (kind == CashKind::premium) {
    payee.premiums += amount;
    payer.premiums -= amount;
  }
}

void Accounts::reindex() {
  ids_.clear();
  for (std::size_t i = 0; i < accounts_.size(); ++i) ids_.emplace(accounts_[i].name, static_cast<AccountId>(i));
}

}  // namespace sheaf
