// The grain: bushels owned, bought or sold forward, or expected.
#include <cstdlib>

#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

Contract grain_contract(BookTable& table, const Row& row, Date date) {
  const Column commodity = table["commodity"];
  const auto symbol = table.source().symbols().read(row.text(commodity), date);
  if (!symbol || symbol->meaning.future == nullptr || symbol->right != Right::none) {
    std::vector<Code> codes;
    for (const Future& future : table.rules().futures()) {
      if (future.full_size() == future.code) codes.push_back(future.code);
    }
    row.reject(commodity, "is no future that Sheaf knows",
               fmt::format("write the one that prices the grain: {}", fmt::join(codes, ", ")));
  }
  const Month named = symbol->month.leg1;
  const Month month = named.is_set() && !row.has(table["month"]) ? named : row.month(table["month"], date);
  if (named.is_set() && named != month)
    row.reject(table["month"], fmt::format("is not the month of {}", row.cell(commodity)), "give one of them");
  return {symbol->meaning.future->full_size(), month};
}

std::optional<Denomination> unit_said_of(BookTable& table, Column column) {
  const auto answered = table.source().answers().units;
  return answered ? answered : table.table().stated_unit(column);
}

/// A basis is small in cents and in dollars alike, so the whole column must tell.
Denomination unit_of_bases(BookTable& table) {
  constexpr std::int64_t kMostDollars = 4 * kMillion;
  const Column basis = table["basis"];
  bool large = false;
  std::optional<std::int64_t> line_under_a_cent;
  bool fractions = false;
  bool off_the_eighths = false;
  table.table().survey([&](const Row& row) {
    if (!row.has(basis)) return true;
    const WrittenPrice written = row.written_price(basis);
    if (written.form != WrittenPrice::Form::bare) return true;
    const auto symbol = table.source().symbols().read(row.text(table["commodity"]), row.date(table["date"]));
    const Future* future = symbol ? symbol->meaning.future : nullptr;
    if (future == nullptr || future->terms.on(row.date(table["date"])).unit.measure != Measure::bushel) return true;
    large = large || std::abs(written.millionths) >= kMostDollars;
    if (!line_under_a_cent && written.millionths != 0 && std::abs(written.millionths) < kMillion)
      line_under_a_cent = row.line();
    fractions = fractions || written.millionths % kMillion != 0;
    off_the_eighths = off_the_eighths || !is_multiple(Price(written.millionths), kEighth);
    return true;
  });
  if (large && line_under_a_cent) {
    table.source().warn_once(*line_under_a_cent,
                             {.reason = "this basis looks like dollars, but is taken as cents, as others are",
                              .mend = "write the column in one unit, or head it \"basis (cents)\"",
                              .field = "basis"});
  }
  if (large || !fractions) return Denomination::cents;
  if (!off_the_eighths) {
    table.source().warn_once(table.table().header().line,
                             {.reason = "the basis could be cents or dollars a bushel, and is taken as dollars",
                              .mend = "head the column \"basis (cents)\" or \"basis (dollars)\"",
                              .field = "basis"});
  }
  return Denomination::dollars;
}

Quote cash_price(BookTable& table, const Row& row, const FutureTerms& terms) {
  const Column column = table["price"];
  const WrittenPrice written = row.written_price(column);
  const auto said = unit_said_of(table, column);
  const Quote price =
      written.in(terms.unit, said ? *said : unit_by_level(written, terms).value_or(terms.unit.quoted_in));
  // A spreadsheet's currency format puts a dollar sign on cents too.
  const bool is_cents_as_dollars =
      price.millionths > written.millionths && unit_by_level({written.millionths}, terms) == Denomination::cents;
  if (is_cents_as_dollars || unit_by_level({price.millionths}, terms) != terms.unit.quoted_in) {
    row.reject(column, fmt::format("comes to {} {}, which cannot be a cash price", price, terms.unit.words()),
               "write the price of one bushel, ton or pound; an amount over or under the future goes in basis");
  }
  return price;
}

void read_physical(BookTable& table) {
  const Column bushels = table["bushels"];
  const Column basis = table["basis"];
  std::optional<Denomination> basis_unit = basis ? unit_said_of(table, basis) : std::nullopt;
  const bool basis_unit_said = basis_unit.has_value();
  table.for_each_row([&](const Row& row) {
    const Date date = row.date(table["date"]);
    GrainChange change{date, std::string(row.text(table["account"])), grain_contract(table, row, date)};
    // A scale ticket gives hundredths of a bushel.
    change.bushels = std::llround(static_cast<double>(row.millionths(bushels)) / kMillion);
    if (row.has(table["kind"])) change.kind = row.choice<GrainKind>(table["kind"]);
    const FutureTerms& terms = table.rules().future(change.contract.future)->terms_of(change.contract.month);
    if (row.has(table["price"])) change.price = cash_price(table, row, terms);
    if (row.has(basis)) {
      const bool by_column = basis_unit_said || terms.unit.measure == Measure::bushel;
      if (by_column && !basis_unit) basis_unit = unit_of_bases(table);
      change.basis = row.written_price(basis).in(terms.unit, by_column ? *basis_unit : terms.unit.quoted_in);
    }
    table.source().add_on(row.line(), change, date);
  });
}

}  // namespace

TableKind physical_table() {
  // A broker's trades may be in bushels too, so the file must be named for what it is.
  return {"physical",
          "physicals",
          {date_field(),
           account_field(),
           {"commodity", "product future grain"},
           {"bushels", "bu quantity"},
           optional_field("month", "futuresmonth contractmonth"),
           optional_field("kind"),
           optional_field("price", "cashprice cash"),
           optional_field("basis")},
          read_physical};
}

}  // namespace sheaf
