#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_deposits(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    table.source().add_on(row.line(),
                          Deposit{date, std::string(row.text(table["account"])), row.money(table["amount"])}, date);
  });
}

}  // namespace

TableKind deposits_table() {
  // Any list of payments has these columns, so the file must be named for what it is.
  return {"deposits", "deposit", {date_field(), account_field(), {"amount", "deposit dollars cash"}}, read_deposits};
}

}  // namespace sheaf
