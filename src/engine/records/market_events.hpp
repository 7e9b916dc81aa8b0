// What happened in the market. An event about an order is private to its account; the rest are market data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "clearing/accounts.hpp"
#include "engine/records/order_commands.hpp"

namespace sheaf {

/// An order as it stands after the event that carries it.
struct OrderState {
  std::int64_t id = 0;  ///< the exchange's own, counting from 1; a replace keeps it
  std::string client_id;
  AccountId account{};
  Side side = Side::buy;
  TimeInForce time_in_force = TimeInForce::day;
  SelfMatch self_match = SelfMatch::allow;
  Instrument series;
  Quote price;
  Premium premium;  ///< the same limit, per contract
  Quantity quantity;
  Quantity filled;
  Quantity leaves;     ///< still working; zero once the order is done
  Money filled_worth;  ///< the premium of all its fills, without a sign
  std::int64_t channel = 0;
  SHEAF_FIELDS(id, client_id, account, side, time_in_force, self_match, series, price, premium, quantity, filled,
               leaves, filled_worth, channel)
};

/// Comes before the order's fills.
struct OrderAccepted {
  Time time;
  OrderState order;
  Quantity resting;  ///< what stands in the book once those fills are made
  SHEAF_RECORD("order-accepted", time, order, resting)
};

struct OrderReplaced {
  Time time;
  OrderState order;
  Quantity resting;
  std::string previous_client_id;
  SHEAF_RECORD("order-replaced", time, order, resting, previous_client_id)
};

enum class FillRole : std::uint8_t { incoming, resting, opening_auction, closing_call };
constexpr auto names_of(FillRole) { return std::array{"incoming", "resting", "opening-auction", "closing-call"}; }

/// One side of a match. Its Traded and its premium follow.
struct OrderFilled {
  Time time;
  Date date;  ///< the trade date
  OrderState order;
  std::int64_t match = 0;  ///< shared by the two sides, counting from 1
  Quantity quantity;
  Quote price;
  Premium premium;
  FillRole role = FillRole::incoming;
  SHEAF_RECORD("order-filled", time, date, order, match, quantity, price, premium, role)
};

enum class CancelReason : std::uint8_t {
  requested,
  unfilled,  ///< what a fill-and-kill or fill-or-kill order could not fill
  self_match,
  day_ended,
  month_ended,
  premium_limit,  ///< the limit moved, and the order would have traded past it (xx05)
  terms_changed,  ///< its price is no longer one of the month's (xx01.J)
};
constexpr auto names_of(CancelReason) {
  return std::array{"requested",   "unfilled",      "self-match",   "day-ended",
                    "month-ended", "premium-limit", "terms-changed"};
}

struct OrderCancelled {
  Time time;
  OrderState order;
  Quantity quantity;  ///< the lots cancelled
  CancelReason reason = CancelReason::requested;
  SHEAF_RECORD("order-cancelled", time, order, quantity, reason)
};

/// Only an expiring month is ever in the last two.
enum class MarketPhase : std::uint8_t { closed, pre_open, open, halted, closing_call, ended };
constexpr auto names_of(MarketPhase) {
  return std::array{"closed", "pre-open", "open", "halted", "closing-call", "ended"};
}

struct MarketState {
  MarketPhase phase = MarketPhase::closed;
  Date trade_date;  ///< after a day's last close, the next

  bool operator==(const MarketState&) const = default;
  SHEAF_FIELDS(phase, trade_date)
};

/// All the months and strikes of a product open and close together (xx01.D), but for one that expires.
struct MarketStateChanged {
  Time time;
  Code product;
  std::optional<OptionMonth> month;
  MarketState state;
  SHEAF_RECORD("market-state-changed", time, product, month, state)
};

/// How a series' book works.
struct OrderBookTerms {
  matching::Allocation allocation;
  Premium tick;
  Premium highest_cabinet;
  std::int64_t bushels = 0;

  /// The market's products are quoted in cents per bushel.
  Money point_value() const { return Money(bushels); }

  bool operator==(const OrderBookTerms&) const = default;
  static constexpr std::string_view kPublicName = "BookTerms";
  SHEAF_FIELDS(allocation, tick, highest_cabinet, bushels)
};

/// Before a series' first order, and whenever the rules change its terms.
struct OrderBookOpened {
  Instrument series;
  OrderBookTerms terms;
  static constexpr std::string_view kPublicName = "BookOpened";
  SHEAF_RECORD("book-opened", series, terms)
};

struct PriceLevel {
  Quote price;
  Quantity quantity;
  std::int64_t orders = 0;

  bool operator==(const PriceLevel&) const = default;
  SHEAF_FIELDS(price, quantity, orders)
};

/// What now rests at one price; a quantity of zero removes the level.
struct DepthChanged {
  Time time;
  Instrument series;
  Side side = Side::buy;
  PriceLevel level;
  SHEAF_RECORD("depth-changed", time, series, side, level)
};

/// After the DepthChanged events that caused it.
struct BestPricesChanged {
  Time time;
  Instrument series;
  std::optional<PriceLevel> bid;
  std::optional<PriceLevel> offer;
  SHEAF_RECORD("best-prices-changed", time, series, bid, offer)
};

/// All that one incoming order, or one auction, traded at one price.
struct MarketTraded {
  Time time;
  Date date;
  Instrument series;
  Quote price;
  Premium premium;
  Quantity quantity;
  std::optional<Side> aggressor;  ///< none in an auction
  Quantity volume;                ///< of the trade date so far
  SHEAF_RECORD("market-traded", time, date, series, price, premium, quantity, aggressor, volume)
};

struct IndicativeOpening {
  Quote price;
  Quantity quantity;
  Quantity surplus;  ///< unmatched at that price: positive for buyers

  bool operator==(const IndicativeOpening&) const = default;
  SHEAF_FIELDS(price, quantity, surplus)
};

/// What the auction would do now; nothing once the book no longer crosses.
struct IndicativeOpeningChanged {
  Time time;
  Instrument series;
  std::optional<IndicativeOpening> opening;
  SHEAF_RECORD("indicative-opening-changed", time, series, opening)
};

/// A series' figures at the end of a trade date, before its day orders are cancelled.
struct SeriesClosed {
  Date date;
  Instrument series;
  Quantity volume;
  Quantity open_interest;
  std::optional<PriceLevel> bid;
  std::optional<PriceLevel> offer;
  SHEAF_RECORD("series-closed", date, series, volume, open_interest, bid, offer)
};

}  // namespace sheaf
