// The handling of one command. Inside the exchange only.
#pragma once

#include "exchange/state.hpp"

namespace sheaf {

// state.cpp: what `evolve` does with these two.
void evolve_directly(State& state, const Traded& event);
void evolve_directly(State& state, const CashMoved& event);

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

  /// The same for the events of every trade, made in place and with no dispatch.
  template <class Happened, class... Fields>
  void emit_in_place(Fields&&... fields) {
    evolve_directly(state_, *std::get_if<Happened>(
                                &events_.emplace_back(std::in_place_type<Happened>, std::forward<Fields>(fields)...)));
  }

  /// For the Matcher, which has made the event's change in `market()` already.
  template <class Happened, class... Fields>
  void record(const Fields&... fields) {
    events_.emplace_back(std::in_place_type<Happened>, fields...);
  }
  Market& market() { return state_.market; }
  Allowances& allowances() { return state_.allowances; }

  /// About the command in hand.
  void warn(Date date, std::optional<AccountId> account, Refusal what) {
    emit(Warned{date, account, {origin_, std::move(what)}});
  }

  /// Opens the account if this is its first use.
  AccountId account(const std::string& name);

  void pay(Date date, AccountId to, AccountId from, CashKind kind, const Instrument& instrument, Money amount) {
    if (!amount.is_zero()) emit_in_place<CashMoved>(date, to, from, kind, instrument, amount);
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
/// A trade that has passed every check, as Traded will tell of it. It refers to what it would be slow to copy twice.
struct CheckedTrade {
  Date date;
  AccountId account;
  const Instrument& instrument;
  Quantity quantity;
  Quote price;
  Money worth;
  std::string_view id;
};
void clear_trade(Step& step, const CheckedTrade& trade, Money fee = {});

// settlements.cpp
Checked<> handle(Step& step, const Settlement& settlement);
Checked<> handle(Step& step, const OptionSettlement& settlement);
Checked<> handle(Step& step, const SpreadTrade& trade);

// assumptions.cpp
Checked<> handle(Step& step, const Assume& given);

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

// orders.cpp
Checked<> handle(Step& step, const NewOrder& order);
Checked<> handle(Step& step, const ReplaceOrder& change);
Checked<> handle(Step& step, const CancelOrder& cancel);
Checked<> handle(Step& step, const CancelAll& cancel);

// position_limits.cpp
Checked<> handle(Step& step, const Ownership& stake);
Checked<> handle(Step& step, const Exemption& exemption);
Checked<> handle(Step& step, const OtherHolding& holding);
/// A standard or calendar spread option, which Sheaf does not clear.
Checked<> count_uncleared(Step& step, Date date, const std::string& account, const Instrument& series,
                          Quantity quantity);
/// Refuses `more` lots that, with the account's working orders, would breach a limit if they filled (xx01.F).
Checked<> check_position_limits(Step& step, const std::string& name, std::optional<AccountId> account,
                                const Admission& admission, Side side, Quantity more);

// trading_day.cpp
Checked<> handle(Step& step, const StartMarket& command);
void start_market(Step& step, const Code& id);
/// Does all that falls after the clock's time and by `until`, which is no later than midnight.
void run_market_until(Step& step, Time until);
/// Brings the market, or one book, into line with the rules and prices now in force.
void conform_market(Step& step);
void conform_market(Step& step, const Instrument& series);
void close_market(Step& step, Date date);

// daily_settlement.cpp
/// From the day's trades and closing prices, where there were any.
void settle_from_market(Step& step, const SeriesBook& book);
/// The product's other series, once the day's prices are in.
void settle_quiet_series(Step& step, const Code& product, Date date);

// final_processing.cpp
void expire_months(Step& step, Date date);

// futures.cpp
void warn_of_delivery(Step& step, Date date);
void mark_futures(Step& step, Date date);

}  // namespace sheaf
