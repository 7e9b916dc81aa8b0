// What the reports remember of the market.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "engine/records/events.hpp"

namespace sheaf {

/// An order as it last stood.
struct OrderLine {
  Time entered;
  OrderState order;
  std::optional<CancelReason> cancelled;
};

struct FillLine {
  Time time;
  Date date;
  FillRole role = FillRole::incoming;
  std::int64_t order = 0;  ///< the exchange's id
  std::int64_t match = 0;
  Quantity quantity;
  Quote price;
  bool busted = false;
};

/// One series on one trade date.
struct SeriesDay {
  struct Print {
    Premium premium;
    Quote price;
  };

  Print open;
  Print high;
  Print low;
  Print last;
  Quantity volume;
  std::optional<SeriesClosed> close;
};

enum class MarketDatum : std::uint8_t { state, depth, best, trade, indicative };
constexpr auto names_of(MarketDatum) { return std::array{"state", "depth", "best", "trade", "indicative"}; }

struct MarketDataLine {
  Time time;
  Instrument series;  ///< for a state, the product and perhaps a month
  MarketDatum kind = MarketDatum::state;
  MarketPhase phase = MarketPhase::closed;
  std::optional<Side> side;
  std::optional<PriceLevel> level;
};

class MarketHistory {
 public:
  void observe(const Event& event);

  const OrderLine& order(std::int64_t id) const { return orders.at(static_cast<std::size_t>(id - 1)); }

  std::deque<OrderLine> orders;  ///< by id
  std::deque<FillLine> fills;
  std::map<std::pair<Date, Instrument>, SeriesDay> days;
  std::deque<MarketDataLine> data;

 private:
  void note_trade(const MarketTraded& traded);
  void note_best(const BestPricesChanged& best);
  void note_indicative(const IndicativeOpeningChanged& changed);

  std::map<std::pair<Instrument, Side>, std::optional<PriceLevel>> best_;
};

}  // namespace sheaf
