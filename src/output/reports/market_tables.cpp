#include "output/reports/market_tables.hpp"

#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

/// A series' four cells. A product alone, or its month, leaves the rest empty.
struct SeriesCells {
  explicit SeriesCells(const Instrument& series)
      : product(series.product.text()),
        month(series.month.leg1.is_set() ? to_string(series.month) : ""),
        right(to_string(series.right)),
        strike(series.is_option() ? to_string(series.strike) : "") {}

  std::string product;
  std::string month;
  std::string right;
  std::string strike;
};

std::vector<ReportColumn> around_series(std::vector<ReportColumn> before, std::initializer_list<ReportColumn> after) {
  before.insert(before.end(), {{"product"}, {"month"}, {"right"}, {"strike", CellType::price}});
  before.insert(before.end(), after);
  return before;
}

std::vector<ReportColumn> order_columns() {
  return {{"time", CellType::time}, {"order"}, {"account"}, {"side"}, {"quantity", CellType::integer}};
}

std::string level_price(const std::optional<PriceLevel>& level) { return level ? to_string(level->price) : ""; }

void write_fills(const Results& results, const RowWriter& row) {
  for (const FillLine& fill : results.history.market.fills) {
    const OrderState& order = results.history.market.order(fill.order).order;
    const SeriesCells series(order.series);
    row({to_string(fill.time), order.client_id, results.account(order.account).name, to_string(order.side),
         to_string(fill.quantity), series.product, series.month, series.right, series.strike, to_string(fill.price),
         to_string(fill.date), fmt::to_string(fill.match), fill.busted ? "busted" : to_string(fill.role)});
  }
}

std::string_view order_status(const OrderLine& line) {
  if (line.cancelled) return *line.cancelled == CancelReason::requested ? "cancelled" : to_string(*line.cancelled);
  return line.order.leaves.is_positive() ? "working" : "filled";
}

void write_order_status(const Results& results, const RowWriter& row) {
  for (const OrderLine& line : results.history.market.orders) {
    const OrderState& order = line.order;
    const SeriesCells series(order.series);
    row({to_string(line.entered), order.client_id, results.account(order.account).name, to_string(order.side),
         to_string(order.quantity), series.product, series.month, series.right, series.strike, to_string(order.price),
         to_string(order.time_in_force), to_string(order.filled), order_status(line)});
  }
}

void write_market_days(const Results& results, const RowWriter& row) {
  const ClearingHouse& house = results.state.house;
  for (const auto& [key, day] : results.history.market.days) {
    const auto& [date, instrument] = key;
    const SeriesCells series(instrument);
    const bool traded = day.volume.is_positive();
    const auto print = [&](const SeriesDay::Print& each) { return traded ? to_string(each.price) : ""; };
    const SeriesClosed close = day.close.value_or(SeriesClosed());
    std::string settle;
    std::string_view settled_by;
    if (const OptionPrice* price = house.prices.settlement(instrument, date)) {
      settle = to_string(quote_of(price->premium, house.month(instrument.product_month())->terms.specification));
      settled_by = price->ours ? "ours" : "exchange";
    }
    row({to_string(date), series.product, series.month, series.right, series.strike, print(day.open), print(day.high),
         print(day.low), print(day.last), to_string(day.volume), day.close ? to_string(close.open_interest) : "",
         level_price(close.bid), level_price(close.offer), settle, settled_by});
  }
}

void write_market_data(const Results& results, const RowWriter& row) {
  for (const MarketDataLine& line : results.history.market.data) {
    const SeriesCells series(line.series);
    const bool is_state = line.kind == MarketDatum::state;
    const bool counts_orders = line.kind == MarketDatum::depth || line.kind == MarketDatum::best;
    const PriceLevel level = line.level.value_or(PriceLevel());
    row({to_string(line.time), to_string(line.kind), series.product, series.month, series.right, series.strike,
         line.side ? to_string(*line.side) : "", level_price(line.level), is_state ? "" : to_string(level.quantity),
         counts_orders ? fmt::to_string(level.orders) : "", is_state ? to_string(line.phase) : ""});
  }
}

}  // namespace

ReportTable fills_table(const Results& results) {
  return {"fills",
          around_series(
              order_columns(),
              {{"price", CellType::price}, {"trade_date", CellType::date}, {"match", CellType::integer}, {"role"}}),
          [&results](const RowWriter& row) { write_fills(results, row); }};
}

std::vector<ReportTable> market_tables(const Results& results) {
  constexpr CellType kPrice = CellType::price;
  constexpr CellType kInteger = CellType::integer;
  return {
      {"order_status", around_series(order_columns(), {{"price", kPrice}, {"tif"}, {"filled", kInteger}, {"status"}}),
       [&results](const RowWriter& row) { write_order_status(results, row); }},
      {"market_days",
       around_series({{"date", CellType::date}}, {{"open", kPrice},
                                                  {"high", kPrice},
                                                  {"low", kPrice},
                                                  {"last", kPrice},
                                                  {"volume", kInteger},
                                                  {"open_interest", kInteger},
                                                  {"bid", kPrice},
                                                  {"offer", kPrice},
                                                  {"settle", kPrice},
                                                  {"settled_by"}}),
       [&results](const RowWriter& row) { write_market_days(results, row); }},
      {"market_data",
       around_series({{"time", CellType::time}, {"event"}},
                     {{"side"}, {"price", kPrice}, {"quantity", kInteger}, {"orders", kInteger}, {"state"}}),
       [&results](const RowWriter& row) { write_market_data(results, row); }},
  };
}

}  // namespace sheaf
