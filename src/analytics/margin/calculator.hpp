// The classic portfolio method of CME's risk files, for one account at a time. docs/reference/margin.md numbers its
// steps.
#pragma once

#include <span>
#include <vector>

#include "analytics/margin/held_commodity.hpp"
#include "analytics/margin/working.hpp"

namespace sheaf {

/// A net position. Sums are taken in the order given, so callers keep to the order of the instruments.
struct RiskPosition {
  const ContractRisk* contract = nullptr;
  double quantity = 0;
};

struct CommodityFigures {
  MarginAmounts amounts;
  std::uint32_t commodity = 0;
  MarginSource source = MarginSource::span_file;
  Caveats caveats;
};

/// Each total is rounded once. A commodity's cents are such that the commodities add up to it.
struct MarginFigures {
  std::vector<CommodityFigures> commodities;  ///< by code
  Money maintenance;
  Money initial;
  Money option_value;
  Money cash_for_maintenance;  ///< less as much of the option value as may count
  Money cash_for_initial;
  MarginSource source = MarginSource::span_file;
  Caveats caveats;
};

/// Keeps its memory from one account to the next.
class MarginCalculator {
 public:
  /// The table must outlive this, and may grow between calls.
  explicit MarginCalculator(const RiskTable& table) : table_(table) {}

  /// The result lasts until the next call. `working`, if given, is filled with each step.
  const MarginFigures& calculate(std::span<const RiskPosition> positions, AccountClass account,
                                 MarginWorking* working = nullptr);

 private:
  void calculate_once(std::span<const RiskPosition> positions, AccountClass account, bool longs_whole);
  void gather(std::span<const RiskPosition> positions, bool longs_whole);
  /// Takes positions for as long as they are of one commodity and month, and returns the first that is not.
  const RiskPosition* add_month(const RiskPosition* position, const RiskPosition* end, bool longs_whole);
  HeldCommodity& hold(std::uint32_t commodity);
  void charge_minimum(std::uint32_t commodity);
  double scan_risk(std::uint32_t commodity);
  void add_up(AccountClass account);

  // In spreading.cpp.
  void charge_calendar(std::uint32_t commodity);
  void charge_delivery(std::uint32_t commodity);
  void spread_commodities(bool before_calendar);
  void credit_deltas(const RiskTable::Spread& spread);
  void scan_together(const RiskTable::Spread& spread);

  const CombinedCommodity& terms_of(std::uint32_t commodity) const { return table_.commodities()[commodity].terms; }
  void note(std::uint32_t commodity, MarginStepKind kind, std::string words, double dollars);

  const RiskTable& table_;
  std::vector<HeldCommodity> held_;    ///< by commodity
  std::vector<std::uint32_t> in_use_;  ///< of those
  std::vector<RiskLeg> legs_;          ///< by ContractRisk::number: the futures that split options have come to
  std::vector<std::uint32_t> legs_met_;
  double splittable_value_ = 0;  ///< of the long options that have a `whole`; negative if there are none
  MarginWorking* working_ = nullptr;
  MarginFigures figures_;
};

}  // namespace sheaf
