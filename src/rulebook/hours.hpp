// When a product trades (xx01.D), and when an expiring month stops (xx01.I).
#pragma once

#include <string>
#include <vector>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// Orders rest from `pre_open`, and match from `open` until just before `close`.
struct TradingSession {
  Time pre_open;
  Time open;
  Time close;
};

/// A trade date's sessions, in order; the first may begin the evening before. None on a closed day.
std::vector<TradingSession> sessions_of(const Product& product, const Calendar& calendar, Date trade_date,
                                        TradingPlace venue);

/// The moment of its last trading day at which a month stops.
Time end_of_trading(const Rulebook& rules, const MonthTerms& month);

/// `19:00-07:45 and 08:30-13:20`
std::string to_string(const std::vector<TradingSession>& sessions);

}  // namespace sheaf
