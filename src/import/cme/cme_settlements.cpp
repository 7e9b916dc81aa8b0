#include "import/cme/cme_settlements.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "base/encoding.hpp"

namespace sheaf {
namespace {

std::vector<Field> settlement_csv_fields() {
  return {{"BizDt"},
          {"SecTyp"},
          {"MMY"},
          {"SettlePrice"},
          optional_field("ID"),
          {"Sym"},
          optional_field("StrkPx"),
          optional_field("PutCall"),
          optional_field("Exch"),
          optional_field("SettleDelta")};
}

}  // namespace

bool wants_settlement(BookSource& source, const CmeSeries& series) {
  // A mini settles at its full-sized future's price, which the same file has.
  const bool mini = series.kind == NamedSeries::Kind::future && !series.meaning.future->mini_of.empty();
  if (series.kind != NamedSeries::Kind::foreign && !mini) return true;
  source.pass_over("of other products");
  return false;
}

namespace {

void add_or_throw(BookSource& source, std::int64_t line, const CmeSettlement& settlement) {
  const auto& [date, series, strike, price, delta] = settlement;
  const Denomination unit = source.answers().units.value_or(Denomination::dollars);
  source.file().units = to_string(unit);
  if (series.kind == NamedSeries::Kind::future) {
    if (!source.answers().units && series.is_in_bushels() && unit_by_level(price) == Denomination::cents) {
      throw BadRow(
          {.reason = fmt::format("{} looks like cents, and CME writes these files in dollars", Quote{price.millionths}),
           .mend = fmt::format("if it is, put units = \"cents\" in {}", source.answers().dialect.answer_in)});
    }
    return source.add_on(line, Settlement{date, series.instrument.contract(), series.quote(price, unit)}, date);
  }
  OptionSettlement option{date, series.at_strike(strike, unit),
                          is_cme_cabinet(price) ? Quote{kMillion, true} : series.quote(price, unit, strike)};
  if (delta) option.delta_millionths = option.series.right == Right::put ? -std::abs(*delta) : std::abs(*delta);
  source.add_option_settlement(line, option, series.meaning.code);
}

}  // namespace

void add_cme_settlement(BookSource& source, std::int64_t line, const CmeSettlement& settlement) {
  source.forgiving(line, settlement.series.instrument.product, [&] { add_or_throw(source, line, settlement); });
}

bool is_settlement_csv(const Sheet& sheet) {
  constexpr std::size_t kTopBytes = 8192;
  if (!key_of(std::string_view(sheet.text).substr(0, kTopBytes)).contains("sectyp")) return false;
  return SheetTop(sheet).find_header(settlement_csv_fields()).missing.empty();
}

void read_settlement_csv(BookSource& source, const Sheet& sheet) {
  source.file().taken_as = "CME settlement file";
  const Dialect& dialect = source.answers().dialect;
  // A spreadsheet may have respelt the dates and numbers, but the columns are CME's.
  Table table(sheet, settlement_csv_fields(),
              {.dates = dialect.dates, .decimal = dialect.decimal, .answer_in = dialect.answer_in});
  const Column price = table["SettlePrice"];
  const Column delta = table["SettleDelta"];
  const auto read = [&](const Row& row) {
    const Date date = row.date(table["BizDt"]);
    const auto cell = [&](std::string_view name) { return row.has(table[name]) ? row.cell(table[name]) : ""; };
    CmeSettlement settlement{date, cme_series(source.symbols(), cme_instrument(cell))};
    if (!wants_settlement(source, settlement.series)) return;
    if (!row.has(price)) return source.pass_over("with no price");
    settlement.price = row.written_price(price);
    if (settlement.series.instrument.is_option()) {
      settlement.strike = row.written_price(table["StrkPx"]);
      if (row.has(delta)) settlement.delta_millionths = row.millionths(delta);
    }
    add_cme_settlement(source, row.line(), settlement);
  };
  std::ranges::move(table.for_each_row(read), std::back_inserter(source.book().errors));
  std::ranges::copy_if(table.placeholders(), std::back_inserter(source.book().warnings),
                       [&](const Problem& warning) { return warning.what.field == delta.name; });
  source.pass_over("of totals or notes", std::ssize(table.lines_passed_over()));
}

}  // namespace sheaf
