// Who may send which command, and who may see which account and event. HTTP and FIX both ask here.
#pragma once

#include <atomic>
#include <deque>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "engine/state/state.hpp"

namespace sheaf::venue {

enum class Role : std::uint8_t {
  trader,          ///< orders and instructions, for the accounts that its token names
  member,          ///< the same, for every account that it clears
  venue_operator,  ///< facts, the clock and tokens; sees every account, and may cancel any order
  approver,        ///< corrections after the deadline (xx04); sees every account
};
constexpr auto names_of(Role) { return std::array{"trader", "member", "operator", "approver"}; }

class Roles {
 public:
  constexpr Roles() = default;
  constexpr Roles(std::initializer_list<Role> roles) {
    for (const Role role : roles) bits_ |= 1U << static_cast<unsigned>(role);
  }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool has(Role role) const { return (bits_ >> static_cast<unsigned>(role) & 1U) != 0; }
  std::vector<Role> list() const;

 private:
  unsigned bits_ = 0;
};

inline constexpr Roles kEveryRole{Role::trader, Role::member, Role::venue_operator, Role::approver};

/// What a token allows.
struct Grant {
  std::string name;  ///< of its holder; an approver's is recorded with each correction
  std::vector<Role> roles;
  std::vector<std::string> accounts;  ///< a trader's
  std::string member;                 ///< a clearing member's own name

  bool has(Role role) const;
  bool has_any(Roles wanted) const;
  SHEAF_FIELDS(name, roles, accounts, member)
};

struct Principal {
  std::int64_t id = 0;  ///< of its token, counting from 1
  Grant grant;
  std::atomic<bool> revoked = false;  ///< whoever holds a connection open looks at this before each use
};

/// Null is someone with no token.
using Caller = std::shared_ptr<const Principal>;

struct AccountName {
  std::string name;
  std::string member;
  AccountId id{};
};

/// The accounts' names, for threads other than the engine's. It knows every account of a published event.
class Directory {
 public:
  /// What these give lasts as long as the directory.
  const AccountName& operator[](AccountId id) const;
  const AccountName* find(const std::string& name) const;
  /// Whether any account but the house's clears through it.
  bool has_member(const std::string& member) const;

  void catch_up(const Accounts& accounts);

 private:
  mutable std::mutex mutex_;
  std::deque<AccountName> names_;
  std::unordered_map<std::string, const AccountName*> by_name_;
  std::unordered_set<std::string> members_;
};

/// The roles that may ever send this kind of command. `may_send` narrows it to the account.
Roles senders_of(const Command& command);

/// The venue asks this of every command. Its refusal is the same whether or not another's account exists.
Checked<> may_send(const Grant& grant, const Command& command, const State& state);

/// A trader's or a member's own account, as against one that an officer of the exchange merely sees.
bool acts_for(const Grant& grant, const std::string& account, const std::string& member);
bool may_see(const Grant& grant, const std::string& account, const std::string& member);

/// Open to all, and naming no account.
bool is_market_data(const Event& event);

/// Market data for anyone; an account's event for those who see the account; all else for the exchange's officers.
bool may_see(const Caller& caller, const Event& event, const Directory& directory);

}  // namespace sheaf::venue
