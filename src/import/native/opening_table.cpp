#include <set>
#include <tuple>

#include "import/book/position_rows.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_opening(BookTable& table) {
  std::set<std::tuple<Date, std::string, Money>> balances;
  table.for_each_row([&](const Row& row) {
    CarryIn carried{.date = row.date(table["date"]), .account = std::string(row.text(table["account"]))};
    const Money balance = row.has(table["balance"]) ? row.money(table["balance"]) : Money();
    if (row.has(table["balance"])) carried.balance = balance;
    if (!balance.is_zero() && !balances.emplace(carried.date, carried.account, balance).second) {
      table.source().warn_once(
          row.line(),
          {.reason = fmt::format("{} has the opening balance {} on more than one row, and they are added up",
                                 printable(carried.account), in_dollars(balance)),
           .mend = "write an account's balance on only one of its rows",
           .field = "balance"});
    }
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
