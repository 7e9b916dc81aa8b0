#include "import/book/position_rows.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_opening(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    CarryIn carried{.date = row.date(table["date"]), .account = std::string(row.text(table["account"]))};
    if (row.has(table["balance"])) carried.balance = row.money(table["balance"]);
    const auto position = read_position(table, row, carried.date, Uncleared::taken_with_warning);
    if (!position && !row.has(table["balance"])) return;
    if (position) {
      carried.instrument = position->instrument;
      carried.quantity = position->quantity;
      if (row.has(table["price"])) carried.price = table.price(row, carried.instrument);
    }
    table.source().add_on(row.line(), carried, carried.date);
  });
}

}  // namespace

TableKind opening_table() {
  std::vector<Field> fields = position_fields();
  fields.push_back(price_field(false));
  // A broker's closing statement has the same columns, so the file must be named for what it is.
  return {"opening", "openings", std::move(fields), read_opening};
}

}  // namespace sheaf
