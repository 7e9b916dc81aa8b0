// What an account would gain or lose over a range of one future's prices: today and at expiry, with its grain.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "analytics/hedge/hedge.hpp"
#include "analytics/valuation/day_view.hpp"
#include "analytics/valuation/valuation.hpp"

namespace sheaf {

/// Changes from today's marks.
struct CurvePoint {
  Price price;
  Money today;   ///< the futures and options, if the price moved at once
  Money expiry;  ///< the same, with each option on this future worth only its amount in the money
  Money grain;

  SHEAF_FIELDS(price, today, expiry, grain)
};

/// Every other future stands still.
struct PriceCurve {
  std::string name;    ///< of the commodity
  Contract contract;   ///< whose price the points give
  bool alone = false;  ///< only that month moves, as for a calendar spread; otherwise all move with it
  Price price;         ///< now
  std::vector<CurvePoint> points;

  SHEAF_FIELDS(name, contract, alone, price, points)
};

/// Values each instrument once, however many accounts hold it.
class PriceCurves {
 public:
  /// Both must outlive this.
  PriceCurves(const Rulebook& rules, const ClearingHouse& house, Date date)
      : rules_(rules), house_(house), date_(date), day_(rules, house, date) {}

  /// A curve for each commodity that has a price, and for the near month of each calendar spread option.
  std::vector<PriceCurve> of(std::span<const PositionValue> positions, std::span<const HedgeLine> grain);

 private:
  const Modelled* model(const Instrument& instrument);
  /// For one long contract.
  const std::vector<CurvePoint>& points_of(const Modelled& modelled, const PriceCurve& curve);
  void add_position(const PositionValue& position, PriceCurve& curve);

  const Rulebook& rules_;
  const ClearingHouse& house_;
  Date date_;
  DayView day_;
  std::map<Instrument, std::optional<Modelled>> models_;
  std::map<std::tuple<Instrument, Contract, bool>, std::vector<CurvePoint>> points_;
};

}  // namespace sheaf
