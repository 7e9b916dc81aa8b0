// One day's futures, combined commodities and spreads, each from the best source that the book has.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "analytics/margin/price_history.hpp"
#include "analytics/margin/risk_table.hpp"
#include "analytics/margin/typed_rates.hpp"

namespace sheaf {

/// What CME asked of a speculator in grains in 2025.
inline constexpr double kUsualInitialRatio = 1.1;
inline constexpr double kUsualVolatilityScan = 0.25;

/// Fills a table as futures are asked for. What one future comes to does not depend on which others have been.
class FutureRisks {
 public:
  /// All must outlive this.
  FutureRisks(const Rulebook& rules, const Prices& prices, const MarginInputs& inputs, Date date, RiskTable& table);

  /// Null where no source serves.
  const ContractRisk* of(const Contract& contract);
  /// A clause that says why, and then a sentence that says what to do.
  std::string why_none(const Contract& contract);
  /// Brings the spreads of rates and of history up to date with the futures asked for so far.
  void settle_spreads();

  /// The latest of each clearing house, latest first.
  const std::vector<const KeptRiskFile*>& files() const { return files_; }
  /// The array as the file gives it, and not yet split.
  ContractRisk as_filed(const FiledContract& filed, const KeptRiskFile& file) const;

 private:
  struct Filed {
    const FiledContract* contract = nullptr;
    const KeptRiskFile* file = nullptr;
  };

  /// That month of the future or, if `nearest`, whichever is nearest to it.
  Filed find_filed(const Contract& contract, bool nearest) const;
  std::optional<ContractRisk> built(const Contract& contract);
  std::optional<ContractRisk> from_scan_range(const Contract& contract);
  std::uint32_t commodity_of(const Code& future);
  void estimate_calendar(const Code& future, const std::set<Month>& months);
  void estimate_credits(const std::vector<MarginCredit>& typed);
  void add_credit(const MarginCredit& credit, MarginSource source);

  const Rulebook& rules_;
  const MarginInputs& inputs_;
  Date date_;
  RiskTable& table_;
  PriceHistory history_;
  std::vector<const KeptRiskFile*> files_;
  std::map<Contract, const ContractRisk*> risks_;
  std::map<Code, std::uint32_t> commodities_;         ///< by full-sized future
  std::map<Code, std::set<Month>> estimated_months_;  ///< of the futures whose commodity rests on history
  std::set<Code> with_new_month_;
  bool has_new_commodity_ = false;
};

}  // namespace sheaf
