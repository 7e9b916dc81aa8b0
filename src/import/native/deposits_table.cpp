#include <algorithm>

#include "base/encoding.hpp"
#include "import/native/row_kinds.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

bool means_paid_out(std::string_view cell) {
  const std::string key = key_of(cell);
  const RowKind kind = kind_by_word(key);
  return kind == RowKind::withdrawal || kind == RowKind::charge ||
         is_among(key, "debit dr out withdrawals wd payout disbursement");
}

/// What the account receives. A list may mark a withdrawal by its sign, by a word, or by a column of its own.
Money deposit_in(BookTable& table, const Row& row) {
  const Column amount = table["amount"];
  if (const Column out = table["withdrawal"]; row.has(out))
    return (row.has(amount) ? row.money(amount) : Money()) - row.money(out).abs();
  const Money written = row.money(amount);
  if (means_paid_out(row.cell(table["type"]))) return -written.abs();
  const auto casts_doubt = [&](std::string_view cell) {
    return cell != row.cell(table["account"]) && (means_paid_out(cell) || key_of(cell).contains("withdr"));
  };
  if (written.is_positive() && std::ranges::any_of(row.cells(), casts_doubt)) {
    table.source().warn_once(row.line(), {.reason = "a row that speaks of cash paid out is booked as a deposit",
                                          .mend = "write a withdrawal below zero",
                                          .field = "amount"});
  }
  return written;
}

void read_deposits(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    table.source().add_on(row.line(), Deposit{date, std::string(row.text(table["account"])), deposit_in(table, row)},
                          date);
  });
}

}  // namespace

TableKind deposits_table() {
  // Any list of payments has these columns, so the file must be named for what it is.
  return {"deposits",
          "deposit",
          {date_field(),
           account_field(),
           {"amount", "deposit dollars cash deposits credit"},
           optional_field("type", "transactiontype activity action direction kind drcr"),
           optional_field("withdrawal", "withdrawals withdrawn debit")},
          read_deposits};
}

}  // namespace sheaf
