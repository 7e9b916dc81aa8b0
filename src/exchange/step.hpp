// The handling of one command. Inside the exchange only.
#pragma once

#include "exchange/state.hpp"

namespace sheaf {

/// A handler is a run of guard clauses and then its events: it emits nothing until it is sure not to refuse.
class Step {
 public:
  Step(State& state, const Origin& origin, Events& events, std::uint64_t seed)
      : state_(state), origin_(origin), events_(events), seed_(seed) {}

  const State& state() const { return state_; }
  const Rulebook& rules() const { return state_.rules; }
  const Calendar& calendar() const { return state_.rules.calendar(); }
  const ClearingHouse& house() const { return state_.house; }
  const Origin& origin() const { return origin_; }
  std::uint64_t seed() const { return seed_; }

  /// The event takes effect at once.
  template <class Happened>
  void emit(Happened happened) {
    evolve(state_, events_.emplace_back(std::move(happened)));
  }

  /// About the command in hand.
  void warn(Date date, std::optional<AccountId> account, Refusal what) {
    emit(Warned{date, account, {origin_, std::move(what)}});
  }

  /// Opens the account if this is its first use.
  AccountId account(const std::string& name);

  void pay(Date date, AccountId to, AccountId from, CashKind kind, const Instrument& instrument, Money amount) {
    if (!amount.is_zero()) emit(CashMoved{date, to, from, kind, instrument, amount});
  }

 private:
  State& state_;
  const Origin& origin_;
  Events& events_;
  std::uint64_t seed_;
};

// clock.cpp
Checked<> handle(Step& step, const AdvanceClock& command);
Checked<> handle(Step& step, const CloseDay& command);
Time earliest_close(const State& state);

// funds.cpp
Checked<> handle(Step& step, const OpenAccount& command);
Checked<> handle(Step& step, const Deposit& deposit);

// trades.cpp
Checked<> handle(Step& step, const Trade& trade);
Checked<> handle(Step& step, const CarryIn& carried);
/// Books a trade that has passed every check. `worth` is its price times its signed quantity.
void clear_trade(Step& step, Traded traded, Money fee = {});

// settlements.cpp
Checked<> handle(Step& step, const Settlement& settlement);
Checked<> handle(Step& step, const OptionSettlement& settlement);
Checked<> handle(Step& step, const SpreadTrade& trade);

// instructions.cpp
Checked<> handle(Step& step, const Instruction& instruction);
Checked<> handle(Step& step, const AssignmentNotice& notice);

// notices.cpp
Checked<> handle(Step& step, const Notice& notice);
/// Brings the live months into line with closed days and with the government orders now in force.
void conform_months(Step& step);

// listing.cpp
/// Lists the months and strikes that `date`'s prices call for, from the next business day. Doing it twice is harmless.
void list_for_next_day(Step& step, Date date);
void list_on_demand(Step& step, const MonthTerms& month, std::optional<Strike> strike, ListedStrike listing);

// final_processing.cpp
void expire_months(Step& step, Date date);

// futures.cpp
void warn_of_delivery(Step& step, Date date);
void mark_futures(Step& step, Date date);

}  // namespace sheaf
