// What the rules say of the market at one moment. Nothing here changes the state.
#pragma once

#include <optional>

#include "engine/state/state.hpp"

namespace sheaf {

/// By the hours (xx01.D), the halts, and the days already cleared.
MarketState market_state(const State& state, const Product& product, Time time);
/// The same for one month, which is `ended` once it has stopped for good (xx01.I).
MarketState market_state(const State& state, const MonthTerms& month, Time time);

/// Of the business day before `trade_date`: the Exchange's or, failing that, this market's own.
std::optional<Premium> previous_settlement(const State& state, const Instrument& series, Date trade_date);
/// Nothing where there is no limit, or no settlement for it to stand on (xx05).
std::optional<PremiumBand> premium_band(const State& state, const MonthTerms& month, const Instrument& series,
                                        Date trade_date);
OrderBookTerms order_book_terms(const Rulebook& rules, const MonthTerms& month, Date trade_date);

/// Refuses a series that is not listed, or not taking orders now.
Checked<Admission> admit(const State& state, const Instrument& series);

/// Why a reported trade's time is surprising for its venue, if it is.
std::optional<Refusal> outside_hours(const Rulebook& rules, const MonthTerms& month, const Trade& trade);

}  // namespace sheaf
