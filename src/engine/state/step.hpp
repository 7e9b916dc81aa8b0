// The handling of one command. Inside the engine only.
#pragma once

#include "engine/state/event_taker.hpp"
#include "engine/state/state.hpp"

namespace sheaf {

// state.cpp: what `evolve` does with these two.
void evolve_directly(State& state, const Traded& event);
void evolve_directly(State& state, const CashMoved& event);

/// A handler is a run of guard clauses and then its events: it emits nothing until it is sure not to refuse.
class Step {
 public:
  Step(State& state, const Origin& origin, Events& events, std::uint64_t seed, EventTaker* taker = nullptr)
      : state_(state), origin_(origin), events_(events), seed_(seed), taker_(taker) {}

  const State& state() const { return state_; }
  const Rulebook& rules() const { return state_.rules; }
  const Calendar& calendar() const { return state_.rules.calendar(); }
  const ClearingHouse& house() const { return state_.house; }
  const Origin& origin() const { return origin_; }
  std::uint64_t seed() const { return seed_; }

  /// The event takes effect at once. Those of every trade are made in place and skip the dispatch, which is a quarter
  /// of an order's time.
  template <class Happened, class... Fields>
  void emit(std::in_place_type_t<Happened> type, Fields&&... fields) {
    Event& event = events_.emplace_back(type, std::forward<Fields>(fields)...);
    if constexpr (requires(const Happened& happened) { evolve_directly(state_, happened); }) {
      evolve_directly(state_, *std::get_if<Happened>(&event));
    } else {
      evolve(state_, event);
    }
  }
  template <class Happened>
  void emit(Happened happened) {
    emit(std::in_place_type<Happened>, std::move(happened));
  }

  /// For the Matcher alone, which has made the event's change in `market()` already.
  template <class Happened, class... Fields>
  void record(const Fields&... fields) {
    events_.emplace_back(std::in_place_type<Happened>, fields...);
  }
  Market& market() { return state_.market; }
  Allowances& allowances() { return state_.allowances; }

  /// Between the parts of a long job, so that a large expiry's events need not all be held at once.
  void hand_over() {
    if (taker_ != nullptr) taker_->take(events_);
  }

  /// About the command in hand.
  void warn(Date date, std::optional<AccountId> account, Refusal what) {
    emit(Warned{date, account, {origin_, std::move(what)}});
  }

  /// Opens the account if this is its first use.
  AccountId account(const std::string& name);

  void pay(Date date, AccountId to, AccountId from, CashKind kind, const Instrument& instrument, Money amount) {
    if (!amount.is_zero()) emit(std::in_place_type<CashMoved>, date, to, from, kind, instrument, amount);
  }

 private:
  State& state_;
  const Origin& origin_;
  Events& events_;
  std::uint64_t seed_;
  EventTaker* taker_;
};

}  // namespace sheaf
