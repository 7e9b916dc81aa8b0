#include "output/page/month.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "output/page/attention.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf::page {
namespace {

constexpr std::size_t kMostHoldingsInChain = 1000;
/// The ladder opens about the spread of the business day before.
constexpr int kDaysBeforeListing = 7;

Sentence ladder_in_words(const View& view, const MonthTerms& month) {
  const Date date = std::min(view.results().last_day(), month.last_trading_day);
  const Product& product = *view.rules().product(month.name.product);
  const StrikeTerms& strikes = product.terms.on(date).strikes;
  if (!product.is_listed())
    return fmt::format("A strike is any multiple of {}. Sheaf keeps no list of them.",
                       in_unit(as_price(strikes.interval), month));
  return fmt::format(
      "Strikes are {} cents apart. A month opens with {} on each side of the money, and gains more as the spread {} "
      "away.{} None is ever removed.",
      strikes.interval, strikes.each_side, strikes.added_by == StrikeProcedure::settlements ? "settles" : "trades",
      strikes.copied ? " A strike added to one month is copied to the others." : "");
}

using HeldBySeries = std::map<Instrument, std::vector<AccountHolding>>;

HeldBySeries held_in(const View& view, const ListedMonth& month) {
  HeldBySeries held;
  for (const Holders* holders : view.house().positions.in_month(month.terms.name))
    held[holders->instrument()] = view.holdings(*holders);
  if (!month.expired) return held;
  for (const OptionExpired& lots : view.results().history.expiries) {
    if (lots.series.product_month() != month.terms.name || !view.owns(lots.account) || lots.early) continue;
    // An account's outcomes in one series follow each other.
    std::vector<AccountHolding>& holdings = held[lots.series];
    if (holdings.empty() || holdings.back().account != lots.account) holdings.push_back({lots.account, lots.series});
    holdings.back().quantity += lots.quantity;
  }
  return held;
}

ChainSide chain_side(const View& view, const Mark& mark, Quantity open_interest, const HeldBySeries& held) {
  ChainSide side{.series = mark.series,
                 .source = mark.source,
                 .in_the_money = mark.intrinsic > Price(),
                 .modelled = mark.model != RiskModel::none,
                 .delta1 = mark.delta1,
                 .delta2 = mark.delta2,
                 .gamma = mark.gamma,
                 .vega = mark.vega,
                 .theta = mark.theta,
                 .open_interest = open_interest};
  if (mark.source != MarkSource::none) {
    side.mark = to_thousandth(mark.price);
    side.tick = to_eighth(view, mark.series, mark.price);
  }
  if (const auto found = held.find(mark.series); found != held.end()) {
    for (const AccountHolding& each : found->second)
      (each.quantity.is_negative() ? side.shorts : side.longs) += each.quantity.abs();
  }
  return side;
}

std::vector<ChainHolder> chain_holders(const View& view, const HeldBySeries& by_series) {
  std::map<std::string, std::vector<SeriesHeld>> by_name;
  std::size_t count = 0;
  for (const auto& [series, holdings] : by_series) {
    for (const AccountHolding& holding : holdings) {
      if (++count > kMostHoldingsInChain) return {};
      by_name[view.name(holding.account)].push_back({series.right, series.strike, holding.quantity});
    }
  }
  std::vector<ChainHolder> all;
  all.reserve(by_name.size());
  for (auto& [name, held] : by_name) all.push_back({name, std::move(held)});
  return all;
}

}  // namespace

Quote to_thousandth(double price) { return {std::llround(price * 1000) * (kMillion / 1000)}; }

std::optional<Price> to_eighth(const View& view, const Instrument& instrument, double price) {
  if (contract_size(view.rules(), instrument, view.results().last_day()).unit.notation != Notation::eighths) return {};
  return kEighth * std::llround(price * kEighthsPerCent);
}

std::vector<SpreadDay> spread_days(const View& view, const MonthTerms& month) {
  const Prices& prices = view.house().prices;
  const auto leg1 = prices.futures.find(month.leg1);
  if (leg1 == prices.futures.end()) return {};
  const Date last = std::min(month.last_trading_day, view.results().last_day());
  std::vector<SpreadDay> days;
  for (auto day = leg1->second.lower_bound(month.first_trading_day - kDaysBeforeListing);
       day != leg1->second.end() && day->first <= last; ++day) {
    if (const auto leg2 = month.has_two_legs() ? prices.settlement(month.leg2, day->first) : Price())
      days.push_back({day->first, day->second.price, *leg2, day->second.price - *leg2});
  }
  return days;
}

TradeShown trade_shown(const View& view, const TradeLine& trade) {
  return {trade.date,  view.name(trade.account), view.results().history.instruments[trade.instrument], trade.quantity,
          trade.price, trade.carried_in};
}

TradesByMonth trades_by_month(const View& view) {
  const History& history = view.results().history;
  const auto empty = view.listing<const TradeLine*>("statements/");
  TradesByMonth months;
  std::vector<Listing<const TradeLine*>*> of_instrument;
  of_instrument.reserve(history.instruments.size());
  for (const Instrument& instrument : history.instruments)
    of_instrument.push_back(&months.try_emplace(instrument.product_month(), empty).first->second);
  for (const TradeLine& trade : std::views::reverse(history.trades)) {
    if (view.owns(trade.account)) of_instrument[trade.instrument]->add([&] { return &trade; });
  }
  return months;
}

SpreadHistory spread_history(const View& view, const ListedMonth& month, const TradesByMonth& trades) {
  const MonthTerms& terms = month.terms;
  SpreadHistory history{.terms = terms,
                        .leg1_title = leg_title(view.rules(), terms.leg1),
                        .leg2_title = leg_title(view.rules(), terms.leg2),
                        .ladder = ladder_in_words(view, terms),
                        .ladder_rule = view.rule(terms.name, Topic::strikes),
                        .days = spread_days(view, terms)};
  if (!history.days.empty()) history.standing = spread_in_words(view.rules(), terms, history.days.back().spread);
  for (const auto& [strike, listing] : month.strikes)
    history.strikes.push_back({strike, listing.listed_on, listing.reason});
  if (const auto found = trades.find(terms.name); found != trades.end()) {
    history.trades = {.rest_in = found->second.rest_in, .count = found->second.count};
    for (const TradeLine* trade : found->second.rows) history.trades.rows.push_back(trade_shown(view, *trade));
  }
  return history;
}

MonthChain month_chain(const View& view, const ListedMonth& month) {
  const MonthTerms& terms = month.terms;
  const Chain chain =
      chain_of(view.rules(), view.house(), month, std::min(view.results().valuation.date, terms.last_trading_day));
  const HeldBySeries held = held_in(view, month);
  MonthChain shown{.leg1 = terms.leg1,
                   .leg2 = terms.leg2,
                   .leg1_price = chain.leg1_price,
                   .leg2_price = chain.leg2_price,
                   .spread = chain.spread,
                   .priced_on = chain.priced_on,
                   .standing = chain.spread ? spread_in_words(view.rules(), terms, *chain.spread) : "",
                   .ends = month.expired ? fmt::format("As it expired on {}, with the positions then held.",
                                                       named_day(terms.last_trading_day))
                                         : expiry_terms(view, month),
                   .call_is = meaning_of(view.rules(), terms, Right::call, std::nullopt),
                   .put_is = meaning_of(view.rules(), terms, Right::put, std::nullopt),
                   .holders = chain_holders(view, held)};
  for (const ChainRow& row : chain.rows) {
    shown.lines.push_back({row.strike, chain_side(view, row.call, row.call_open_interest, held),
                           chain_side(view, row.put, row.put_open_interest, held)});
  }
  return shown;
}

}  // namespace sheaf::page
