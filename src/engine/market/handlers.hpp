// What the market does with each command, and as the day passes, by the file that does it.
#pragma once

#include "engine/state/step.hpp"

namespace sheaf {

// orders.cpp
Checked<> handle(Step& step, const NewOrder& order);
Checked<> handle(Step& step, const ReplaceOrder& change);
Checked<> handle(Step& step, const CancelOrder& cancel);
Checked<> handle(Step& step, const CancelAll& cancel);

// bust.cpp
Checked<> handle(Step& step, const BustFill& bust);

// trading_day.cpp
Checked<> handle(Step& step, const StartMarket& command);
void start_market(Step& step, const Code& id);
/// Does all that falls after the clock's time and by `until`, which is no later than midnight.
void run_market_until(Step& step, Time until);
/// Brings the market, or one book, into line with the rules and prices now in force.
void conform_market(Step& step);
void conform_market(Step& step, const Instrument& series);
void close_market(Step& step, Date date);

// daily_settlement.cpp
/// From the day's trades and closing prices, where there were any.
void settle_from_market(Step& step, const SeriesOrderBook& book);
/// The product's other series, once the day's prices are in.
void settle_quiet_series(Step& step, const Code& product, Date date);
/// Gives the product's series the last settlements that they would have had in a market started on the first day.
void settle_days_before_start(Step& step, const Code& product);

}  // namespace sheaf
