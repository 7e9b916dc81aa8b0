// Holders' instructions, their corrections, and assignments really received.
#include "engine/clearing/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

Checked<> check_exercisable(const KnownMonth& month) {
  if (month.terms().specification.settlement == SettlementMethod::futures) return {};
  return refuse(month.rule(Topic::exercise),
                fmt::format("{} settles in cash, and is never exercised, abandoned or assigned", month.terms().name),
                "it pays by itself at expiry", "product");
}

Checked<> check_not_market(const Step& step, const std::string& account, const std::string& rule) {
  if (step.house().accounts.find(account) != kMarket) return check_account_name(account);
  return refuse(rule, "MARKET stands for everyone else, and acts by itself", "name one of your accounts", "account");
}

// xx04: past the deadline and until final processing, only with one of three reasons and the President's approval.
Checked<CorrectionReason> correction_reason(const Instruction& instruction, const KnownMonth& month, Time now,
                                            Time deadline) {
  const std::string reasons = fmt::format("{}", fmt::join(names_of(CorrectionReason{}), ", "));
  if (instruction.reason.empty() && instruction.approved_by.empty()) {
    return refuse(month.rule(Topic::exercise),
                  fmt::format("it came at {}, after the deadline of {}", now.time_of_day(), deadline.time_of_day()),
                  fmt::format("a correction under {} needs a reason ({}) and approved_by",
                              month.rule(Topic::corrections), reasons),
                  "time");
  }
  const auto reason = parse_enum<CorrectionReason>(lower(instruction.reason));
  if (!reason) {
    return refuse(month.rule(Topic::corrections), fmt::format("'{}' is no reason for a correction", instruction.reason),
                  "give one of " + reasons, "reason");
  }
  if (instruction.approved_by.empty()) {
    return refuse(month.rule(Topic::corrections),
                  "a correction needs the approval of the Clearing House's President or designee",
                  "name who gave it in approved_by", "approved_by");
  }
  return *reason;
}

// A book may begin after its month was listed, so an instruction can come before anything else in it names that month.
Time instruction_deadline(const Rulebook& rules, const KnownMonth& month) {
  if (month.listed != nullptr) return exercise_deadline(rules, *month.listed).value();
  ListedMonth as_if_listed;
  as_if_listed.terms = month.terms();
  return exercise_deadline(rules, as_if_listed).value();
}

Checked<> check_day(const State& state, const Instruction& instruction, const KnownMonth& month) {
  const Date expiry = month.terms().last_trading_day;
  if (expiry <= state.closed_through || expiry < state.today()) {
    const bool correction = !instruction.reason.empty() || !instruction.approved_by.empty();
    return refuse(month.rule(correction ? Topic::corrections : Topic::exercise),
                  fmt::format("final processing of {} began after its deadline on {}", month.terms().name, expiry),
                  "nothing can change it now", "time");
  }
  // A quantity of zero only cancels, whatever its action.
  if (instruction.action == ExerciseAction::exercise && !instruction.quantity.is_zero() && state.today() != expiry) {
    return refuse(month.rule(Topic::exercise),
                  fmt::format("the option is European, and may be exercised only on {}", expiry),
                  "give the notice on that day", "time");
  }
  return {};
}

}  // namespace

Checked<> handle(Step& step, const Instruction& instruction) {
  const State& state = step.state();
  if (const auto set = check_clock(state); !set) return set;
  const auto month = known_series(state, instruction.series, state.today());
  if (!month) return std::unexpected(month.error());
  const std::string& rule = month->rule(Topic::exercise);
  if (const auto exercisable = check_exercisable(*month); !exercisable) return exercisable;
  if (const auto named = check_not_market(step, instruction.account, rule); !named) return named;
  if (const auto lots = check_lots(instruction.quantity, rule); !lots && !instruction.quantity.is_zero()) return lots;
  if (const auto timely = check_day(state, instruction, *month); !timely) return timely;

  const Time now = *state.clock;
  InstructionAccepted accepted{.time = now,
                               .series = month->series(instruction.series),
                               .instruction = {instruction.action, instruction.quantity}};
  if (const Time deadline = instruction_deadline(step.rules(), *month); now > deadline) {
    const auto reason = correction_reason(instruction, *month, now, deadline);
    if (!reason) return std::unexpected(reason.error());
    accepted.correction = *reason;
    accepted.approved_by = instruction.approved_by;
  }
  accepted.account = step.account(instruction.account);
  step.emit(accepted);

  const Quantity held = std::max(step.house().positions.quantity(accepted.account, accepted.series), Quantity());
  if (instruction.quantity > held) {
    step.warn(now.date(), accepted.account,
              {rule,
               fmt::format("{} asks to {} {} of {} but is long {}", instruction.account, instruction.action,
                           instruction.quantity, accepted.series, held),
               "it is accepted, and acts on the position at expiry", "quantity"});
  }
  return {};
}

Checked<> handle(Step& step, const AssignmentNotice& notice) {
  const State& state = step.state();
  if (const auto set = check_clock(state); !set) return set;
  const auto month = known_series(state, notice.series, state.today());
  if (!month) return std::unexpected(month.error());
  const std::string& rule = month->rule(Topic::assignment);
  if (const auto exercisable = check_exercisable(*month); !exercisable) return exercisable;
  if (const auto named = check_not_market(step, notice.account, rule); !named) return named;
  if (notice.quantity > kMaxQuantity || notice.quantity < -kMaxQuantity) return check_lots(notice.quantity, rule);
  if (month->listed != nullptr ? month->listed->expired : month->terms().last_trading_day < state.today()) {
    return refuse(rule,
                  fmt::format("{} expired on {}, before this notice could count", month->terms().name,
                              month->terms().last_trading_day),
                  "carry in the futures that it delivered instead", "month");
  }
  step.emit(AssignmentNoted{step.account(notice.account), month->series(notice.series), notice.quantity.abs(),
                            step.origin()});
  return {};
}

}  // namespace sheaf
