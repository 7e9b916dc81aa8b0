// The user's volatilities, correlations and rates.
#include <cmath>

#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

std::optional<std::int64_t> assumed_figure(const Row& row, Column column) {
  constexpr double kBeyondAny = 1e9;
  if (!row.has(column)) return std::nullopt;
  const double value = row.real(column);
  if (std::abs(value) > kBeyondAny) row.reject(column, "is too large", "write 25% as 0.25 or 25%");
  return std::llround(value * kMillion);
}

Assumed assumed_figures(const BookTable& table, const Row& row) {
  if (const Column column = table["normal_vol"]; row.cell(column).ends_with('%'))
    row.reject(column, "is a percentage", "write the spread's volatility in cents per bushel, as 85");
  return {assumed_figure(row, table["vol1"]), assumed_figure(row, table["vol2"]), assumed_figure(row, table["corr"]),
          assumed_figure(row, table["normal_vol"]), assumed_figure(row, table["rate"])};
}

void read_volatility(BookTable& table, const Row& row) {
  const Column vol = table["vol"];
  Assume given{.figures = assumed_figures(table, row)};
  if (row.has(table["date"])) given.from = row.date(table["date"]);
  if (row.has(table["strike"]))
    row.reject(table["strike"], "is given, but these figures serve a whole month",
               "put prices by strike in option_settlements.csv");

  if (row.has(table["product"])) {
    const NamedSeries named = table.product_and_month(row, given.from);
    if (named.kind == NamedSeries::Kind::foreign) return table.source().pass_over("of other products");
    if (named.meaning->option)
      row.reject(table["product"], "is an option that Sheaf does not clear", "give the volatility of its future");
    table.source().warn_of_shared_code(row.line(), *named.meaning);
    given.subject = named.instrument.product_month();
    if (named.reversed) std::swap(given.figures.vol1, given.figures.vol2);
    const bool has_one = named.kind == NamedSeries::Kind::future || named.kind == NamedSeries::Kind::standard_option;
    if (has_one && row.has(vol) && !given.figures.vol1) {
      given.figures.vol1 = assumed_figure(row, vol);
    } else if (row.has(vol)) {
      row.reject(vol, "could be the volatility of either leg, or of the spread",
                 "for a spread write vol1, vol2 and corr, or normal_vol; for a future, vol alone");
    }
  } else if (row.has(vol) || row.has(table["month"])) {
    row.reject(table["product"], "is missing", "name the product or the future");
  }
  table.source().add(row.line(), given, given.from ? std::optional(Time(*given.from)) : std::nullopt);
}

void read_volatilities(BookTable& table) {
  table.for_each_row([&](const Row& row) { read_volatility(table, row); });
}

}  // namespace

TableKind volatilities_table() {
  return {
      "volatilities", "volatility vols rates",
      with_series({date_field(false), optional_field("vol", "volatility impliedvol impliedvolatility iv"),
                   optional_field("vol1", "volatility1 leg1vol"), optional_field("vol2", "volatility2 leg2vol"),
                   optional_field("corr", "correlation"), optional_field("normal_vol", "normalvolatility spreadvol"),
                   optional_field("rate", "interestrate")},
                  false),
      read_volatilities};
}

}  // namespace sheaf
