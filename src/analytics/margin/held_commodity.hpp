// One account's positions in one combined commodity, month by month, as spreads use up their deltas.
#pragma once

#include <vector>

#include "analytics/margin/risk_table.hpp"

namespace sheaf {

struct HeldMonth {
  RiskArray losses{};
  double delta = 0;
  double left = 0;  ///< the part of `delta` that no spread has used
  double short_calls = 0;
  double short_puts = 0;
  double price_scan = 0;
  Month month;
};

struct WorstScenario {
  std::size_t scenario = 0;  ///< the first with the largest loss
  double loss = 0;           ///< never negative
};

WorstScenario worst_of(const RiskArray& losses);

struct HeldCommodity {
  std::vector<HeldMonth> months;  ///< ascending
  double calendar = 0;
  double delivery = 0;
  double credit = 0;
  double minimum = 0;
  double option_value = 0;
  MarginSource source = MarginSource::span_file;
  Caveats caveats;
  bool in_use = false;
  bool only_long_options = true;

  /// Keeps the memory, for the next account.
  void clear();
  /// Adds the month if it is new, which moves the others.
  HeldMonth& month(Month month);

  RiskArray losses(const Tier& tier) const;
  /// The deltas left in those months of the tier that are long (`sign` 1) or short (-1), as a positive number.
  double left_on_side(const Tier& tier, double sign) const;
  double net_left(const Tier& tier) const;
  /// Takes that many deltas from one side, earliest month first.
  void use(const Tier& tier, double sign, double deltas);
  /// The part of the scan risk that comes from prices moving, for each delta held before any spreading.
  double price_risk_per_delta(const Tier& tier, PriceRiskMethod method) const;
};

}  // namespace sheaf
