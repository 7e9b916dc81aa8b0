#include "results/market_history.hpp"

#include <algorithm>

namespace sheaf {

void MarketHistory::observe(const Event& event) {
  const auto update = [&](const OrderState& order) -> OrderLine& {
    OrderLine& line = orders.at(static_cast<std::size_t>(order.id - 1));
    line.order = order;
    return line;
  };
  std::visit(
      Overloaded{
          [&](const OrderAccepted& e) { orders.push_back({e.time, e.order}); },
          [&](const OrderReplaced& e) { update(e.order); },
          [&](const OrderCancelled& e) { update(e.order).cancelled = e.reason; },
          [&](const OrderFilled& e) {
            update(e.order);
            fills.push_back({e.time, e.date, e.role, e.order.id, e.match, e.quantity, e.price});
          },
          [&](const FillBusted& e) {
            for (FillLine& fill : std::ranges::equal_range(fills, e.match, {}, &FillLine::match)) fill.busted = true;
          },
          [&](const MarketStateChanged& e) {
            data.push_back({e.time, {e.product, e.month.value_or(OptionMonth())}, MarketDatum::state, e.state.phase});
          },
          [&](const DepthChanged& e) { data.push_back({e.time, e.series, MarketDatum::depth, {}, e.side, e.level}); },
          [&](const BestPricesChanged& e) { note_best(e); },
          [&](const MarketTraded& e) { note_trade(e); },
          [&](const IndicativeOpeningChanged& e) { note_indicative(e); },
          [&](const SeriesClosed& e) { days[{e.date, e.series}].close = e; },
          [&](const OptionSettled& e) {
            if (e.settlement.ours) days.try_emplace({e.date, e.series});
          },
          [](const auto& /*other*/) {},
      },
      event);
}

void MarketHistory::note_trade(const MarketTraded& traded) {
  data.push_back({traded.time,
                  traded.series,
                  MarketDatum::trade,
                  {},
                  traded.aggressor,
                  PriceLevel{traded.price, traded.quantity}});
  SeriesDay& day = days[{traded.date, traded.series}];
  day.last = {traded.premium, traded.price};
  if (day.volume.is_zero()) day.open = day.high = day.low = day.last;
  if (traded.premium > day.high.premium) day.high = day.last;
  if (traded.premium < day.low.premium) day.low = day.last;
  day.volume = traded.volume;
}

void MarketHistory::note_best(const BestPricesChanged& best) {
  for (const Side side : {Side::buy, Side::sell}) {
    const std::optional<PriceLevel>& level = side == Side::buy ? best.bid : best.offer;
    if (std::exchange(best_[{best.series, side}], level) != level)
      data.push_back({best.time, best.series, MarketDatum::best, {}, side, level});
  }
}

void MarketHistory::note_indicative(const IndicativeOpeningChanged& changed) {
  MarketDataLine& line = data.emplace_back(changed.time, changed.series, MarketDatum::indicative);
  if (!changed.opening) return;
  line.level = {changed.opening->price, changed.opening->quantity};
  if (!changed.opening->surplus.is_zero()) line.side = changed.opening->surplus.is_positive() ? Side::buy : Side::sell;
}

}  // namespace sheaf
