#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_spread_trades(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    const NamedSeries named = table.product_and_month(row, date);
    if (named.kind != NamedSeries::Kind::spread_option)
      row.reject(table["product"], "is not a spread", table.rules().named("").error().mend);
    if (!named.instrument.month.leg1.is_set())
      row.reject(table["month"], "is not a contract month", "write it as 2011-07");
    SpreadTrade trade{date, table.instrument(row, named).product_month(), table.spread_price(row)};
    if (named.reversed) trade.price.millionths = -trade.price.millionths;
    table.source().add_on(row.line(), trade, date);
    for (const Product* product : table.rules().sharing(named.meaning->code)) {
      trade.month.product = product->id;
      table.source().book().rows.push_back({trade, table.source().place(row.line()), Time(date), date});
    }
  });
}

}  // namespace

TableKind spread_trades_table() {
  return {"spread_trades", "spreadtrade", with_series({date_field(), price_field()}), read_spread_trades};
}

}  // namespace sheaf
