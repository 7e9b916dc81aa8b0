#include "import/statements/trade_prices.hpp"

#include <algorithm>

#include "import/book/position_rows.hpp"

namespace sheaf {

void read_trade_prices(const BookSource& source, const Sheet& sheet, BrokerStatement& statement) {
  TableKind kind{"trade prices", "", position_fields()};
  std::ranges::find(kind.fields, "date", &Field::name)->required = false;
  std::ranges::find(kind.fields, "long", &Field::name)->aliases = "longqty longs buy bought";
  std::ranges::find(kind.fields, "short", &Field::name)->aliases = "shortqty shorts sell sold";
  kind.fields.push_back(time_field(false));
  kind.fields.push_back({"price", "tradeprice fillprice tprice"});
  Book unused;
  BookSource quiet(unused, source.rules(), sheet.name, source.answers());
  try {
    BookTable table(quiet, sheet, kind, false);
    table.for_each_row([&](const Row& row) {
      const Date date = row.date(table[row.has(table["date"]) ? "date" : "time"]);
      const auto trade = read_position(table, row, date);
      if (!trade || trade->quantity.is_zero()) return;
      statement.trade_prices[std::string(row.text(table["account"]))].insert(
          {trade->instrument, trade->quantity.is_positive() ? Side::buy : Side::sell,
           table.price(row, trade->instrument)});
    });
  } catch (const BadInput&) {
    return;
  }
}

}  // namespace sheaf
