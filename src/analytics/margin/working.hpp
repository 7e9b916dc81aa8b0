// The steps by which a requirement was reached, for showing line by line.
#pragma once

#include <string>
#include <vector>

#include "analytics/margin/requirement.hpp"

namespace sheaf {

enum class MarginStepKind : std::uint8_t { scan, calendar, delivery, credit, scanning_spread, minimum, whole_options };
constexpr auto names_of(MarginStepKind) {
  return std::array{"scan", "calendar", "delivery", "credit", "scanning-spread", "minimum", "whole-options"};
}

struct MarginStep {
  std::string commodity;
  MarginStepKind kind = MarginStepKind::scan;
  std::string words;
  Money amount;  ///< negative for a credit

  SHEAF_FIELDS(commodity, kind, words, amount)
};

/// What a combined commodity loses in each of the sixteen scenarios.
struct ScenarioLosses {
  std::string commodity;
  std::vector<Money> losses;

  SHEAF_FIELDS(commodity, losses)
};

struct MarginWorking {
  std::vector<MarginStep> steps;
  std::vector<ScenarioLosses> scenarios;

  SHEAF_FIELDS(steps, scenarios)
};

/// `prices fall by the whole scan range and volatility rises`. Scenarios count from 0.
std::string scenario_in_words(std::size_t scenario);

}  // namespace sheaf
