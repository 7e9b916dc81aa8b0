// The parts of the page that are about one option month: its spread over time, and its chain.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "analytics/valuation/chain.hpp"
#include "output/page/view.hpp"
#include "output/page/words.hpp"

namespace sheaf::page {

// A model's price in cents, for showing in decimals and in eighths.
Quote to_thousandth(double price);
/// Nothing for what the Exchange quotes in decimals, such as meal.
std::optional<Price> to_eighth(const View& view, const Instrument& instrument, double price);

struct SpreadDay {
  Date date;
  Price leg1;
  Price leg2;
  Price spread;

  SHEAF_FIELDS(date, leg1, leg2, spread)
};

/// Each day of the month's life on which both legs settled.
std::vector<SpreadDay> spread_days(const View& view, const MonthTerms& month);

struct StrikeLine {
  Strike strike;
  Date listed_on;
  ListingReason reason = ListingReason::opening;

  SHEAF_FIELDS(strike, listed_on, reason)
};

struct TradeShown {
  Date date;
  std::string account;
  Instrument instrument;
  Quantity quantity;
  std::optional<Quote> price;
  bool carried_in = false;

  SHEAF_FIELDS(date, account, instrument, quantity, price, carried_in)
};

TradeShown trade_shown(const View& view, const TradeLine& trade);

/// The latest trades of each month in the reader's accounts, found in one pass.
using TradesByMonth = std::map<ProductMonth, Listing<const TradeLine*>>;
TradesByMonth trades_by_month(const View& view);

struct SpreadHistory {
  MonthTerms terms;
  std::string leg1_title;
  std::string leg2_title;
  Sentence standing;
  Sentence ladder;
  std::string ladder_rule;
  std::vector<SpreadDay> days;
  std::vector<StrikeLine> strikes;
  Listing<TradeShown> trades;

  SHEAF_FIELDS(terms, leg1_title, leg2_title, standing, ladder, ladder_rule, days, strikes, trades)
};

SpreadHistory spread_history(const View& view, const ListedMonth& month, const TradesByMonth& trades);

struct SeriesHeld {
  Right right = Right::call;
  Strike strike;
  Quantity quantity;

  SHEAF_FIELDS(right, strike, quantity)
};

struct ChainHolder {
  std::string account;
  std::vector<SeriesHeld> held;

  SHEAF_FIELDS(account, held)
};

/// One side of a row of the chain.
struct ChainSide {
  Instrument series;
  MarkSource source = MarkSource::none;
  std::optional<Quote> mark;  ///< a model's is rounded to a thousandth of a cent
  std::optional<Price> tick;  ///< the same, to the nearest eighth
  bool in_the_money = false;
  bool modelled = false;  ///< it has the Greeks that follow
  double delta1 = 0;
  double delta2 = 0;
  double gamma = 0;
  double vega = 0;
  double theta = 0;
  Quantity open_interest;
  Quantity longs;  ///< of the reader's accounts; both are positive
  Quantity shorts;

  SHEAF_FIELDS(series, source, mark, tick, in_the_money, modelled, delta1, delta2, gamma, vega, theta, open_interest,
               longs, shorts)
};

struct ChainLine {
  Strike strike;
  ChainSide call;
  ChainSide put;

  SHEAF_FIELDS(strike, call, put)
};

struct MonthChain {
  Contract leg1;
  Contract leg2;
  std::optional<Price> leg1_price;
  std::optional<Price> leg2_price;
  std::optional<Price> spread;
  std::optional<Date> priced_on;
  Sentence standing;
  Sentence ends;
  Sentence call_is;
  Sentence put_is;
  std::vector<ChainLine> lines;
  std::vector<ChainHolder> holders;  ///< none where there are too many to choose among

  SHEAF_FIELDS(leg1, leg2, leg1_price, leg2_price, spread, priced_on, standing, ends, call_is, put_is, lines, holders)
};

/// That of an expired month is as it ended, with the positions that were then held.
MonthChain month_chain(const View& view, const ListedMonth& month);

}  // namespace sheaf::page
