#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_charges(BookTable& table) {
  BookSource& source = table.source();
  table.for_each_row([&](const Row& row) {
    const Money charged = row.money(table["amount"]);
    // As a broker's own cash rows, so that a charge which its export lists too counts once.
    source.book().activity.cash.push_back(
        {true, row.date(table["date"]), std::string(row.text(table["account"])), -charged, source.place(row.line())});
    ++source.file().rows_used;
    if (!charged.is_negative()) return;
    source.warn_once(row.line(), {.reason = "a charge below zero is taken as a refund",
                                  .mend = "write what the account paid above zero",
                                  .field = "amount"});
  });
}

}  // namespace

TableKind charges_table() {
  // Any list of payments has these columns, so the file must be named for what it is.
  return {"charges", "", {date_field(), account_field(), {"amount", "charge fee dollars"}}, read_charges};
}

}  // namespace sheaf
