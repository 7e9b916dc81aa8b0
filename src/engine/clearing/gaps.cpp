// Bad rows that do not stop a run. Books held these products before Sheaf cleared them, and must go on running.
#include <set>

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

bool is_priced_by(const Step& step, const Instrument& instrument, const Contract& contract) {
  if (instrument.is_future())
    return Contract{step.rules().future(instrument.product)->full_size(), instrument.month.leg1} == contract;
  const ListedMonth* month = step.house().month(instrument.product_month());
  return month != nullptr && month->terms.last_trading_day == step.state().today() &&
         (month->terms.leg1 == contract || month->terms.leg2 == contract);
}

/// A settlement has no account of its own. It is missed by those who hold the future, or an option that it decides.
void note_gap_of_holders(Step& step, const Contract& contract, const Refusal& what) {
  std::set<std::string> names;
  for (const Holders* holders : step.house().positions.all()) {
    if (!is_priced_by(step, holders->instrument(), contract)) continue;
    for (const Holding& holding : holders->holdings()) {
      if (!is_house(holding.account) && !holding.quantity.is_zero())
        names.insert(step.house().accounts[holding.account].name);
    }
  }
  for (const std::string& name : names)
    step.emit(GapNoted{name, contract.future, {step.origin(), {what.rule, what.reason}}});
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
  if (const auto* settlement = std::get_if<Settlement>(&command)) note_gap_of_holders(step, settlement->contract, what);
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
