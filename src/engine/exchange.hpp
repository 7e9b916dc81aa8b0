// The deterministic core: commands in, events out. It has no clock, I/O or globals.
#pragma once

#include <cstdint>

#include "engine/state/event_taker.hpp"
#include "engine/state/state.hpp"

namespace sheaf {

class Exchange {
 public:
  Exchange(Rulebook rules, std::uint64_t seed) : Exchange(State(std::move(rules)), seed) {}
  Exchange(State state, std::uint64_t seed) : state_(std::move(state)), seed_(seed) {}

  /// Applies a command whole or refuses it whole, and adds what happened to `events`. The first command that has a
  /// date must follow an AdvanceClock. After an Overflow the exchange must be rebuilt from its events.
  Checked<> apply(const Command& command, const Origin& origin, Events& events, EventTaker* taker = nullptr);

  /// The event of a command that is refused now.
  Refused refusal_of(const Command& command, const Problem& problem) const;

  const State& state() const { return state_; }
  State take_state() && { return std::move(state_); }

  /// When CloseDay may come: once every exercise deadline of today has passed.
  Time earliest_close() const;

 private:
  State state_;
  std::uint64_t seed_;
};

}  // namespace sheaf
