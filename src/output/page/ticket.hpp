// An order in words, before it is sent: traders have confused these spreads' direction before.
#pragma once

#include <optional>
#include <vector>

#include "engine/market/order_trial.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

/// What an order would do to one account, as the market stands.
struct TicketOutlook {
  Quote limit;
  Sentence fate;  ///< what would fill at once, and what would wait
  OrderStanding before;
  OrderStanding after;
  Sentence margin;                        ///< where the margin comes from, or why there is none
  std::vector<std::string> margin_notes;  ///< what a reader of that figure should know
  std::vector<Sentence> cautions;         ///< if there is any, the desk asks before it sends the order

  SHEAF_FIELDS(limit, fate, before, after, margin, margin_notes, cautions)
};

struct Ticket {
  std::string order;  ///< `Buy 10 Wheat-Corn July 2025 -30 calls`
  Sentence meaning;
  Sentence gains;
  Sentence cost;
  std::optional<Money> premium;  ///< positive when the account receives it; none without a price
  std::optional<TicketOutlook> outlook;

  SHEAF_FIELDS(order, meaning, gains, cost, premium, outlook)
};

/// For no account. Refuses a series, quantity or price that cannot be.
Checked<Ticket> ticket_of(const State& state, const Instrument& series, Side side, Quantity quantity,
                          std::optional<Quote> price);

/// With what the account holds, and the orders that this one would meet. The arguments are those of `try_order`.
Checked<Ticket> ticket_of(const State& state, AccountId account, const NewOrder& order,
                          const OrderState* replaced = nullptr);

}  // namespace sheaf::page
