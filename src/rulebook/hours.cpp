#include "rulebook/hours.hpp"

#include <algorithm>

namespace sheaf {

std::vector<TradingSession> sessions_of(const Product& product, const Calendar& calendar, Date trade_date,
                                        TradingPlace venue) {
  std::vector<TradingSession> sessions;
  if (!calendar.is_business_day(trade_date)) return sessions;
  const Terms& terms = product.terms.on(trade_date);
  for (const Hours& hours : venue == TradingPlace::electronic ? terms.electronic_hours : terms.floor_hours) {
    const Time open(hours.open > hours.close ? trade_date - 1 : trade_date, hours.open);
    const Time close(trade_date,
                     calendar.closes_early(trade_date) ? std::min(hours.close, terms.early_close) : hours.close);
    if (open < close)
      sessions.push_back({open.plus_milliseconds(-std::int64_t{60'000} * terms.pre_open_minutes), open, close});
  }
  std::ranges::sort(sessions, {}, &TradingSession::open);
  return sessions;
}

Time end_of_trading(const Rulebook& rules, const MonthTerms& month) {
  const Product& product = *rules.product(month.name.product);
  const Date last_day = month.last_trading_day;
  // Sheaf keeps no hours for the other options, so one of them has the whole day.
  if (!product.is_listed()) return Time(last_day, TimeOfDay::at(23, 59, 59));
  const Terms& terms = product.terms.on(last_day);
  // Once the pits have shut, the electronic close serves for all.
  const TradingPlace venue = terms.floor_hours.empty() ? TradingPlace::electronic : terms.trading_ends;
  const std::vector<TradingSession> sessions = sessions_of(product, rules.calendar(), last_day, venue);
  const Time close = sessions.empty() ? Time(last_day) : sessions.back().close;
  return terms.expiring_stop ? std::min(close, Time(last_day, *terms.expiring_stop)) : close;
}

std::string to_string(const std::vector<TradingSession>& sessions) {
  std::vector<std::string> stretches;
  stretches.reserve(sessions.size());
  for (const TradingSession& session : sessions)
    stretches.push_back(fmt::format("{}-{}", session.open.time_of_day(), session.close.time_of_day()));
  return stretches.empty() ? "none" : fmt::format("{}", fmt::join(stretches, " and "));
}

}  // namespace sheaf
