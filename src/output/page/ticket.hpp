// An order in words, before it is sent: traders have confused these spreads' direction before.
#pragma once

#include <optional>

#include "engine/state/state.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

struct Ticket {
  std::string order;  ///< `Buy 10 Wheat-Corn July 2025 -30 calls`
  Sentence meaning;
  Sentence gains;
  Sentence cost;
  std::optional<Money> premium;  ///< positive when the account receives it; none without a price

  SHEAF_FIELDS(order, meaning, gains, cost, premium)
};

/// Refuses a series, quantity or price that cannot be. Only sending the order tells whether the market takes it.
Checked<Ticket> ticket_of(const State& state, const Instrument& series, Side side, Quantity quantity,
                          std::optional<Quote> price);

}  // namespace sheaf::page
