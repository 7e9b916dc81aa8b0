#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_accounts(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const Column member = table["member"];
    // A row of one cell may be a footer, so an account that is its own member must be spelt as one word.
    const bool own_member =
        row.cell(member).empty() && (row.cells().size() > 1 || !row.cell(table["account"]).contains(' '));
    table.source().add(row.line(), OpenAccount{std::string(row.text(table["account"])),
                                               own_member ? "" : std::string(row.text(member))});
  });
}

}  // namespace

TableKind accounts_table() {
  return {"accounts",
          "members",
          {account_field(), {"member", "clearingmember clearingfirm fcm firm"}},
          read_accounts,
          is_mostly_known};
}

}  // namespace sheaf
