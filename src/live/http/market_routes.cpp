// The rules and market data. These need no token, and name no account.
#include <algorithm>

#include "analytics/valuation/chain.hpp"
#include "base/sorting.hpp"
#include "engine/market/market_views.hpp"
#include "engine/state/guards.hpp"
#include "engine/state/market_rules.hpp"
#include "live/http/route.hpp"
#include "results/results.hpp"
#include "rulebook/hours.hpp"
#include "rulebook/terms_in_force.hpp"

namespace sheaf::http {
namespace {

struct ClockStep {
  Time time;
  std::string what;
  SHEAF_FIELDS(time, what)
};

struct Clock {
  std::int64_t sequence = 0;
  std::optional<Time> time;
  bool real_time = false;
  bool demo = false;              ///< every price is made up
  std::optional<Date> open_day;   ///< the first business day whose final processing is still to come
  std::vector<ClockStep> coming;  ///< the next open or close, and the moments of the next expiry
  SHEAF_FIELDS(sequence, time, real_time, demo, open_day, coming)
};

struct ProductRow {
  Code product;
  std::string name;
  std::string chapter;
  std::vector<std::string> codes;
  Specification specification;
  SHEAF_FIELDS(product, name, chapter, codes, specification)
};

struct MonthRow {
  ProductMonth month;
  Contract leg1;
  Contract leg2;
  SettlementMethod settlement = SettlementMethod::cash;
  Date last_trading_day;
  Time trading_ends;
  std::optional<Time> exercise_deadline;
  MarketState state;
  bool awaiting_price = false;
  std::vector<Strike> strikes;
  SHEAF_FIELDS(month, leg1, leg2, settlement, last_trading_day, trading_ends, exercise_deadline, state, awaiting_price,
               strikes)
};

struct Depth {
  std::int64_t sequence = 0;
  SeriesMarket market;
  SHEAF_FIELDS(sequence, market)
};

Date day_of(const Request& request) {
  return request.parameter<Date>("on").value_or(request.venue->now().value_or(venue::chicago_now()).date());
}

const Product* product_of(const Request& request, const State& state) {
  const auto name = request.parameter<Code>("product");
  return name ? or_fail(404, state.rules.named(name->text())) : nullptr;
}

const ListedMonth& listed_month(const Request& request, const State& state) {
  or_fail(409, check_clock(state));
  const KnownMonth month = or_fail(404, known_month(state, *request.parameter<ProductMonth>("month"), state.today()));
  if (month.listed != nullptr) return *month.listed;
  throw Failure(404, {month.rule(Topic::months), fmt::format("{} is not listed", month.terms().name),
                      "GET /v1/months gives those that are", "month"});
}

void add_next_session(std::vector<ClockStep>& steps, const State& state, Time now) {
  const Calendar& calendar = state.rules.calendar();
  std::optional<ClockStep> next;
  for (const Product& product : state.rules.products()) {
    for (const Date date : {state.open_day(), calendar.next_business_day(state.open_day())}) {
      for (const TradingSession& session : sessions_of(product, calendar, date, TradingPlace::electronic)) {
        const ClockStep step = session.open > now ? ClockStep{session.open, "the market opens"}
                                                  : ClockStep{session.close, "the market closes"};
        if (step.time > now && (!next || step.time < next->time)) next = step;
      }
    }
  }
  if (next) steps.push_back(*next);
}

void add_next_expiry(std::vector<ClockStep>& steps, const State& state) {
  Date expiry = Date::latest();
  for (const auto& [name, month] : state.house.months) {
    if (month.terms.last_trading_day > state.closed_through) expiry = std::min(expiry, month.terms.last_trading_day);
  }
  for (const auto& [name, month] : state.house.months) {
    if (month.terms.last_trading_day != expiry) continue;
    const auto sessions =
        sessions_of(*state.rules.product(name.product), state.rules.calendar(), expiry, TradingPlace::electronic);
    if (!sessions.empty()) steps.push_back({sessions.back().open, "the expiring months' last session opens"});
    if (state.rules.product(name.product)->is_listed())
      steps.push_back({end_of_trading(state.rules, month.terms), "the expiring months stop trading"});
    if (const auto deadline = exercise_deadline(state.rules, month))
      steps.push_back({*deadline, fmt::format("the deadline to exercise or abandon {}", name)});
    steps.push_back({Time(expiry + 1), "final processing: exercise, assignment and delivery"});
  }
}

Reply show_clock(const Request& request, const State& state) {
  const venue::VenueOptions& options = request.venue->options();
  Clock clock{request.sequence, request.venue->now(), options.real_time != nullptr, options.companion != nullptr};
  if (!state.clock) return request.json(clock);
  clock.open_day = state.open_day();
  add_next_expiry(clock.coming, state);
  add_next_session(clock.coming, state, *clock.time);
  std::erase_if(clock.coming, [&](const ClockStep& step) { return step.time <= *clock.time; });
  sort_stably(clock.coming, {}, &ClockStep::time);
  clock.coming.erase(std::ranges::unique(clock.coming, {}, &ClockStep::time).begin(), clock.coming.end());
  return request.json(clock);
}

Reply list_products(const Request& request, const State& state) {
  Lister<ProductRow> rows(request);
  for (const Product& each : state.rules.products())
    rows.offer({each.id, each.name, each.chapter, each.codes, each.terms.on(day_of(request)).specification});
  return rows.reply();
}

Reply list_rules(const Request& request, const State& state) {
  Lister<TermInForce> rows(request);
  for (const TermInForce& term : terms_in_force(state.rules, *product_of(request, state), day_of(request)))
    rows.offer(term);
  return rows.reply();
}

Reply list_months(const Request& request, const State& state) {
  const Product* only = product_of(request, state);
  Lister<MonthRow> rows(request);
  for (const auto& [name, month] : state.house.months) {
    // A held month of an option that has no market is shown only when it is asked for.
    const bool wanted = only != nullptr ? only->id == name.product : state.rules.product(name.product)->is_listed();
    if (month.expired || !wanted || !rows.wants_next()) continue;
    const MonthTerms& terms = month.terms;
    MonthRow row{name,
                 terms.leg1,
                 terms.leg2,
                 terms.specification.settlement,
                 terms.last_trading_day,
                 end_of_trading(state.rules, terms),
                 exercise_deadline(state.rules, month),
                 market_state(state, terms, *state.clock),
                 month.awaiting_price};
    for (const auto& [strike, listing] : month.strikes) row.strikes.push_back(strike);
    rows.add(std::move(row));
  }
  return rows.reply();
}

std::size_t levels_of(const Request& request, std::int64_t otherwise) {
  return static_cast<std::size_t>(request.number("levels", otherwise, 1, 100));
}

Reply show_depth(const Request& request, const State& state) {
  or_fail(409, check_clock(state));
  const auto market = series_market(state, *request.parameter<Instrument>("series"), levels_of(request, 10));
  if (market) return request.json(Depth{request.sequence, *market});
  throw Failure(404, {market.error().rule, market.error().reason, market.error().mend, "series"});
}

Reply list_quotes(const Request& request, const State& state) {
  const ListedMonth& month = listed_month(request, state);
  const auto& [product, legs] = month.terms.name;
  Lister<SeriesMarket> rows(request);
  for (const auto& [strike, listing] : month.strikes) {
    for (const Right right : {Right::call, Right::put}) {
      if (rows.wants_next())
        rows.add(or_fail(404, series_market(state, {product, legs, right, strike}, levels_of(request, 1))));
    }
  }
  return rows.reply();
}

Reply show_chain(const Request& request, const Results& results) {
  const State& state = results.state;
  return request.json(chain_of(state.rules, state.house, listed_month(request, state), results.valuation.date));
}

Reply list_settlements(const Request& request, const State& state) {
  const auto only = request.parameter<Contract>("contract");
  const auto [from, through] = request.days();
  Lister<Settlement> rows(request);
  for (const auto& [contract, days] : state.house.prices.futures) {
    if (only && *only != contract) continue;
    for (auto day = days.lower_bound(from); day != days.end() && day->first <= through; ++day)
      rows.offer({day->first, contract, Quote::of(day->second.price)});
  }
  return rows.reply();
}

Reply list_notices(const Request& request, const State& state) {
  Lister<Notice> rows(request);
  for (const Notice& notice : state.notices) rows.offer(notice);
  return rows.reply();
}

}  // namespace

void add_market_routes(Routes& table) {
  const QueryParameter on{"on", &shape_of<Date>(), "The day whose rules are wanted; without it, the clock's"};
  const QueryParameter month{"month", &shape_of<ProductMonth>(), "A listed month", {}, true};
  const Shape* whole = &shape_of<std::int64_t>();

  const Views rules{table, "Rules"};
  rules.add("/v1/products", "listProducts", "The products and their contract terms", paged({on}),
            &shape_of<Listing<ProductRow>>(), FromState(list_products));
  rules.add("/v1/rules", "listRules", "A product's terms in force, each with its rule and source",
            paged({{"product", &shape_of<Code>(), "An id, chapter or code", {}, true}, on}),
            &shape_of<Listing<TermInForce>>(), FromState(list_rules));
  rules.add("/v1/notices", "listNotices", "The Exchange's notices", paged(), &shape_of<Listing<Notice>>(),
            FromState(list_notices));

  const Views market{table, "Market data"};
  market.add("/v1/clock", "showClock", "The time, and what comes next", {}, &shape_of<Clock>(), FromState(show_clock));
  market.add("/v1/months", "listMonths", "The months that have not expired, with their strikes and deadlines",
             paged({{"product", &shape_of<Code>(), "Only this product's"}}), &shape_of<Listing<MonthRow>>(),
             FromState(list_months));
  market.add("/v1/chain", "showChain", "A month's calls and puts, with their marks, Greeks and open interest", {month},
             &shape_of<Chain>(), FromResults(show_chain));
  market.add("/v1/quotes", "listQuotes", "The best prices and the day's trading of every series in a month",
             paged({month, {"levels", whole, "Price levels on each side: 1 unless told, up to 100", "1"}}),
             &shape_of<Listing<SeriesMarket>>(), FromState(list_quotes));
  market.add("/v1/depth", "showDepth", "One series' book",
             {{"series", &shape_of<Instrument>(), "An option", {}, true},
              {"levels", whole, "Price levels on each side: 10 unless told, up to 100"}},
             &shape_of<Depth>(), FromState(show_depth));
  market.add("/v1/settlements", "listSettlements", "The futures' settlements",
             paged(dated({{"contract", &shape_of<Contract>(), "Only this future's"}})),
             &shape_of<Listing<Settlement>>(), FromState(list_settlements));
}

}  // namespace sheaf::http
