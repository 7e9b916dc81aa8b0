#include "output/reports/accounting_tables.hpp"

#include "results/accounting.hpp"
#include "results/summary.hpp"

namespace sheaf {
namespace {

void write_balances(const Results& results, const RowWriter& row) {
  const std::vector<AccountSummary> totals = summarise_accounts(results);
  const std::string from = to_string(results.from.value_or(results.first_day));
  const std::string through = to_string(results.last_day());
  for (const AccountId id : results.state.house.accounts.by_name()) {
    if (is_house(id)) continue;
    const AccountSummary& cash = totals[index_of(id)];
    const AccountValuation* valued = results.valuation.find(cash.account);
    const DayProfit profit = valued != nullptr ? period_profit(results, *valued) : DayProfit();
    row({cash.account, from, through, to_string(cash.brought_forward), to_string(cash.opening), to_string(cash.deposit),
         to_string(cash.premium), to_string(cash.settlement), to_string(cash.variation), to_string(cash.fee),
         to_string(cash.balance), to_string(profit.option_value), to_string(profit.realised), to_string(profit.total)});
  }
}

void write_lots(const Results& results, const RowWriter& row) {
  if (!results.lots) return;
  for (const MatchedLots& matched : *results.lots) {
    const std::string instrument = to_string(matched.instrument);
    for (const LotLine& lot : lot_lines(results, matched)) {
      const auto& closed = lot.closed;
      const std::string profit = to_string(lot.profit);
      row({lot.account, instrument, closed ? "closed" : "open", to_string(lot.quantity), to_string(lot.opened.date),
           to_string(lot.opened.cause), cell_or_empty(lot.opened.price), lot.opened.id, to_string(lot.cost),
           closed ? to_string(closed->date) : "", closed ? to_string(closed->cause) : "",
           closed ? cell_or_empty(closed->price) : "", closed ? closed->id : "", closed ? profit : "",
           closed ? "" : profit});
    }
  }
}

}  // namespace

ReportTable balances_table(const Results& results) {
  using enum CellType;
  // clang-format off
  return {"balances",
          {{"account"}, {"from", date}, {"through", date}, {"opening_balance", money}, {"carried_in", money},
           {"deposits", money}, {"premium", money}, {"settlement", money}, {"variation", money}, {"fees", money},
           {"closing_balance", money}, {"option_value", money}, {"realised", money}, {"profit", money}},
          rows_of(results, write_balances), {"from,through", "closing_balance"}};
  // clang-format on
}

ReportTable lots_table(const Results& results) {
  using enum CellType;
  // clang-format off
  return {"lots",
          {{"account"}, {"instrument"}, {"status"}, {"quantity", integer}, {"opened", date}, {"opened_by"},
           {"open_price", price}, {"open_id"}, {"cost", money}, {"closed", date}, {"closed_by"}, {"close_price", price},
           {"close_id"}, {"realised", money}, {"open_profit", money}},
          rows_of(results, write_lots), {"account,status", "realised"}};
  // clang-format on
}

ReportTable within_period(const Results& results, ReportTable table) {
  const ReportColumn& first = table.columns.front();
  if (!results.from || (first.name != "date" && first.name != "time")) return table;
  table.write_rows = [from = to_string(*results.from), all = std::move(table.write_rows)](const RowWriter& row) {
    // ISO dates sort as text.
    all([&](std::initializer_list<std::string_view> cells) {
      if (*cells.begin() >= from) row(cells);
    });
  };
  return table;
}

}  // namespace sheaf
