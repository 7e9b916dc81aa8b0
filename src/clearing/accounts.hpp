// Accounts, their clearing members and their cash.
#pragma once

#include <tsl/robin_map.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/amounts.hpp"
#include "base/short_text.hpp"

namespace sheaf {

/// Counts up in the order that accounts were opened, so no result may depend on it.
enum class AccountId : std::uint32_t {};

inline constexpr AccountId kMarket{0};  ///< the other side of every trade row
inline constexpr AccountId kFees{1};    ///< the other side of fees
inline constexpr AccountId kBank{2};    ///< the other side of deposits and opening balances

constexpr std::size_t index_of(AccountId id) { return static_cast<std::size_t>(id); }
constexpr bool is_house(AccountId id) { return id <= kBank; }

enum class CashKind : std::uint8_t { premium, settlement, variation, fee, deposit, opening };
constexpr auto names_of(CashKind) {
  return std::array{"premium", "settlement", "variation", "fee", "deposit", "opening"};
}

struct Account {
  std::string name;
  std::string member;
  Money balance;
  Money premiums;       ///< received less paid
  bool funded = false;  ///< it has had a deposit, so its cover is checked

  /// The premium that a funded account's cash has not covered (xx06).
  Money premium_due() const;

  SHEAF_FIELDS(name, member, balance, premiums, funded)
};

class Accounts {
 public:
  Accounts();

  const std::vector<Account>& all() const { return accounts_; }
  const Account& operator[](AccountId id) const { return accounts_[index_of(id)]; }
  std::optional<AccountId> find(const std::string& name) const {
    const auto found = ids_.find(name);
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
  }
  AccountId next_id() const { return static_cast<AccountId>(accounts_.size()); }
  /// Every account, in the order of its name.
  std::vector<AccountId> by_name() const;

  void open(std::string name, std::string member);
  /// Double entry: the only way that a balance changes.
  void transfer(AccountId to, AccountId from, CashKind kind, Money amount);

  SHEAF_FIELDS(accounts_)
  /// Rebuilds what is not stored.
  void reindex();

 private:
  std::vector<Account> accounts_;
  tsl::robin_map<std::string, AccountId, ShortTextHash, SameShortText> ids_;
};

inline void Accounts::transfer(AccountId to, AccountId from, CashKind kind, Money amount) {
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

}  // namespace sheaf
