#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_assignments(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    const auto near = row.has(table["date"]) ? std::optional(row.date(table["date"])) : std::nullopt;
    AssignmentNotice notice{.account = std::string(row.text(table["account"])),
                            .quantity = row.quantity(table["quantity"])};
    const auto series = table.cleared_instrument(row, near);
    if (!series) return;
    notice.series = *series;
    table.source().add(row.line(), std::move(notice));
  });
}

}  // namespace

TableKind assignments_table() {
  // A list of positions has the same columns, so the file must be named for what it is.
  return {"assignments", "assignment assigned", with_series({date_field(false), account_field(), quantity_field()}),
          read_assignments};
}

}  // namespace sheaf
