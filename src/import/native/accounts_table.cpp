#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

/// A column of this name may hold the user's own classes, which are none of margin's business.
void read_account_class(BookTable& table, const Row& row, Column column) {
  const auto account_class = parse_enum<AccountClass>(lower(row.cell(column)));
  if (!account_class) {
    return table.source().warn_once(
        row.line(), {.reason = "an account whose class is not hedger or member is margined as a speculator",
                     .mend = "write hedger, member or speculator",
                     .field = "class"});
  }
  table.source().add(row.line(), MarginClass{std::string(row.text(table["account"])), *account_class});
  --table.source().file().rows_used;
}

void read_accounts(BookTable& table) {
  if (!table["member"] && !table["class"]) {
    table.table().ask(table.table().header().line, "no column for member", R"(columns.member = "its heading")",
                      "head a column \"member\"");
  }
  table.for_each_row([&](const Row& row) {
    const Column member = table["member"];
    // A row of one cell may be a footer, so an account that is its own member must be spelt as one word.
    const bool own_member =
        row.cell(member).empty() && (row.cells().size() > 1 || !row.cell(table["account"]).contains(' '));
    table.source().add(row.line(), OpenAccount{std::string(row.text(table["account"])),
                                               own_member ? "" : std::string(row.text(member))});
    if (const Column kind = table["class"]; row.has(kind)) read_account_class(table, row, kind);
  });
}

}  // namespace

TableKind accounts_table() {
  return {"accounts",
          "members",
          {account_field(), optional_field("member", "clearingmember clearingfirm fcm firm"),
           optional_field("class", "marginclass")},
          read_accounts,
          [](const Header& header) { return header["member"] && is_mostly_known(header); }};
}

}  // namespace sheaf
