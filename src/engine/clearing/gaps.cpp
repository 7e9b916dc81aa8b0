// Bad rows that do not stop a run. Books held these products before Sheaf cleared them, and must go on running.
#include "engine/clearing/handlers.hpp"

namespace sheaf {
namespace {

template <class Fact>
Code product_in(const Fact& fact) {
  if constexpr (std::is_same_v<Fact, Trade> || std::is_same_v<Fact, CarryIn> || std::is_same_v<Fact, OtherHolding>) {
    return fact.instrument.product;
  } else if constexpr (std::is_same_v<Fact, OptionSettlement> || std::is_same_v<Fact, AssignmentNotice>) {
    return fact.series.product;
  } else if constexpr (std::is_same_v<Fact, Settlement>) {
    return fact.contract.future;
  } else if constexpr (std::is_same_v<Fact, Assume>) {
    return fact.subject.product;
  } else {
    return {};
  }
}

/// The balance in a row of opening.csv stands, whatever is wrong with its position.
void keep_balance(Step& step, const Command& command) {
  const auto* carried = std::get_if<CarryIn>(&command);
  if (carried == nullptr || carried->balance.is_zero()) return;
  const CarryIn balance{.date = carried->date, .account = carried->account, .balance = carried->balance};
  if (const auto kept = handle(step, balance); !kept) step.warn(step.state().today(), std::nullopt, kept.error());
}

}  // namespace

Checked<> handle(Step& step, const Omission& omission) {
  step.emit(GapNoted{omission.account, omission.product, {step.origin(), {.reason = omission.reason}}});
  return {};
}

bool leave_out(Step& step, const Command& command, const Refusal& refusal) {
  const Code product = std::visit([](const auto& fact) { return product_in(fact); }, command);
  // One who sends a command is there to hear that it was refused. A file's rows have lines.
  if (step.origin().line == 0 || !step.state().clock || !step.rules().forgives(product)) return false;
  std::string account;
  std::visit(
      [&](const auto& fact) {
        if constexpr (requires { fact.account; }) account = fact.account;
      },
      command);
  Refusal what = refusal;
  what.reason += ", so the row is left out";
  step.warn(step.state().today(), step.house().accounts.find(account), what);
  const bool moves_cash =
      !std::holds_alternative<OtherHolding>(command) && !step.state().declarations.counted_only.contains(product);
  if (!account.empty() && moves_cash) step.emit(GapNoted{account, product, {step.origin(), {what.rule, what.reason}}});
  keep_balance(step, command);
  return true;
}

void contradict(Step& step, Date date, AccountId account, const Code& product, const Problem& problem) {
  if (!step.rules().forgives(product)) return step.emit(Contradicted{date, problem});
  step.emit(Warned{date, account, problem});
  step.emit(GapNoted{
      step.house().accounts[account].name, product, {problem.origin, {problem.what.rule, problem.what.reason}}});
}

}  // namespace sheaf
