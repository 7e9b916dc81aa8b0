#include "import/book/fee_columns.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_charges(BookTable& table) {
  BookSource& source = table.source();
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    const Money charged = charge_in(row, table["amount"]);
    source.add_on(row.line(), Charge{date, std::string(row.text(table["account"])), {}, charged}, date);
    if (!charged.is_negative() || !row.money(table["amount"]).is_negative()) return;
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
