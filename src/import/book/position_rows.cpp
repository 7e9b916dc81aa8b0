#include "import/book/position_rows.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

/// Whatever its column is headed.
bool says_short(const Row& row, Column account) {
  return std::ranges::any_of(row.cells(),
                             [&](auto cell) { return cell != row.cell(account) && key_of(cell) == "short"; });
}

}  // namespace

std::vector<Field> position_fields() {
  return with_series(
      {date_field(), account_field(),
       optional_field("quantity", "netposition position netqty netquantity net qty lots contracts bushels"),
       optional_field("side", "longshort ls buysell bs direction"), optional_field("long", "longqty longs"),
       optional_field("short", "shortqty shorts"),
       optional_field("balance", "cashbalance endingbalance closingbalance accountbalance ledgerbalance cash")},
      false);
}

std::optional<WrittenPosition> read_position(BookTable& table, const Row& row, Date date, Uncleared uncleared) {
  const Column quantity = table["quantity"];
  const bool in_two_columns = !row.has(quantity) && (row.has(table["long"]) || row.has(table["short"]));
  if (!row.has(table["product"]) || is_among(key_of(row.cell(table["product"])), "cash usd balance")) {
    if (in_two_columns || (row.has(quantity) && !row.quantity(quantity).is_zero()) || !row.has(table["balance"])) {
      row.reject(table["product"], "is no product",
                 "a row holds a position, with its product and quantity, or a balance");
    }
    return std::nullopt;
  }
  const auto lots = [&](Column column) { return row.has(column) ? row.quantity(column).abs() : Quantity(); };
  Quantity held = in_two_columns ? lots(table["long"]) - lots(table["short"]) : row.quantity(quantity);
  if (!in_two_columns && row.has(table["side"])) {
    const Side side = table.side(row, table["side"]);
    if (side == Side::buy && held.is_negative())
      row.reject(quantity, "is negative for a long", "correct the sign or the side");
    held = signed_by(side, held.abs());
  } else if (!in_two_columns && says_short(row, table["account"])) {
    held = -held.abs();
  }
  const auto instrument = table.cleared_instrument(row, date, uncleared);
  if (!instrument) return std::nullopt;
  const Column counted_in = in_two_columns ? table["long"] : quantity;
  if (table.is_in_bushels(counted_in)) held = table.contracts_of(row, counted_in, held, *instrument, date);
  return WrittenPosition{*instrument, held};
}

}  // namespace sheaf
