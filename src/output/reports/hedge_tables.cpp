#include "output/reports/hedge_tables.hpp"

#include "output/reports/valuation_tables.hpp"

namespace sheaf {
namespace {

void write_hedges(const Results& results, const RowWriter& row) {
  for (const HedgeLine& line : results.hedges.days) {
    const auto& [owned, bought, sold, expected] = line.kinds;
    row({to_string(line.date),
         line.account,
         line.contract.future.text(),
         to_string(line.contract.month),
         std::to_string(line.cover.bushels),
         std::to_string(line.cover.hedge),
         std::to_string(line.cover.open),
         model_number(line.cover.hedged),
         to_string(line.unit),
         std::to_string(line.futures),
         std::to_string(line.options),
         std::to_string(owned),
         std::to_string(bought),
         std::to_string(sold),
         std::to_string(expected),
         cell_or_empty(line.settlement),
         cell_or_empty(line.basis),
         cell_or_empty(line.value),
         to_string(line.gain),
         to_string(line.change),
         std::to_string(line.unmodelled)});
  }
}

/// Gives `take` every account's dated rows, by date and then by account.
template <class Dated, class Take>
void by_date(const Results& results, std::vector<Dated> AccountAttribution::* rows, Take take) {
  const std::vector<AccountAttribution>& accounts = results.attribution.accounts;
  std::vector<std::size_t> next(accounts.size());
  for (const DayProfit& day : results.valuation.total.days) {
    const std::string date = to_string(day.date);
    for (std::size_t i = 0; i < accounts.size(); ++i) {
      const std::vector<Dated>& own = accounts[i].*rows;
      for (; next[i] < own.size() && own[next[i]].date <= day.date; ++next[i])
        take(date, accounts[i].account, own[next[i]]);
    }
  }
}

void write_causes(const Results& results, const RowWriter& row) {
  by_date(results, &AccountAttribution::days, [&](std::string_view date, std::string_view name, const DayCauses& day) {
    row({date, name, to_string(day.price), to_string(day.volatility), to_string(day.correlation), to_string(day.time),
         to_string(day.trades), to_string(day.fees), to_string(day.remainder), to_string(day.change)});
  });
}

void write_price_effects(const Results& results, const RowWriter& row) {
  by_date(results, &AccountAttribution::futures,
          [&](std::string_view date, std::string_view name, const FutureEffect& effect) {
            row({date, name, results.attribution.futures[effect.future].text(), to_string(effect.amount)});
          });
}

void write_greeks(const Results& results, const RowWriter& row) {
  const std::string date = to_string(results.valuation.date);
  for (const AccountGreeks& account : results.greeks.accounts) {
    for (const ContractGreeks& leg : account.contracts) {
      row({date, account.account, to_string(leg.contract), to_string(leg.unit), std::to_string(leg.delta_bushels),
           to_string(leg.delta), std::to_string(leg.gamma_bushels), to_string(leg.gamma), to_string(leg.vega),
           to_string(leg.theta)});
    }
  }
}

}  // namespace

std::vector<ReportTable> hedge_tables(const Results& results) {
  using enum CellType;
  // clang-format off
  return {
      {"hedge",
       {{"date", date}, {"account"}, {"commodity"}, {"month"}, {"bushels", integer}, {"hedge", integer},
        {"open", integer}, {"hedged", number}, {"unit"}, {"futures", integer}, {"options", integer}, {"owned", integer},
        {"bought", integer}, {"sold", integer}, {"expected", integer}, {"settlement", price}, {"basis", price},
        {"value", money}, {"gain", money}, {"change", money}, {"unmodelled", integer}},
       rows_of(results, write_hedges), {"account,commodity", "change"}},
      {"attribution",
       {{"date", date}, {"account"}, {"price", money}, {"volatility", money}, {"correlation", money}, {"time", money},
        {"trades", money}, {"fees", money}, {"remainder", money}, {"change", money}},
       rows_of(results, write_causes), {.of = "change"}},
      {"attribution_prices",
       {{"date", date}, {"account"}, {"future"}, {"price_effect", money}},
       rows_of(results, write_price_effects), {"future", "price_effect"}},
      {"greeks",
       {{"date", date}, {"account"}, {"contract"}, {"unit"}, {"delta_bushels", integer}, {"delta", money},
        {"gamma_bushels", integer}, {"gamma", money}, {"vega", money}, {"theta", money}},
       rows_of(results, write_greeks), {"contract", "delta"}},
  };
  // clang-format on
}

}  // namespace sheaf
