#include "output/sheets/front_sheets.hpp"

#include "output/sheets/tables.hpp"

namespace sheaf {
namespace sheets {

void add_total(SheetTable& table, std::size_t first) {
  if (table.rows.size() < 2) return;
  std::vector<std::string> total(table.columns.size());
  total.front() = "All";
  for (std::size_t column = first; column < total.size(); ++column) {
    if (table.columns[column].shown != Shown::money) continue;
    std::optional<Money> sum;
    for (const auto& row : table.rows) {
      if (const auto amount = parse_money(row[column])) sum = sum.value_or(Money()) + *amount;
    }
    total[column] = cell_or_empty(sum);
  }
  table.rows.push_back(std::move(total));
  table.has_total = true;
}

bool has_room(const SheetTable& table) {
  // Nobody prints more, and the reports behind these sheets have every row.
  constexpr std::size_t kMostRows = 5000;
  return table.rows.size() < kMostRows;
}

void and_more(SheetTable& table, std::size_t rows_in_all, std::string_view where) {
  if (rows_in_all <= table.rows.size()) return;
  table.sentences.push_back(fmt::format("These are the first {} rows of {}. All are in {}.",
                                        grouped(std::ssize(table.rows)),
                                        grouped(static_cast<std::int64_t>(rows_in_all)), where));
}

std::string plain_name(const Rulebook& rules, const Instrument& instrument) {
  if (!instrument.is_option()) return to_string(instrument);
  const auto brief = [](Month month) { return fmt::format("{:.3} {}", month_name(month.number()), month.year()); };
  const auto& [leg1, leg2] = instrument.month;
  return fmt::format("{} {}{} {} {}", rules.product(instrument.product)->name, brief(leg1),
                     leg2.is_set() ? "/" + brief(leg2) : "", instrument.strike,
                     instrument.right == Right::call ? "call" : "put");
}

}  // namespace sheets

std::vector<ReportSheet> front_sheets(const Results& results) {
  const Summary summary = summarise(results);
  const std::string days = fmt::format("{} to {}{}", summary.from.value_or(summary.first_day), summary.last_day,
                                       summary.intraday ? ", which is still open" : "");
  const std::string last_day = fmt::format("On {}", results.valuation.date);
  // A spreadsheet takes `Positions` and `positions` for one name, and the reports have the short ones.
  return {{.name = "Summary", .note = days, .tables = sheets::one_page(results, summary)},
          {.name = "Open positions", .note = last_day, .tables = {sheets::open_positions(results)}},
          {.name = "Trades", .note = days, .tables = {sheets::trades_made(results)}},
          {.name = "Cash by day", .note = days, .tables = {sheets::cash_by_day(results, summary)}},
          {.name = "Margin required", .note = last_day, .tables = {sheets::margin_required(results)}},
          {.name = "Hedge by month", .note = last_day, .tables = {sheets::hedge_by_month(results)}}};
}

}  // namespace sheaf
