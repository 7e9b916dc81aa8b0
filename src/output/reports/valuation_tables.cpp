#include "output/reports/valuation_tables.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

void write_marks(const Valuation& valuation, const RowWriter& row) {
  for (const Mark& mark : valuation.marks) {
    const auto price = mark.source == MarkSource::none ? std::nullopt : std::optional(mark.price);
    const auto greek = [&](double value) { return mark.spread ? model_number(value) : std::string(); };
    row({to_string(mark.date),
         mark.series.product.text(),
         to_string(mark.series.month),
         to_string(mark.series.right),
         to_string(mark.series.strike),
         model_number(price),
         to_string(mark.source),
         cell_or_empty(mark.evidence_of),
         cell_or_empty(mark.spread),
         cell_or_empty(mark.intrinsic),
         to_string(mark.model),
         greek(mark.delta1),
         greek(mark.delta2),
         greek(mark.gamma),
         greek(mark.vega),
         greek(mark.theta),
         model_number(mark.normal_vol),
         model_number(mark.vol1),
         model_number(mark.vol2),
         model_number(mark.corr),
         mark.stale_settlement ? "stale"
         : mark.source_change  ? "new-source"
                               : "",
         model_number(mark.stale_settlement),
         mark.source_change ? to_string(mark.source_change->from) : "",
         mark.source_change ? model_number(mark.source_change->move) : ""});
  }
}

void write_profit(const Valuation& valuation, const RowWriter& row) {
  // The total has a row for each day on which any account has.
  std::vector<std::size_t> next(valuation.accounts.size());
  for (const DayProfit& total : valuation.total.days) {
    const std::string date = to_string(total.date);
    for (std::size_t i = 0; i < next.size(); ++i) {
      const AccountValuation& account = valuation.accounts[i];
      if (next[i] == account.days.size() || account.days[next[i]].date != total.date) continue;
      const DayProfit& day = account.days[next[i]++];
      row({date, account.account, to_string(day.realised), to_string(day.open), to_string(day.fees),
           to_string(day.total), to_string(day.change), to_string(day.option_value)});
    }
  }
}

void write_values(const Valuation& valuation, const RowWriter& row) {
  const std::string date = to_string(valuation.date);
  tsl::robin_map<Instrument, std::string, InstrumentHash> names;
  for (const AccountValuation& account : valuation.accounts) {
    for (const PositionValue& each : account.positions) {
      std::string& name = names[each.instrument];
      if (name.empty()) name = to_string(each.instrument);
      row({date, account.account, name, to_string(each.quantity), model_number(each.price), to_string(each.source),
           to_string(each.cost), to_string(each.value), to_string(each.open), model_number(each.delta1),
           each.instrument.is_option() ? model_number(each.delta2) : "", cell_or_empty(each.entry),
           cell_or_empty(each.entered)});
    }
  }
}

void write_deltas(const Valuation& valuation, const RowWriter& row) {
  const std::string date = to_string(valuation.date);
  for (const AccountValuation& account : valuation.accounts) {
    for (const LegDelta& leg : account.deltas) {
      row({date, account.account, to_string(leg.contract), model_number(leg.options), model_number(leg.futures),
           model_number(leg.contracts), std::to_string(leg.bushels), to_string(leg.measure)});
    }
  }
}

bool concerns(const Scenario& scenario, const AccountValuation& account) {
  if (scenario.leg1.empty()) return !account.payoffs.empty();
  return std::ranges::any_of(account.deltas, [&](const LegDelta& leg) {
    return leg.contract.future == scenario.leg1 || leg.contract.future == scenario.leg2;
  });
}

bool concerns(const Scenario& scenario, const AccountHedge& grain) {
  return std::ranges::any_of(grain.months, [&](const HedgeLine& line) {
    return line.cover.bushels != 0 && (line.contract.future == scenario.leg1 || line.contract.future == scenario.leg2);
  });
}

void write_stress(const Results& results, const RowWriter& row) {
  const Valuation& valuation = results.valuation;
  const std::string date = to_string(valuation.date);
  std::vector<std::array<std::string, 5>> shocks;
  shocks.reserve(valuation.scenarios.size());
  for (const Scenario& scenario : valuation.scenarios) {
    shocks.push_back({to_string(scenario.move1), to_string(scenario.move2), to_string(scenario.move1 - scenario.move2),
                      std::to_string(scenario.volatility_percent), model_number(scenario.correlation)});
  }
  for (const AccountId id : results.state.house.accounts.by_name()) {
    const std::string& name = results.account(id).name;
    const AccountValuation* account = valuation.find(name);
    const AccountHedge* hedge = results.hedges.find(name);
    for (std::size_t i = 0; i < shocks.size(); ++i) {
      const Scenario& scenario = valuation.scenarios[i];
      const bool held = account != nullptr && !account->stress.empty() && concerns(scenario, *account);
      if (!held && (hedge == nullptr || !concerns(scenario, *hedge))) continue;
      const StressResult result = held ? account->stress[i] : StressResult();
      const Money grain = hedge != nullptr ? grain_gain(results.state.rules, *hedge, scenario) : Money();
      const auto& [move1, move2, spread, volatility, correlation] = shocks[i];
      row({date, name, to_string(scenario.kind), scenario.leg1.text(), scenario.leg2.text(), move1, move2, spread,
           volatility, correlation, to_string(result.change), std::to_string(result.unmodelled),
           cell_or_empty(scenario.through), to_string(grain), to_string(result.change + grain)});
    }
  }
}

void write_month_preview(const MonthPreview& month, const RowWriter& row) {
  const std::string name = to_string(month.month.month);
  const std::string last_day = to_string(month.last_trading_day);
  const std::string deadline = cell_or_empty(month.deadline);
  const std::string leg1 = to_string(month.leg1);
  const bool two_legs = !month.leg2.future.empty();
  const std::string leg2 = two_legs ? to_string(month.leg2) : "";
  for (const AccountPreview& account : month.accounts) {
    for (const PreviewCase& each : account.cases) {
      const std::string shift = to_string(each.spread - *month.spread);
      const std::string spread = to_string(each.spread);
      const std::string margin_now = cell_or_empty(account.initial_margin);
      const std::string margin_after = cell_or_empty(each.initial_margin);
      for (const PreviewLine& line : each.lines) {
        row({last_day,
             deadline,
             account.account,
             month.month.product.text(),
             name,
             to_string(line.right),
             to_string(line.strike),
             to_string(month.basis),
             shift,
             spread,
             to_string(line.outcome),
             to_string(line.quantity),
             leg1,
             to_string(line.futures),
             leg2,
             two_legs ? to_string(-line.futures) : "",
             to_string(line.cash),
             std::ranges::binary_search(month.too_close, line.strike) ? "yes" : "no",
             line.by_lot ? "yes" : "no",
             margin_now,
             margin_after,
             account.margin_source});
      }
    }
  }
}

void write_previews(const Valuation& valuation, const RowWriter& row) {
  for (const MonthPreview& month : valuation.previews) write_month_preview(month, row);
}

void write_early_exercises(const Valuation& valuation, const RowWriter& row) {
  const std::string date = to_string(valuation.date);
  for (const EarlyExercise& each : valuation.early_exercises) {
    row({date, each.account, each.series.product.text(), to_string(each.series.month), to_string(each.series.right),
         to_string(each.series.strike), to_string(each.quantity),
         each.quantity.is_positive() ? "exercise-early" : "assignment-likely", to_string(each.intrinsic),
         to_string(each.future), to_string(each.futures), to_string(each.cash), cell_or_empty(each.interest)});
  }
}

}  // namespace

std::string model_number(std::optional<double> value) {
  constexpr double kMostInMillionths = 1e9;
  if (!value) return {};
  return std::abs(*value) < kMostInMillionths ? to_string(Quote{std::llround(*value * kMillion)})
                                              : fmt::format("{:.0f}", *value);
}

std::vector<ReportTable> valuation_tables(const Results& results) {
  using enum CellType;
  const auto rows = [&valuation = results.valuation](void (*write)(const Valuation&, const RowWriter&)) {
    return [&valuation, write](const RowWriter& row) { write(valuation, row); };
  };
  // clang-format off
  return {
      {"marks",
       {{"date", date}, {"product"}, {"month"}, {"right"}, {"strike", price}, {"mark", number}, {"source"},
        {"evidence_of", date}, {"spread", price}, {"intrinsic", price}, {"model"}, {"delta1", number},
        {"delta2", number}, {"gamma", number}, {"vega", number}, {"theta", number}, {"normal_vol", number},
        {"vol1", number}, {"vol2", number}, {"corr", number}, {"flag"}, {"settled_at", number},
        {"source_before"}, {"source_move", number}},
       rows(write_marks), {.by = "product,source"}},
      {"pnl",
       {{"date", date}, {"account"}, {"realised", money}, {"open", money}, {"fees", money}, {"total", money},
        {"change", money}, {"option_value", money}},
       rows(write_profit), {.of = "change"}},
      {"values",
       {{"date", date}, {"account"}, {"instrument"}, {"quantity", integer}, {"mark", number}, {"source"},
        {"cost", money}, {"value", money}, {"open", money}, {"delta1", number}, {"delta2", number},
        {"entry", price}, {"entered", date}},
       rows(write_values), {.of = "open"}},
      {"deltas",
       {{"date", date}, {"account"}, {"contract"}, {"options", number}, {"futures", number}, {"contracts", number},
        {"bushels", integer}, {"measure"}},
       rows(write_deltas), {.by = "contract", .of = "bushels"}},
      {"stress",
       {{"date", date}, {"account"}, {"kind"}, {"leg1"}, {"leg2"}, {"move1", price}, {"move2", price},
        {"spread_move", price}, {"volatility_percent", integer}, {"correlation", number}, {"change", money},
        {"unmodelled", integer}, {"through"}, {"grain", money}, {"together", money}},
       rows_of(results, write_stress), {.by = "kind,leg1,leg2,move1,move2,volatility_percent,correlation", .of = "change"}},
      {"preview",
       {{"last_trading_day", date}, {"deadline", time}, {"account"}, {"product"}, {"month"}, {"right"},
        {"strike", price}, {"basis"}, {"shift", price}, {"spread", price}, {"outcome"}, {"quantity", integer},
        {"leg1"}, {"leg1_quantity", integer}, {"leg2"}, {"leg2_quantity", integer}, {"cash", money}, {"too_close"},
        {"by_lot"}, {"initial_margin", money}, {"initial_margin_after", money}, {"margin_source"}},
       rows(write_previews), {.by = "product,month,spread,outcome", .of = "cash"}},
      {"early_exercise",
       {{"date", date}, {"account"}, {"product"}, {"month"}, {"right"}, {"strike", price}, {"quantity", integer},
        {"flag"}, {"intrinsic", price}, {"contract"}, {"contract_quantity", integer}, {"cash", money},
        {"interest", money}},
       rows(write_early_exercises), {.by = "product,month,flag", .of = "cash"}},
  };
  // clang-format on
}

}  // namespace sheaf
