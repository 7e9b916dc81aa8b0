#include "import/native/table_kinds.hpp"
#include "rulebook/expiry_dates.hpp"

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
    // A broker may post an expiry's notice some days later, so only a day before the last one means an early
    // assignment.
    const auto terms = month_terms(table.rules(), series->product_month());
    if (!near || !terms || terms->specification.style != ExerciseStyle::american || *near >= terms->last_trading_day)
      return table.source().add(row.line(), std::move(notice));
    if (const Calendar& calendar = table.rules().calendar(); !calendar.is_business_day(*near)) {
      table.source().warn_once(
          row.line(), {.reason = fmt::format("the market was closed on {}, so the assignment is booked on {}", *near,
                                             calendar.next_business_day(*near)),
                       .mend = fmt::format("if the option was exercised on {}, give that date",
                                           calendar.previous_business_day(*near)),
                       .field = "date"});
    }
    notice.date = near;
    table.source().add_on(row.line(), std::move(notice), *near);
  });
}

}  // namespace

TableKind assignments_table() {
  // A list of positions has the same columns, so the file must be named for what it is.
  return {"assignments", "assignment assigned", with_series({date_field(false), account_field(), quantity_field()}),
          read_assignments};
}

}  // namespace sheaf
