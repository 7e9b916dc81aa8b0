// What the edges may ask about the market.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/state/state.hpp"

namespace sheaf {

/// One series now. The day's figures are those of its latest trade date to have opened.
struct SeriesMarket {
  Instrument series;
  MarketState state;
  std::vector<PriceLevel> bids;  ///< best first
  std::vector<PriceLevel> offers;
  std::optional<IndicativeOpening> indicative;
  std::optional<Quote> open;
  std::optional<Quote> high;
  std::optional<Quote> low;
  std::optional<Quote> last;
  Quantity volume;
  Quantity open_interest;
  std::optional<Quote> previous_settlement;
  bool settlement_is_ours = false;
  std::optional<Quote> lowest_allowed;  ///< by the premium limit (xx05), where it binds
  std::optional<Quote> highest_allowed;

  SHEAF_FIELDS(series, state, bids, offers, indicative, open, high, low, last, volume, open_interest,
               previous_settlement, settlement_is_ours, lowest_allowed, highest_allowed)
};

/// Refuses a series that cannot exist. One that has had no order has an empty book.
Checked<SeriesMarket> series_market(const State& state, const Instrument& series, std::size_t levels = 10);

/// When today's last session closes, of the markets that have started; the clock's time if that has passed.
Time end_of_market_day(const State& state);

/// Null unless it is working. The pointer lasts until the next command.
const OrderState* find_order(const State& state, const std::string& account, const std::string& client_id);

/// Null unless the event is of an order.
const OrderState* order_of(const Event& event);

/// Of one account or of all, by id.
std::vector<OrderState> working_orders(const State& state, std::optional<AccountId> account = std::nullopt);

}  // namespace sheaf
