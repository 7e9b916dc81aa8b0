// What an order would do to its account, found without changing anything. It copies one order book and no more, so a
// venue can ask it between commands.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/margin/requirement.hpp"
#include "engine/state/state.hpp"

namespace sheaf {

/// An account before an order or after it. Its other working orders are not counted.
struct OrderStanding {
  Quantity position;  ///< in the order's series
  Money cash;
  std::optional<Money> initial;  ///< none where margin cannot be worked out
  std::optional<Money> excess;   ///< of equity over that; none too where the account has had no deposit

  SHEAF_FIELDS(position, cash, initial, excess)
};

struct LotsAtPrice {
  Quote price;
  Quantity lots;
};

struct OrderTrial {
  Instrument series;  ///< under its one name
  Quote limit;        ///< for a market order, the best price on the other side
  Premium premium;    ///< the same, for one contract

  // These four add up to the order's lots.
  std::vector<LotsAtPrice> fills;  ///< at once and with other accounts, best first
  Quantity with_itself;            ///< against the account's own orders, which moves neither its position nor its cash
  Quantity waiting;
  Quantity cancelled;

  Money worth;  ///< of the fills, and of what waits at its limit, without a sign
  OrderStanding before;
  OrderStanding after;  ///< once what waits has filled too
  std::optional<MarginSource> margin_source;
  std::vector<std::string> margin_notes;
};

/// With `replaced`, the order stands for what that working order would become, and its quantity for the lots still to
/// fill. Refuses as the market would, but for position limits, which only sending it tests.
Checked<OrderTrial> try_order(const State& state, AccountId account, const NewOrder& order,
                              const OrderState* replaced = nullptr);

/// The order's limit for one contract, if it passes the market's checks of its kind, price, size, cash and margin.
/// It is in orders.cpp, beside them.
Checked<Premium> foresee_limit(const State& state, const Admission& admission, AccountId account, const NewOrder& order,
                               const OrderState* replaced);

}  // namespace sheaf
