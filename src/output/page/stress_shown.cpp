#include "output/page/stress_shown.hpp"

#include <algorithm>

namespace sheaf::page {
namespace {

std::string subject_of(const Rulebook& rules, const Scenario& scenario) {
  if (scenario.leg1.empty()) return std::string(to_string(scenario.kind));
  return rules.future(scenario.leg1)->name + (scenario.through ? fmt::format(" through {}", *scenario.through) : "");
}

std::string move_of(const Scenario& scenario) {
  if (!scenario.leg1.empty()) return with_sign(scenario.move1);
  return scenario.kind == StressKind::volatility ? fmt::format("{:+}%", scenario.volatility_percent)
                                                 : fmt::format("{:+}", scenario.correlation);
}

StressRow& row_for(const Rulebook& rules, const Scenario& scenario, std::vector<StressRow>& rows) {
  const std::string subject = subject_of(rules, scenario);
  if (rows.empty() || rows.back().subject != subject) rows.push_back({subject});
  rows.back().moves.push_back(move_of(scenario));
  return rows.back();
}

StressMap& map_for(const Rulebook& rules, const Scenario& scenario, std::vector<StressMap>& maps) {
  const std::string& leg1 = rules.future(scenario.leg1)->name;
  const std::string& leg2 = rules.future(scenario.leg2)->name;
  if (maps.empty() || maps.back().leg1 != leg1 || maps.back().leg2 != leg2) maps.push_back({leg1, leg2});
  StressMap& map = maps.back();
  if (map.moves.empty() || map.moves.back() != scenario.move1) map.moves.push_back(scenario.move1);
  if (map.moves.size() == 1) map.across.push_back(scenario.move2);
  return map;
}

}  // namespace

StressShown stress_shown(const View& view, const AccountValuation* valued, std::span<const AccountHedge> grain) {
  StressShown shown;
  const std::vector<Scenario>& scenarios = view.results().valuation.scenarios;
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    const Scenario& scenario = scenarios[i];
    const StressResult result = valued != nullptr && !valued->stress.empty() ? valued->stress[i] : StressResult();
    shown.unmodelled = std::max(shown.unmodelled, result.unmodelled);
    Money gain;
    for (const AccountHedge& account : grain) gain += grain_gain(view.rules(), account, scenario);
    const auto add_to = [&](auto& table) {
      table.changes.push_back(result.change);
      table.grain.push_back(gain);
    };
    if (scenario.leg2.empty()) {
      add_to(row_for(view.rules(), scenario, shown.rows));
    } else {
      add_to(map_for(view.rules(), scenario, shown.maps));
    }
  }
  const auto is_still = [](const auto& table) {
    return std::ranges::all_of(table.changes, &Money::is_zero) && std::ranges::all_of(table.grain, &Money::is_zero);
  };
  std::erase_if(shown.maps, is_still);
  std::erase_if(shown.rows, is_still);
  return shown;
}

}  // namespace sheaf::page
