#include "live/venue/access.hpp"

#include <algorithm>

namespace sheaf::venue {
namespace {

template <class T, class... Kinds>
constexpr bool kIsOneOf = (std::is_same_v<T, Kinds> || ...);

/// An event is private until it is listed here.
template <class T>
constexpr bool kIsMarketData =
    kIsOneOf<T, ClockMoved, DayClosed, FutureSettled, OptionSettled, SpreadTraded, MonthListed, MonthAmended,
             LadderGrew, StrikeListed, NoticeGiven, MonthExpired, ExpiryDelayed, FutureEnded, MarketStateChanged,
             OrderBookOpened, DepthChanged, BestPricesChanged, MarketTraded, IndicativeOpeningChanged, SeriesClosed,
             Restated>;

constexpr Roles kOfficers{Role::venue_operator, Role::approver};

bool is_correction(const Instruction& instruction) {
  return !instruction.reason.empty() || !instruction.approved_by.empty();
}

Checked<> check_acts_for(const Grant& grant, const std::string& name, const State& state) {
  const auto id = state.house.accounts.find(name);
  if (id && acts_for(grant, name, state.house.accounts[*id].member)) return {};
  return refuse("", "this token does not act for that account", "name one of its own accounts", "account");
}

Checked<> check_opened(const std::string& name, const State& state) {
  if (state.house.accounts.find(name)) return {};
  return refuse("", fmt::format("there is no account '{}'", printable(name)), "check its name, or open it first",
                "account");
}

// xx04: only the President's designee accepts a correction, and only once the holder's own time has run out.
Checked<> check_correction(const Grant& grant, const Instruction& correction, const State& state) {
  const Product* product = state.rules.find_product(correction.series.product.text());
  const std::string rule = product != nullptr ? product->rule(Topic::corrections) : "";
  if (!grant.has(Role::approver) || correction.approved_by != grant.name) {
    return refuse(rule, "a correction is entered by its approver, under the approver's own name",
                  "ask the Clearing House to enter it", "reason");
  }
  const ListedMonth* month =
      product != nullptr ? state.house.month({product->id, product->canonical(correction.series.month)}) : nullptr;
  const auto deadline = month != nullptr ? exercise_deadline(state.rules, *month) : std::nullopt;
  if (deadline && state.clock <= deadline) {
    return refuse(rule, fmt::format("there is nothing to correct before the deadline of {}", *deadline),
                  "until then the holder gives its own instruction", "reason");
  }
  return check_opened(correction.account, state);
}

/// Null for an event that is of no one account.
template <class Happened>
const AccountName* account_of(const Happened& event, const Directory& directory) {
  if constexpr (std::is_same_v<Happened, Refused>) {
    return event.request ? directory.find(event.account) : nullptr;
  } else if constexpr (requires { directory[event.order.account]; }) {
    return &directory[event.order.account];
  } else if constexpr (requires { directory[event.account]; }) {
    return &directory[event.account];
  } else if constexpr (requires { directory[*event.account]; }) {
    return event.account ? &directory[*event.account] : nullptr;
  } else {
    return nullptr;
  }
}

}  // namespace

std::vector<Role> Roles::list() const {
  std::vector<Role> roles;
  for (std::size_t i = 0; i < names_of(Role{}).size(); ++i) {
    if (has(static_cast<Role>(i))) roles.push_back(static_cast<Role>(i));
  }
  return roles;
}

bool Grant::has(Role role) const { return has_any({role}); }

bool Grant::has_any(Roles wanted) const {
  return std::ranges::any_of(roles, [&](Role role) { return wanted.has(role); });
}

const AccountName& Directory::operator[](AccountId id) const {
  const std::lock_guard lock(mutex_);
  return names_.at(index_of(id));
}

const AccountName* Directory::find(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

bool Directory::has_member(const std::string& member) const {
  const std::lock_guard lock(mutex_);
  return members_.contains(member);
}

void Directory::catch_up(const Accounts& accounts) {
  const std::lock_guard lock(mutex_);
  while (names_.size() < accounts.all().size()) {
    const Account& account = accounts.all()[names_.size()];
    const auto id = static_cast<AccountId>(names_.size());
    by_name_[account.name] = &names_.emplace_back(AccountName{account.name, account.member, id});
    if (!is_house(id)) members_.insert(account.member);
  }
}

Roles senders_of(const Command& command) {
  return std::visit(
      []<class Asked>(const Asked& asked) -> Roles {
        if constexpr (std::is_same_v<Asked, Instruction>) {
          return is_correction(asked) ? Roles{Role::approver} : Roles{Role::trader, Role::member};
        } else if constexpr (kIsOneOf<Asked, NewOrder, ReplaceOrder>) {
          return {Role::trader, Role::member};
        } else if constexpr (kIsOneOf<Asked, CancelOrder, CancelAll>) {
          return {Role::trader, Role::member, Role::venue_operator};
        } else {
          return {Role::venue_operator};
        }
      },
      command);
}

Checked<> may_send(const Grant& grant, const Command& command, const State& state) {
  if (const auto* instruction = std::get_if<Instruction>(&command); instruction && is_correction(*instruction))
    return check_correction(grant, *instruction, state);
  const Roles senders = senders_of(command);
  if (!grant.has_any(senders))
    return refuse("", fmt::format("this needs the role of {}", fmt::join(senders.list(), " or ")), "use such a token");
  const bool as_operator = senders.has(Role::venue_operator) && grant.has(Role::venue_operator);
  return std::visit(
      [&]<class Asked>(const Asked& asked) -> Checked<> {
        if constexpr (kIsOneOf<Asked, Instruction, NewOrder, ReplaceOrder, CancelOrder, CancelAll>) {
          return as_operator ? check_opened(asked.account, state) : check_acts_for(grant, asked.account, state);
        } else if constexpr (kIsOneOf<Asked, Deposit, Charge, Trade, CarryIn, AssignmentNotice, OtherHolding,
                                      GrainChange>) {
          // The core would open a misspelt account, for good and as its own member.
          return check_opened(asked.account, state);
        } else {
          return {};
        }
      },
      command);
}

bool acts_for(const Grant& grant, const std::string& account, const std::string& member) {
  return (grant.has(Role::member) && grant.member == member) ||
         (grant.has(Role::trader) && std::ranges::find(grant.accounts, account) != grant.accounts.end());
}

bool may_see(const Grant& grant, const std::string& account, const std::string& member) {
  return grant.has_any(kOfficers) || acts_for(grant, account, member);
}

bool is_market_data(const Event& event) {
  return std::visit([]<class Happened>(const Happened&) { return kIsMarketData<Happened>; }, event);
}

bool may_see(const Caller& caller, const Event& event, const Directory& directory) {
  if (is_market_data(event)) return true;
  if (!caller || caller->revoked) return false;
  if (caller->grant.has_any(kOfficers)) return true;
  const AccountName* account = std::visit([&](const auto& happened) { return account_of(happened, directory); }, event);
  return account != nullptr && acts_for(caller->grant, account->name, account->member);
}

}  // namespace sheaf::venue
