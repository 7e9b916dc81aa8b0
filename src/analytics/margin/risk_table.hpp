// The figures from which one day's margin is worked out, whichever source they came from.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analytics/margin/requirement.hpp"
#include "engine/records/margin_records.hpp"

namespace sheaf {

inline constexpr std::size_t kRiskScenarios = 16;

/// What one long contract loses in each scenario, in dollars. A gain is negative.
using RiskArray = std::array<double, kRiskScenarios>;

/// Each scenario's move, in thirds of the price scan range.
inline constexpr std::array<int, kRiskScenarios> kScenarioThirds{0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 9, -9};
/// The last two scenarios are the extreme ones, and only this much of their loss counts.
inline constexpr double kExtremeCover = 0.33;
constexpr bool is_extreme(std::size_t scenario) { return scenario >= kRiskScenarios - 2; }
/// 1 where volatility rises, -1 where it falls.
constexpr int volatility_move(std::size_t scenario) { return is_extreme(scenario) ? 0 : scenario % 2 == 0 ? 1 : -1; }

/// A future's array. Like CME's, its moves short of the whole range are rounded to dollars.
RiskArray future_array(double price_scan);

struct ContractRisk;

struct RiskLeg {
  const ContractRisk* future = nullptr;
  double contracts = 0;
};

/// One long contract.
struct ContractRisk {
  RiskArray losses{};
  double delta = 0;  ///< in full-sized futures
  double value = 0;
  std::uint32_t commodity = 0;
  Month month;  ///< the underlying future's
  Right right = Right::none;
  MarginSource source = MarginSource::span_file;
  Caveats caveats;
  /// Futures that stand for a part of it. `losses` and `delta` are then only what those leave over.
  std::vector<RiskLeg> legs;
  double price_scan = 0;       ///< for one delta
  double volatility_scan = 0;  ///< of a future, for building its options' arrays
  /// The same option unsplit, if a long position may be margined so where that needs less.
  const ContractRisk* whole = nullptr;
  std::uint32_t number = 0;  ///< given by RiskTable::add
};

/// Makes an option's delta into futures, so that futures held against it offset it.
void split_into_legs(ContractRisk& option, double delta, const RiskArray& combination, std::span<const RiskLeg> legs);

class RiskTable {
 public:
  struct Commodity {
    CombinedCommodity terms;
    std::array<double, 3> initial_ratio{};  ///< by AccountClass
    MarginSource source = MarginSource::span_file;
    bool lacks_calendar_rate = false;
  };
  struct Spread {
    CommoditySpread terms;
    std::vector<std::uint32_t> legs;  ///< the commodity of each
    std::uint32_t target = 0;
    MarginSource source = MarginSource::span_file;
  };

  std::uint32_t add(CombinedCommodity terms, MarginSource source = MarginSource::span_file);
  /// Spreads are formed source by source, and within a source in the order added. A leg that the table lacks is never
  /// held, so a spread that needs one is dropped.
  void add(CommoditySpread terms, MarginSource source = MarginSource::span_file);
  /// It lasts as long as the table.
  const ContractRisk& add(ContractRisk contract);
  void drop_spreads(MarginSource source);

  std::optional<std::uint32_t> find(std::string_view code) const;
  const std::vector<Commodity>& commodities() const { return commodities_; }
  Commodity& commodity(std::uint32_t index) { return commodities_[index]; }
  const std::vector<Spread>& spreads() const { return spreads_; }
  std::size_t contracts() const { return contracts_.size(); }

 private:
  std::vector<Commodity> commodities_;
  std::vector<Spread> spreads_;
  std::deque<ContractRisk> contracts_;
};

}  // namespace sheaf
