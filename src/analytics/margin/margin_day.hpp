// What any positions must post on one day. Each instrument's risk array comes from CME's file if that has it, else
// from the user's rates, else from the book's price history.
#pragma once

#include <map>
#include <span>
#include <string>

#include "analytics/margin/calculator.hpp"
#include "analytics/margin/future_risks.hpp"
#include "analytics/margin/scenario_set.hpp"
#include "analytics/valuation/day_view.hpp"

namespace sheaf {

class MarginDay {
 public:
  /// The first three must outlive this, and not change while it is used. Under a shock the options are margined at the
  /// moved prices, and the scan ranges stay as they are.
  MarginDay(const Rulebook& rules, const ClearingHouse& house, const MarginInputs& inputs, Date date, Shock shock = {});
  MarginDay(const MarginDay&) = delete;
  MarginDay& operator=(const MarginDay&) = delete;

  /// Positions may come in any order, and one instrument may come twice. Each instrument's array is found once, so
  /// further calls are quick.
  Requirement requirement(std::span<const MarginPosition> positions, AccountClass account,
                          MarginWorking* working = nullptr);

  // The same in two steps, for those who ask for many accounts.
  /// Null where no source serves. It lasts as long as this.
  const ContractRisk* risk_of(const Instrument& instrument);
  /// The result lasts until the next call.
  const MarginFigures& calculate(std::span<const RiskPosition> positions, AccountClass account,
                                 MarginWorking* working = nullptr);

  /// The best that the book has. An account that holds nothing needs nothing by any source, and is named for this.
  MarginSource best_source() const;
  /// Whole sentences, for an instrument that has no risk.
  std::string why_none(const Instrument& instrument);
  /// Whole sentences, for a figure with these.
  std::vector<std::string> notes(MarginSource source, Caveats caveats) const;
  const std::string& commodity_code(std::uint32_t commodity) const {
    return table_.commodities()[commodity].terms.code;
  }
  const std::vector<const KeptRiskFile*>& files() const { return futures_.files(); }

 private:
  /// What the options of one month share.
  struct OptionMonthRisk {
    ContractRisk pattern;  ///< its commodity, month, source and scan range
    ScanRanges ranges;
    std::vector<RiskLeg> legs;  ///< empty for an option on one future
    double delta_scale = 1;
    std::optional<ScenarioSet> scenarios;
  };

  const ContractRisk* filed_option(const FiledContract& filed, const KeptRiskFile& file);
  const ContractRisk* built_option(const Instrument& option);
  void move_with_shock(const Modelled& modelled, const FiledContract& filed, ContractRisk& risk, double& delta);
  const OptionMonthRisk* month_risk(const Underlying& underlying);
  void add_spread_terms(const Underlying& underlying, OptionMonthRisk& month);
  std::uint32_t spread_commodity(const Code& product, std::uint32_t leg1);
  double point_value(const Contract& contract) const;

  const Rulebook& rules_;
  const ClearingHouse& house_;
  const MarginInputs& inputs_;
  Date date_;
  Shock shock_;
  DayView view_;
  RiskTable table_;
  FutureRisks futures_;
  MarginCalculator calculator_;
  tsl::robin_map<Instrument, const ContractRisk*, InstrumentHash> risks_;
  std::map<ProductMonth, std::optional<OptionMonthRisk>> months_;
  std::map<Code, std::uint32_t> spread_commodities_;
};

/// Ascending by instrument, each once, and none flat.
std::vector<MarginPosition> netted(std::span<const MarginPosition> positions);
/// The same for what an account holds.
std::vector<MarginPosition> margin_positions(const Positions& positions, AccountId account);

}  // namespace sheaf
