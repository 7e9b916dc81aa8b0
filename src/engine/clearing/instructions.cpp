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
                  fmt::format("a correction{}{} needs a reason ({}) and approved_by",
                              month.product->chapter.empty() ? "" : " under ", month.rule(Topic::corrections), reasons),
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

bool is_american(const KnownMonth& month) { return month.terms().specification.style == ExerciseStyle::american; }

// A quantity of zero only cancels, whatever its action.
bool is_early(const State& state, const Instruction& instruction, const KnownMonth& month) {
  return instruction.action == ExerciseAction::exercise && !instruction.quantity.is_zero() &&
         state.today() != month.terms().last_trading_day;
}

// A book may begin after its month was listed, so an instruction can come before anything else in it names that month.
Time instruction_deadline(const State& state, const Instruction& instruction, const KnownMonth& month) {
  if (is_early(state, instruction, month))
    return Time(state.today(), month.product->terms.on(state.today()).exercise_deadline.value());
  if (month.listed != nullptr) return exercise_deadline(state.rules, *month.listed).value();
  ListedMonth as_if_listed;
  as_if_listed.terms = month.terms();
  return exercise_deadline(state.rules, as_if_listed).value();
}

/// A deadline that Sheaf has only inferred refuses nobody. One that a user or a notice has given does.
bool may_be_in_time(const KnownMonth& month, Time now) {
  const auto& terms = month.product->terms;
  const auto& latest = terms.on(now.date()).doubtful_until;
  return latest && now.time_of_day() <= *latest && (month.listed == nullptr || !month.listed->deadline) &&
         terms.setting_on("exercise_deadline", now.date())->authority <= Authority::built_in;
}

Checked<> check_day(const State& state, const Instruction& instruction, const KnownMonth& month) {
  const Date expiry = month.terms().last_trading_day;
  if (expiry <= state.closed_through || expiry < state.today()) {
    const bool correction = !instruction.reason.empty() || !instruction.approved_by.empty();
    return refuse(month.rule(correction ? Topic::corrections : Topic::exercise),
                  fmt::format("final processing of {} began after its deadline on {}", month.terms().name, expiry),
                  "nothing can change it now", "time");
  }
  if (!is_early(state, instruction, month)) return {};
  if (!is_american(month)) {
    return refuse(month.rule(Topic::exercise),
                  fmt::format("the option is European, and may be exercised only on {}", expiry),
                  "give the notice on that day", "time");
  }
  if (state.today() == state.open_day()) return {};
  return refuse(month.rule(Topic::exercise),
                fmt::format("{} is not an open business day, so nothing can be exercised on it", state.today()),
                fmt::format("give the notice on {}", state.open_day()), "time");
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
  const Time deadline = instruction_deadline(state, instruction, *month);
  const bool in_doubt = now > deadline && may_be_in_time(*month, now);
  if (now > deadline && !in_doubt) {
    const auto reason = correction_reason(instruction, *month, now, deadline);
    if (!reason) return std::unexpected(reason.error());
    accepted.correction = *reason;
    accepted.approved_by = instruction.approved_by;
  }
  accepted.account = step.account(instruction.account);
  step.emit(accepted);
  if (in_doubt) {
    step.warn(
        now.date(), accepted.account,
        {rule,
         fmt::format("it came at {}, and the deadline was probably {}", now.time_of_day(), deadline.time_of_day()),
         "it is accepted, since that deadline is inferred from other grain options; ask your broker whether it was",
         "time"});
  }

  const Quantity held = std::max(step.house().positions.quantity(accepted.account, accepted.series), Quantity());
  if (instruction.quantity > held) {
    step.warn(now.date(), accepted.account,
              {rule,
               fmt::format("{} asks to {} {} of {} but is long {}", instruction.account, instruction.action,
                           instruction.quantity, accepted.series, held),
               is_early(state, instruction, *month) ? "it is accepted, and acts on the position at today's close"
                                                    : "it is accepted, and acts on the position at expiry",
               "quantity"});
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
  const bool early = is_american(*month) && notice.date && *notice.date < month->terms().last_trading_day;
  if (early && (*notice.date <= state.closed_through || *notice.date > state.open_day())) {
    return refuse(
        rule,
        fmt::format("the assignment is dated {}, and the next close is that of {}", *notice.date, state.open_day()),
        "give it on the day of the assignment", "date");
  }
  step.emit(AssignmentNoted{step.account(notice.account), month->series(notice.series), notice.quantity.abs(),
                            step.origin(), early});
  return {};
}

}  // namespace sheaf
