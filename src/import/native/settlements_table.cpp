// Futures' and options' settlements: our own layouts, and vendors' daily files.
#include <algorithm>
#include <cstdlib>

#include "base/encoding.hpp"
#include "import/book/continuous.hpp"
#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

void read_settlement(BookTable& table, const Row& row) {
  BookSource& source = table.source();
  const Date date = row.date(table["date"]);
  // A vendor's file may hold any market, and days with no price. In our own layout either is a slip.
  if (!table.is_named_so() && !row.has(table["settle"])) return source.pass_over("with no price");
  if (const std::string_view symbol = row.cell(table["product"]); is_continuous(symbol)) {
    if (table.is_named_so()) throw BadRow(refusal_of_continuous(symbol));
    return source.pass_over_with_warning(row.line(), fmt::format("of the continuous contract {}", shortened(symbol)));
  }
  NamedSeries named;
  try {
    named = table.series(row, date);
  } catch (const BadRow& bad) {
    if (table.is_named_so() || !bad.refusal.reason.contains(kUnknownProduct)) throw;
    return source.pass_over_with_warning(row.line(), "of products that Sheaf does not know");
  }
  if (named.kind == NamedSeries::Kind::foreign) return source.pass_over("of other products");

  const Instrument instrument = table.instrument(row, named);
  const Quote price = table.price(row, instrument);
  if (named.kind == NamedSeries::Kind::future) {
    if (!table.is_named_so() && price.millionths == 0) return source.pass_over("with no price");
    // A micro's close may differ from the full contract's settlement. It comes second, and so can only be warned of.
    if (named.meaning->future->terms_of(instrument.month.leg1).cash_settled)
      return source.add(row.line(), Settlement{date, instrument.contract(), price}, Time(date).plus_milliseconds(1),
                        date);
    return source.add_on(row.line(),
                         Settlement{date, {named.meaning->future->full_size(), instrument.month.leg1}, price}, date);
  }
  OptionSettlement settlement{date, instrument, price};
  if (const Column delta = table["delta"]; row.has(delta)) {
    // A mirror's call gains as the product's spread falls, so the sign follows the right that Sheaf keeps.
    const std::int64_t size = std::abs(row.millionths(delta)) / (row.cell(delta).ends_with('%') ? 100 : 1);
    if (size > kMillion) row.reject(delta, "is not between -1 and 1", "write 38.5% as 0.385");
    settlement.delta_millionths = instrument.right == Right::put ? -size : size;
  }
  source.add_option_settlement(row.line(), settlement, named.meaning->code);
}

void read_settlements(BookTable& table) {
  table.for_each_row([&](const Row& row) { read_settlement(table, row); });
  if (table.table().says(table["settle"], "last latest lastprice"))
    add_note(table.source().file(), "last trades, used for want of settlements");
}

std::vector<Field> settlement_fields() {
  // Where a vendor gives both, `Last` is the last trade and not the settlement.
  return with_series(
      {{"date",
        "tradingday tradedate tradingdate businessdate bizdt settlementdate settledate day time timestamp datetime"},
       {"settle",
        "settlement settlementprice settleprice settlepx sett pxsettle close closeprice closingprice last latest "
        "lastprice pxlast price"},
       optional_field("delta", "settledelta")});
}

/// A list of trades or positions has dates and prices too.
bool holds_only_prices(const Header& header) {
  return std::ranges::none_of(header.headings, [](const std::string& heading) {
    return is_among(key_of(heading), "account acct side buysell quantity qty lots");
  });
}

}  // namespace

TableKind settlements_table() {
  return {"settlements", "settlement settles prices", settlement_fields(), read_settlements,
          [](const Header& header) { return holds_only_prices(header) && !header["strike"]; }};
}

TableKind option_settlements_table() {
  return {"option_settlements", "optionsettlement optionprices", settlement_fields(), read_settlements,
          holds_only_prices};
}

}  // namespace sheaf
