// Accounts, and money paid in or out.
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {

Checked<> handle(Step& step, const OpenAccount& command) {
  const std::string& member = command.member.empty() ? command.account : command.member;
  if (const auto named = check_account_name(command.account); !named) return named;
  if (const auto named = check_account_name(member); !named)
    return refuse("", named.error().reason, named.error().mend, "member");

  const Accounts& accounts = step.house().accounts;
  const auto known = accounts.find(command.account);
  if (known && accounts[*known].member != member) {
    return refuse("", fmt::format("{} clears through {}, not {}", command.account, accounts[*known].member, member),
                  "give each account one member", "member");
  }
  if (!known) step.emit(AccountOpened{accounts.next_id(), command.account, member});
  return {};
}

Checked<> handle(Step& step, const Deposit& deposit) {
  if (const auto named = check_account_name(deposit.account); !named) return named;
  if (const auto open = check_open_date(step.state(), deposit.date); !open) return open;
  if (const auto bounded = check_amount(deposit.amount, "amount"); !bounded) return bounded;
  // Even a deposit of nothing makes the account funded.
  step.emit(CashMoved{deposit.date, step.account(deposit.account), kBank, CashKind::deposit, {}, deposit.amount});
  return {};
}

Checked<> handle(Step& step, const Charge& charge) {
  if (const auto named = check_account_name(charge.account); !named) return named;
  if (const auto open = check_open_date(step.state(), charge.date); !open) return open;
  if (const auto bounded = check_amount(charge.amount, "amount"); !bounded) return bounded;
  step.pay(charge.date, step.account(charge.account), kFees, CashKind::fee, charge.instrument, -charge.amount);
  return {};
}

}  // namespace sheaf
