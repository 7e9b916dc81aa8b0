#include "live/demo/demo.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/market/market_views.hpp"
#include "engine/state/market_rules.hpp"
#include "live/demo/made_up_prices.hpp"
#include "pricing/price.hpp"

namespace sheaf::demo {
namespace {

using venue::Group;

constexpr const char* kNewcomer = "MILL";
constexpr const char* kMaker = "MAKER";
constexpr TimeOfDay kSettlesAt = TimeOfDay::at(13, 20);
constexpr int kMonthsSettled = 3;
constexpr int kMonthsQuoted = 2;
constexpr int kStrikesEachSide = 4;

// In millionths.
constexpr std::int64_t kVolatility = 250'000;
constexpr std::int64_t kUsualCorrelation = 870'000;

std::int64_t correlation(const Specification& legs) {
  const auto leg2 = std::ranges::find(made_up_futures(), legs.leg2, &MadeUpFuture::code);
  return leg2 == made_up_futures().end() ? kUsualCorrelation : leg2->correlation_millionths;
}

const Entry& tell(Group& group, const Command& command) { return group.apply(command, {"demo"}); }

/// In eighths of a cent, from the settlements before `date`.
std::optional<std::int64_t> fair_premium(const State& state, const MonthTerms& month, const Instrument& series,
                                         Date date) {
  const auto leg1 = state.house.prices.latest(month.leg1, date - 1);
  const auto leg2 = state.house.prices.latest(month.leg2, date - 1);
  if (!leg1 || !leg2) return std::nullopt;
  const auto greeks = pricing::price({.f1 = in_quoted_unit(leg1->price),
                                      .f2 = in_quoted_unit(leg2->price),
                                      .strike = in_quoted_unit(series.strike),
                                      .vol1 = static_cast<double>(kVolatility) / kMillion,
                                      .vol2 = static_cast<double>(kVolatility) / kMillion,
                                      .corr = static_cast<double>(correlation(month.specification)) / kMillion,
                                      .years = (month.last_trading_day - date + 1) / 365.0,
                                      .call = series.right == Right::call},
                                     pricing::Model::normal);
  return greeks ? std::optional<std::int64_t>(std::llround(greeks->price * kEighthsPerCent)) : std::nullopt;
}

void add_quotes(std::vector<NewOrder>& orders, const Instrument& series, std::int64_t fair) {
  const std::int64_t edge = 1 + fair / 80;
  for (const Side side : {Side::buy, Side::sell}) {
    for (const std::int64_t level : {1, 2}) {
      const Price price = kEighth * (side == Side::buy ? fair - level * edge : fair + level * edge);
      if (price.is_positive()) {
        orders.push_back({kMaker, fmt::format("{} {} {}", series, side, level), series, side, Quantity(25 * level),
                          Quote::of(price)});
      }
    }
  }
}

/// Two prices a side, for the strikes near the money of each product's nearest months.
std::vector<NewOrder> makers_orders(const State& state) {
  std::vector<NewOrder> orders;
  std::map<Code, int> quoted;
  for (const auto& [name, month] : state.house.months) {
    const MarketState market = market_state(state, month.terms, *state.clock);
    if (month.expired || (market.phase != MarketPhase::open && market.phase != MarketPhase::pre_open)) continue;
    const auto spread =
        state.house.prices.spread(month.terms, state.rules.calendar().previous_business_day(market.trade_date));
    if (!spread || ++quoted[name.product] > kMonthsQuoted) continue;
    const Strike interval = state.rules.product(name.product)->terms.on(market.trade_date).strikes.interval;
    for (const auto& [strike, listing] : month.strikes) {
      const bool near = (as_price(strike) - *spread).abs() <= as_price(interval) * (kStrikesEachSide + 1);
      if (!near || !month.lists(strike, market.trade_date)) continue;
      for (const Right right : {Right::call, Right::put}) {
        const Instrument series{name.product, name.month, right, strike};
        if (const auto fair = fair_premium(state, month.terms, series, market.trade_date))
          add_quotes(orders, series, *fair);
      }
    }
  }
  return orders;
}

class MadeUpMarket final : public venue::Companion {
 public:
  void before(const Command& command, Group& group) override {
    if (const auto* advance = std::get_if<AdvanceClock>(&command)) settle_until(group, advance->time);
    const State& state = group.state();
    const auto* close = std::get_if<CloseDay>(&command);
    if (close == nullptr || !state.clock || close->date != state.today() || close->date != state.open_day()) return;
    // The day of an expiry cannot close before its prices have come by the clock.
    const auto expires = [&](const auto& month) { return month.second.terms.last_trading_day == close->date; };
    if (std::ranges::none_of(state.house.months, expires)) settle(group, close->date);
  }

  void after(Group& group) override {
    const State& state = group.state();
    if (!state.clock) return;
    if (const Occasion now{*state.clock, state.closed_through, state.notices.size()}; now != quoted_for_) {
      quoted_for_ = now;
      orders_ = makers_orders(state);
    }
    // One that is refused is not tried again until the clock moves.
    std::erase_if(orders_, [&](const NewOrder& order) {
      return find_order(state, order.account, order.client_id) == nullptr && !tell(group, order).result();
    });
  }

  void settle_until(Group& group, Time until) {
    const State& state = group.state();
    if (!state.clock || until < *state.clock) return;
    for (Date day = state.open_day(); Time(day, kSettlesAt) <= until;
         day = state.rules.calendar().next_business_day(day)) {
      if (*state.clock < Time(day, kSettlesAt)) tell(group, AdvanceClock{Time(day, kSettlesAt)});
      settle(group, day);
    }
  }

 private:
  using Occasion = std::tuple<Time, Date, std::size_t>;

  /// A price that the operator has given stands.
  void settle(Group& group, Date day) {
    const State& state = group.state();
    for (std::size_t i = 0; i < made_up_futures().size(); ++i) {
      int settled = 0;
      for (Month month = day.month(); settled < kMonthsSettled && month < day.month() + 24; month = month + 1) {
        const Contract contract{made_up_futures()[i].code, month};
        const auto future = future_of(state.rules, contract);
        if (!future || last_trading_day(**future, month, state.rules.calendar()) < day) continue;
        ++settled;
        if (!state.house.prices.settlement(contract, day))
          tell(group, Settlement{day, contract, Quote::of(prices_.settlement(i, month, day))});
      }
    }
  }

  MadeUpPrices prices_;
  std::vector<NewOrder> orders_;
  Occasion quoted_for_;
};

void trade(Group& group, const PastTrade& past) {
  const State& state = group.state();
  const Instrument& series = past.series;
  const ListedMonth* month = state.house.month(series.product_month());
  const auto fair = month != nullptr ? fair_premium(state, month->terms, series, state.today()) : std::nullopt;
  for (const Side side : fair ? std::vector{Side::buy, Side::sell} : std::vector<Side>()) {
    tell(group, Trade{.date = state.today(),
                      .side = side,
                      .account = side == Side::buy ? past.buyer : past.seller,
                      .instrument = series,
                      .quantity = past.lots,
                      .price = Quote::of(kEighth * std::max<std::int64_t>(*fair, 1))});
  }
}

void play_the_past(Group& group) {
  MadeUpMarket market;
  const auto move_to = [&](Time time) {
    market.settle_until(group, time);
    tell(group, AdvanceClock{time});
  };
  move_to(Time(kFirstDay));
  for (const Product& product : group.state().rules.products()) {
    const std::int64_t corr = correlation(product.terms.on(kExpiry).specification);
    tell(group, Assume{std::nullopt, {product.id}, {kVolatility, kVolatility, corr}});
  }
  tell(group, OpenAccount{kNewcomer, "PRAIRIE"});
  tell(group, OpenAccount{"FUND", "LAKESIDE"});
  tell(group, OpenAccount{kMaker, "LAKESIDE"});
  tell(group, Deposit{kFirstDay, kNewcomer, parse_money("250000").value()});
  for (const PastTrade& past : past_trades()) {
    move_to(Time(kExpiry - past.days_before_expiry, TimeOfDay::at(10, 0)));
    trade(group, past);
  }
  move_to(Time(kExpiry, TimeOfDay::at(10, 0)));
  tell(group, StartMarket{});
}

}  // namespace

std::shared_ptr<venue::Companion> make_companion() { return std::make_shared<MadeUpMarket>(); }

std::string open(venue::Venue& venue) {
  const bool is_new = venue.feed().sequence() == 0 && venue.tokens().all().empty();
  bool is_demo = false;
  const Checked<> opened = venue.transact([&](Group& group) {
    if (is_new) {
      group.put("venue", "demo", "");
      play_the_past(group);
    }
    is_demo = group.get("venue", "demo").has_value();
    if (is_demo) venue.options().companion->after(group);
  });
  const Origin file{venue.options().file.string()};
  if (!opened) throw BadInput(std::vector<Problem>{{file, opened.error()}});
  if (!is_demo)
    throw BadInput(file, "is not a demonstration's ledger, and made-up prices must not go into it",
                   "name a new file, or none");

  using enum venue::Role;
  const auto token = issue_token(venue, {"Demonstration", {trader, venue_operator, approver}, {kNewcomer}});
  if (!token) throw BadInput(std::vector<Problem>{{file, token.error().what}});
  return token->secret;
}

}  // namespace sheaf::demo
