#include "engine/state/market_rules.hpp"

#include <algorithm>

#include "engine/state/guards.hpp"
#include "rulebook/hours.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

bool is_halted(const Market& market, const Code& product, Time time) {
  const auto later = std::ranges::upper_bound(market.halts, time, {}, &Halt::time);
  const auto last = std::find_if(std::make_reverse_iterator(later), market.halts.rend(),
                                 [&](const Halt& halt) { return halt.product.empty() || halt.product == product; });
  return last != market.halts.rend() && last->halted;
}

Checked<> check_phase(const State& state, const KnownMonth& month, MarketState now) {
  const Product& product = *month.product;
  const Time time = *state.clock;
  if (now.phase == MarketPhase::ended) {
    const Time end = std::min(time, end_of_trading(state.rules, month.terms()));
    return refuse(month.rule(Topic::termination),
                  fmt::format("trading in {} ended at {} on {}", month.terms().name, end.time_of_day(), end.date()),
                  "check the time and the month", "month");
  }
  if (now.phase == MarketPhase::halted) {
    return refuse(month.rule(Topic::emergencies), fmt::format("the Exchange has halted {} under Rule 701", product.id),
                  "orders may be cancelled; send others once it resumes", "time");
  }
  if (now.phase != MarketPhase::closed) return {};
  const std::vector<TradingSession> sessions =
      sessions_of(product, state.rules.calendar(), now.trade_date, TradingPlace::electronic);
  const auto next =
      std::ranges::find_if(sessions, [&](const TradingSession& session) { return session.pre_open > time; });
  return refuse(
      month.rule(Topic::hours),
      fmt::format("{} is closed at {} on {}, a {}", product.id, time.time_of_day(), time.date(), time.date().weekday()),
      next == sessions.end()
          ? fmt::format("it has no electronic hours on {}", now.trade_date)
          : fmt::format("it takes orders from {} on {}, and opens at {}", next->pre_open.time_of_day(),
                        next->pre_open.date(), next->open.time_of_day()),
      "time");
}

Checked<> check_listed(const KnownMonth& month, Strike strike, Date date) {
  const ProductMonth& name = month.terms().name;
  if (month.listed == nullptr || month.listed->strikes.empty() || date < month.terms().first_trading_day) {
    return refuse(
        month.rule(Topic::months), fmt::format("{} is not listed on {}", name, date),
        "a scheduled month is listed the day after both legs first settle, and any other by a list-month notice",
        "month");
  }
  if (month.listed->lists(strike, date)) return {};
  return refuse(month.rule(Topic::strikes), fmt::format("strike {} of {} is not listed on {}", strike, name, date),
                "check the strike and its sign, or list it by a list-strike notice", "strike");
}

/// A reported trade may bear the very time of the close.
bool within_sessions(const std::vector<TradingSession>& sessions, Time time) {
  return std::ranges::any_of(
      sessions, [&](const TradingSession& session) { return session.open <= time && time <= session.close; });
}

}  // namespace

MarketState market_state(const State& state, const Product& product, Time time) {
  const Calendar& calendar = state.rules.calendar();
  MarketState now{MarketPhase::closed, calendar.on_or_after(std::max(time.date(), state.closed_through + 1))};
  std::vector<TradingSession> sessions = sessions_of(product, calendar, now.trade_date, TradingPlace::electronic);
  if (!sessions.empty() && time >= sessions.back().close) {
    now.trade_date = calendar.next_business_day(now.trade_date);
    sessions = sessions_of(product, calendar, now.trade_date, TradingPlace::electronic);
  }
  const auto session = std::ranges::find_if(sessions, [&](const TradingSession& each) { return time < each.close; });
  if (session == sessions.end() || time < session->pre_open) return now;
  now.phase = time < session->open ? MarketPhase::pre_open : MarketPhase::open;
  if (is_halted(state.market, product.id, time)) now.phase = MarketPhase::halted;
  return now;
}

MarketState market_state(const State& state, const MonthTerms& month, Time time) {
  const MarketState now = market_state(state, *state.rules.product(month.name.product), time);
  const Date last_day = month.last_trading_day;
  const bool ended =
      now.trade_date > last_day || (now.trade_date == last_day && time >= end_of_trading(state.rules, month));
  return ended ? MarketState{MarketPhase::ended, last_day} : now;
}

std::optional<Premium> previous_settlement(const State& state, const Instrument& series, Date trade_date) {
  const OptionPrice* price =
      state.house.prices.settlement(series, state.rules.calendar().previous_business_day(trade_date));
  return price == nullptr ? std::nullopt : std::optional(price->premium);
}

std::optional<PremiumBand> premium_band(const State& state, const MonthTerms& month, const Instrument& series,
                                        Date trade_date) {
  const auto limit = premium_limit(state.rules, month, trade_date);
  const auto previous = limit ? previous_settlement(state, series, trade_date) : std::nullopt;
  return previous ? std::optional(PremiumBand{*previous, *limit}) : std::nullopt;
}

OrderBookTerms order_book_terms(const Rulebook& rules, const MonthTerms& month, Date trade_date) {
  const Terms& terms = rules.product(month.name.product)->terms.on(trade_date);
  const Specification& specification = month.specification;
  return {terms.algorithm == Algorithm::fifo ? matching::Allocation::fifo()
                                             : matching::Allocation{true, terms.top_minimum, terms.top_maximum},
          premium_of(specification.tick, specification.point_value()), Premium(specification.highest_cabinet.units()),
          specification.point_value().units()};
}

[[gnu::noinline]] Checked<Admission> admit(const State& state, const Instrument& series) {
  if (const auto set = check_clock(state); !set) return std::unexpected(set.error());
  if (!series.is_option() && state.rules.future(series.product) != nullptr) {
    return refuse("", fmt::format("{} is a future, and only the spread options trade here", series),
                  "book it as a trade", "product");
  }
  if (const Product* product = state.rules.find_product(series.product.text());
      product != nullptr && !product->is_listed())
    return std::unexpected(state.rules.listed(series.product.text()).error());
  const auto month = known_series(state, series, state.rules.calendar().on_or_after(state.today()));
  if (!month) return std::unexpected(month.error());
  const MonthTerms& terms = month->terms();
  const MarketState now = market_state(state, terms, *state.clock);
  if (const auto taking = check_phase(state, *month, now); !taking) return std::unexpected(taking.error());
  if (const auto listed = check_listed(*month, series.strike, now.trade_date); !listed)
    return std::unexpected(listed.error());

  const OrderBookTerms book = order_book_terms(state.rules, terms, now.trade_date);
  return Admission{.series = month->series(series),
                   .product = static_cast<std::size_t>(month->product - state.rules.products().data()),
                   .state = now,
                   .specification = terms.specification,
                   .terms = book,
                   .scale = matching::Scale(book.tick, book.highest_cabinet),
                   .band = premium_band(state, terms, month->series(series), now.trade_date),
                   .has_closing_call = now.trade_date == terms.last_trading_day &&
                                       month->product->terms.on(now.trade_date).closing_call};
}

std::optional<Refusal> outside_hours(const Rulebook& rules, const MonthTerms& month, const Trade& trade) {
  if (!trade.time || !trade.venue) return std::nullopt;
  const Product& product = *rules.product(month.name.product);
  const std::vector<TradingSession> sessions = sessions_of(product, rules.calendar(), trade.date, *trade.venue);
  // A bare time in the evening is on the eve of the trade date.
  const bool on_eve = !sessions.empty() && Time(trade.date - 1, *trade.time) >= sessions.front().open;
  const Time time(trade.time_on.value_or(on_eve ? trade.date - 1 : trade.date), *trade.time);

  if (!within_sessions(sessions, time) &&
      !within_sessions(sessions_of(product, rules.calendar(), trade.date + 1, *trade.venue), time)) {
    return Refusal{product.rule(Topic::hours),
                   fmt::format("{} is outside the {} hours for {}, which were {}", *trade.time, *trade.venue,
                               trade.date, to_string(sessions)),
                   "it is booked; check the venue, and that the time is Chicago's", "time"};
  }
  if (trade.date < month.last_trading_day || time <= end_of_trading(rules, month)) return std::nullopt;
  return Refusal{product.rule(Topic::termination),
                 fmt::format("{} is after {}, when trading in {} ended", *trade.time,
                             end_of_trading(rules, month).time_of_day(), month.name),
                 "it is booked; check that the time is Chicago's", "time"};
}

}  // namespace sheaf
