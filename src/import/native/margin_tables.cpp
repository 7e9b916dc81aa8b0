// Margin rates and credits, typed from CME's page or a broker's sheet.
#include <algorithm>
#include <cmath>
#include <map>

#include "import/native/table_kinds.hpp"

namespace sheaf {
namespace {

std::optional<Date> margin_date(const BookTable& table, const Row& row) {
  return row.has(table["date"]) ? std::optional(row.date(table["date"])) : std::nullopt;
}

std::optional<Time> start_of(std::optional<Date> date) { return date ? std::optional(Time(*date)) : std::nullopt; }

/// `55%`, `0.55` and `55` are all the same share.
Fixed margin_share(const Row& row, Column column) {
  double share = row.real(column);
  if (!row.cell(column).contains('%')) {
    if (share == 1) row.reject(column, "could be 1% or 100%", "write it with a percent sign");
    if (share > 1) share /= 100;
  }
  if (share < 0 || share > 1) row.reject(column, "is not from 0 to 100%", "write a share, as 55%");
  return Fixed(std::llround(share * kMillion));
}

/// A code or a name, perhaps with a month.
Symbol margin_symbol(BookTable& table, const Row& row, Column column, std::optional<Date> near) {
  const Symbols& symbols = table.source().symbols();
  const std::string_view text = row.text(column);
  if (Meaning meaning = symbols.of_name(text); meaning.is_known()) return {std::move(meaning)};
  for (const Product& product : table.rules().products()) {
    if (std::ranges::find(product.spread_codes, upper(text)) != product.spread_codes.end())
      return {{.product = &product}};
  }
  return symbols.read(text, near).value_or(Symbol{});
}

void read_margin_rate(BookTable& table, const Row& row) {
  MarginRate rate{.from = margin_date(table, row)};
  const Symbol symbol = margin_symbol(table, row, table["product"], rate.from);
  const Meaning& meaning = symbol.meaning;
  if (meaning.future == nullptr && meaning.product == nullptr)
    return table.source().pass_over_with_warning(row.line(), "of products that Sheaf does not know");
  rate.product = meaning.future != nullptr ? meaning.future->code : meaning.product->id;

  const Month month = row.has(table["month"]) ? row.month(table["month"], rate.from) : symbol.month.leg1;
  if (month.is_set()) rate.months = {month, month};
  if (row.has(table["through"])) rate.months.last = row.month(table["through"], rate.from);
  const auto dollars = [&](std::string_view field) {
    return row.has(table[field]) ? std::optional(row.money(table[field])) : std::nullopt;
  };
  rate.maintenance = row.money(table["maintenance"]);
  rate.initial = dollars("initial");
  rate.calendar = dollars("calendar");
  rate.minimum = dollars("minimum");
  if (row.has(table["vol_scan"])) rate.volatility_scan = margin_share(row, table["vol_scan"]);
  table.source().add(row.line(), rate, start_of(rate.from));
}

void read_margin_rates(BookTable& table) {
  table.for_each_row([&](const Row& row) { read_margin_rate(table, row); });
}

/// A mini's contracts are counted as the share of a full-sized one that they are.
std::pair<Code, Fixed> credit_leg(BookTable& table, const Row& row, Column product, Column ratio) {
  constexpr std::int64_t kMostRatio = 1000 * kMillion;
  const Symbol symbol = margin_symbol(table, row, product, {});
  const Future* future = symbol.meaning.future;
  if (future == nullptr || symbol.month.leg1.is_set())
    row.reject(product, "is no future that Sheaf knows", "write a future's code with no month, as ZW");
  const std::int64_t contracts = row.millionths(ratio);
  const Future& full_size = *table.rules().future(future->full_size());
  const std::int64_t deltas = std::clamp<std::int64_t>(contracts, 0, kMostRatio) *
                              future->terms.on(Date::latest()).size / full_size.terms.on(Date::latest()).size;
  if (deltas == 0 || contracts > kMostRatio)
    row.reject(ratio, "is not a number of contracts", "write 1 for one against one");
  return {full_size.code, Fixed(deltas)};
}

void read_margin_credits(BookTable& table) {
  struct Day {
    std::int64_t first_line = 0;
    std::vector<MarginCredit> credits;
  };
  std::map<std::optional<Date>, Day> days;
  table.for_each_row([&](const Row& row) {
    const auto [future1, ratio1] = credit_leg(table, row, table["product1"], table["ratio1"]);
    const auto [future2, ratio2] = credit_leg(table, row, table["product2"], table["ratio2"]);
    if (future1 == future2) {
      row.reject(table["product2"], "is the same commodity as product1",
                 "give the charge between its months as calendar, in margin_rates.csv");
    }
    const Fixed rate = margin_share(row, table["credit"]);
    days.try_emplace(margin_date(table, row), Day{row.line()})
        .first->second.credits.push_back({future1, future2, ratio1, ratio2, rate});
  });
  for (auto& [date, day] : days) {
    table.source().file().rows_used += std::ssize(day.credits) - 1;
    table.source().add(day.first_line, MarginCredits{date, std::move(day.credits)}, start_of(date));
  }
}

}  // namespace

TableKind margin_rates_table() {
  return {"margin_rates",
          "",
          {{"product", "productcode code symbol contract commodity"},
           {"maintenance", "maintenancemargin maint"},
           optional_field("date", "effective effectivedate time"),
           optional_field("month", "startperiod firstmonth"),
           optional_field("through", "endperiod lastmonth"),
           optional_field("initial", "initialmargin"),
           optional_field("vol_scan", "maintvolscan volatilityscan"),
           optional_field("calendar", "calendarspread intraspread"),
           optional_field("minimum", "shortoptionminimum")},
          read_margin_rates};
}

TableKind margin_credits_table() {
  return {"margin_credits",
          "",
          {{"product1"}, {"product2"}, {"ratio1"}, {"ratio2"}, {"credit", "rate"}, optional_field("date", "effective")},
          read_margin_credits,
          is_mostly_known};
}

}  // namespace sheaf
