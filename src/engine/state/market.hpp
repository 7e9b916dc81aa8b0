// The market's part of the state: its books, its working orders, and where each product stands in its day.
#pragma once

#include <tsl/robin_map.h>

#include <array>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "engine/records/commands.hpp"
#include "engine/state/working_orders.hpp"
#include "matching/order_book.hpp"
#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// What a series has traded in this market on one trade date.
struct DayTrading {
  Date date;
  Quantity volume;
  Premium open;
  Premium high;
  Premium low;
  Premium last;

  SHEAF_FIELDS(date, volume, open, high, low, last)
};

/// The premiums at which a series may trade on one day (xx05), both included.
struct PremiumBand {
  Premium previous_settlement;
  Premium limit;

  Premium lowest() const { return previous_settlement - limit; }
  Premium highest() const { return previous_settlement + limit; }
};

/// What the rules ask of an order in a series that is taking orders.
struct Admission {
  Instrument series;        ///< under its one name
  std::size_t product = 0;  ///< in Rulebook::products
  MarketState state;
  Specification specification;
  OrderBookTerms terms;
  matching::Scale scale;
  std::optional<PremiumBand> band;
  bool has_closing_call = false;  ///< on this trade date
};

struct SeriesOrderBook {
  Instrument series;
  OrderBookTerms terms;
  Quantity top_bid;  ///< as matching::OrderBook::top
  Quantity top_offer;
  DayTrading day;
  std::optional<IndicativeOpening> indicative;
  SeriesClosed last_close;

  // Not stored.
  matching::OrderBook book;
  Admission admission;
  std::int64_t admission_epoch = 0;

  void note_top() {
    top_bid = book.top(Side::buy);
    top_offer = book.top(Side::sell);
  }
  void note_trade(Date date, Premium premium, Quantity lots);
  std::optional<PriceLevel> best(Side side) const;
  PriceLevel shown(const matching::Level& level) const;

  SHEAF_FIELDS(series, terms, top_bid, top_offer, day, indicative, last_close)
};

/// From `time`, by notice (Rule 701).
struct Halt {
  Time time;
  Code product;  ///< empty for all
  bool halted = true;

  SHEAF_FIELDS(time, product, halted)
};

/// A price level that the command in hand has changed.
struct TouchedLevel {
  Side side = Side::buy;
  Premium premium;
  Quote price;
};

struct Market {
  std::map<Code, MarketState> products;  ///< those whose market has started
  std::set<ProductMonth> ended;          ///< months that have stopped trading and are yet to expire
  std::vector<Halt> halts;               ///< in order of time
  std::vector<SeriesOrderBook> books;
  WorkingOrders orders;
  std::int64_t last_match = 0;
  std::set<std::int64_t> busted;  ///< matches

  // Not stored.
  tsl::robin_map<Instrument, OrderBookIndex, InstrumentHash> book_of;
  /// Rises with every event that could change what the rules ask of an order, and so dates what is remembered of them.
  std::int64_t epoch = 1;
  Time next_change;
  std::int64_t next_change_epoch = 0;
  std::vector<matching::Hit> hits;
  std::vector<TouchedLevel> touched;

  const SeriesOrderBook* find(const Instrument& series) const;
  /// A product's books, by month, then strike, then calls before puts.
  std::vector<OrderBookIndex> books_of(const Code& product) const;
  /// The working order as its book takes it.
  matching::Order for_book(OrderSlot slot, matching::Handling handling) const;
  /// Keeps a halt or a resumption, which cannot act before it is given.
  void note(const Notice& notice, Time given);
  /// Forgets a month that has expired.
  void forget(const ProductMonth& month);

  void change(const OrderAccepted& event);
  void change(const OrderReplaced& event);
  void change(const OrderFilled& event);
  void change(const OrderCancelled& event);
  void change(const MarketStateChanged& event);
  void change(const OrderBookOpened& event);
  void change(const MarketTraded& event);
  void change(const IndicativeOpeningChanged& event);
  void change(const SeriesClosed& event);
  void change(const DepthChanged& /*event*/) {}
  void change(const BestPricesChanged& /*event*/) {}

  SHEAF_FIELDS(products, ended, halts, books, orders, last_match, busted)
  /// Rebuilds every book from its orders.
  void reindex();
};

}  // namespace sheaf
