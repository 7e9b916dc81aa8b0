#include "import/native/table_kinds.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

/// The value as the exchange reads it, however the user or a spreadsheet has spelt it.
std::string notice_value(const Row& row, Column value, NoticeKind kind, const Unit& unit) {
  switch (kind) {
    case NoticeKind::move_last_trading_day:
      return to_string(row.date(value));
    case NoticeKind::halt:
    case NoticeKind::resume:
      if (!row.has(value)) return {};
      [[fallthrough]];
    case NoticeKind::move_deadline:
      return to_string(row.time(value, Date()).time_of_day());
    case NoticeKind::fix_settlement:
    case NoticeKind::list_strike:
      return to_string(row.written_price(value).in(unit, Denomination::cents));
    default:
      return std::string(row.cell(value));
  }
}

void read_notices(BookTable& table) {
  table.for_each_row([&](const Row& row) {
    Notice notice{.date = row.date(table["date"]),
                  .kind = row.choice<NoticeKind>(table["kind"]),
                  .term = lower(row.cell(table["term"])),
                  .note = std::string(row.cell(table["note"]))};
    if (row.has(table["through"])) notice.through = row.date(table["through"]);
    if (row.has(table["product"])) {
      const NamedSeries named = table.product_and_month(row, notice.date);
      if (!named.is_cleared() || named.reversed)
        row.reject(table["product"], "is not a name that a notice can use", table.rules().named("").error().mend);
      notice.product = named.instrument.product;
      notice.month = named.instrument.month;
    }
    const Future* future = underlying_future(table.rules(), notice.product);
    notice.value =
        notice_value(row, table["value"], notice.kind, future != nullptr ? future->terms.on(notice.date).unit : Unit());
    table.source().add(row.line(), notice, Time(notice.date));
  });
}

}  // namespace

TableKind notices_table() {
  return {"notices",
          "notice",
          {date_field(),
           {"kind", "notice"},
           optional_field("product", "contract"),
           optional_field("month"),
           optional_field("term"),
           optional_field("value"),
           optional_field("through", "until"),
           optional_field("note", "notes")},
          read_notices,
          [](const Header& header) { return header["value"] && header["term"] && is_mostly_known(header); }};
}

}  // namespace sheaf
