// The page that the workbook opens on.
#include <algorithm>

#include "output/reports/valuation_tables.hpp"
#include "output/sheets/tables.hpp"
#include "results/accounting.hpp"

namespace sheaf::sheets {
namespace {

constexpr std::size_t kRowsOfATable = 8;

/// Keeps the first rows and the total, which is still of them all.
SheetTable cut_short(SheetTable table, std::string_view where) {
  const std::size_t rows = table.rows.size() - (table.has_total ? 1 : 0);
  if (rows <= kRowsOfATable) return table;
  table.rows.erase(table.rows.begin() + kRowsOfATable, table.rows.begin() + static_cast<std::ptrdiff_t>(rows));
  table.sentences.push_back(fmt::format("And {} more{}: see {}.",
                                        grouped(static_cast<std::int64_t>(rows - kRowsOfATable)),
                                        table.has_total ? ", which are in the total" : "", where));
  return table;
}

SheetTable actions_table(const Summary& summary) {
  SheetTable table{.heading = "Needs action"};
  for (const std::string& action : std::span(summary.actions).first(std::min(summary.actions.size(), kRowsOfATable)))
    table.sentences.push_back(upper(action.substr(0, 1)) + action.substr(1) + '.');
  if (summary.actions.size() > kRowsOfATable)
    table.sentences.push_back(fmt::format("And {} more: see report.html.", summary.actions.size() - kRowsOfATable));
  if (summary.actions.empty()) table.sentences.emplace_back("Nothing is due by the next close.");
  if (!summary.warnings.empty()) {
    table.sentences.push_back(
        fmt::format("The run gave {}: see the sheet of warnings.", counted(std::ssize(summary.warnings), "warning")));
  }
  return table;
}

SheetTable accounts_table(const Results& results, const Summary& summary) {
  using enum Shown;
  // clang-format off
  SheetTable table{"Accounts", {{"Account"}, {"Opening balance", money}, {"Paid in", money}, {"Closing balance", money},
                                {"Options at marks", money}, {"Worth", money}, {"Profit", money}}};
  // clang-format on
  for (const AccountSummary& cash : summary.accounts) {
    if (is_house(results.state.house.accounts.find(cash.account).value())) continue;
    const AccountValuation* valued = results.valuation.find(cash.account);
    const DayProfit profit = valued != nullptr ? period_profit(results, *valued) : DayProfit();
    table.rows.push_back({cash.account, to_string(cash.brought_forward), to_string(cash.deposit + cash.opening),
                          to_string(cash.balance), to_string(profit.option_value),
                          to_string(cash.balance + profit.option_value), to_string(profit.total)});
  }
  add_total(table);
  return cut_short(std::move(table), "the sheet of balances");
}

SheetTable causes_table(const Results& results, const Summary& summary) {
  using enum Shown;
  // clang-format off
  SheetTable table{fmt::format("Why it moved on {}", results.valuation.date),
                   {{"Account"}, {"Prices", money}, {"Volatility", money}, {"Time", money}, {"Trades, fees, other", money},
                    {"Profit that day", money}, {"Grain that day", money}}};
  // clang-format on
  for (const AccountCauses& account : summary.causes) {
    const DayCauses& day = account.day;
    table.rows.push_back({account.account, to_string(day.price), to_string(day.volatility + day.correlation),
                          to_string(day.time), to_string(day.trades + day.fees + day.remainder), to_string(day.change),
                          cell_or_empty(account.grain)});
  }
  add_total(table);
  return cut_short(std::move(table), "the sheet of attribution");
}

SheetTable cover_table(const Summary& summary) {
  using enum Shown;
  SheetTable table{
      "The hedge, in bushels",
      {{"Account"}, {"Commodity"}, {"Grain", whole}, {"Hedge", whole}, {"Open", whole}, {"Hedged", percent}}};
  for (const AccountHedge& account : summary.hedges) {
    for (const auto& [code, name, unit, cover] : account.commodities) {
      table.rows.push_back({account.account, commodity_in_words(name, unit), std::to_string(cover.bushels),
                            std::to_string(cover.hedge), std::to_string(cover.open), model_number(cover.hedged)});
    }
  }
  table = cut_short(std::move(table), "Hedge by month");
  Money gain;
  for (const AccountHedge& account : summary.hedges) gain += account.gain;
  if (!gain.is_zero()) {
    table.sentences.push_back(
        fmt::format("Since the book began the grain has {} {}, which is no part of the profit above.",
                    gain.is_positive() ? "gained" : "lost", in_dollars(gain.abs())));
  }
  return table;
}

}  // namespace

std::vector<SheetTable> one_page(const Results& results, const Summary& summary) {
  std::vector<SheetTable> tables{actions_table(summary), accounts_table(results, summary),
                                 cut_short(margin_standing(results), "Margin required"), causes_table(results, summary),
                                 cover_table(summary)};
  std::erase_if(tables, [](const SheetTable& table) { return table.rows.empty() && table.sentences.empty(); });
  return tables;
}

}  // namespace sheaf::sheets
