// Follows the grain from day to day, and sets the positions' deltas against it at the end of each.
#pragma once

#include <map>
#include <span>

#include "analytics/hedge/grain_position.hpp"
#include "analytics/valuation/valuer.hpp"

namespace sheaf {

class HedgeWatch {
 public:
  void note(const GrainChanged& row);
  /// Once for each business day, in order.
  void end_day(const Rulebook& rules, const ClearingHouse& house, Date date, std::span<const HeldInstrument> held);
  /// The date of grain that has come since the last day's end, as on a weekend.
  std::optional<Date> unreported() const { return unreported_; }
  Hedges finish(const Rulebook& rules) &&;

 private:
  struct Deltas {
    double futures = 0;
    double options = 0;
    std::int64_t unmodelled = 0;
  };
  using DeltasByAccount = std::map<AccountId, std::map<Contract, Deltas>>;

  void add_deltas(const Rulebook& rules, const HeldInstrument& held, Date date, DeltasByAccount& deltas) const;
  AccountHedge hedge_of(const Rulebook& rules, const ClearingHouse& house, Date date, AccountId account,
                        std::map<Contract, Deltas>& deltas);

  std::map<AccountId, std::map<Contract, GrainPosition>> grain_;
  std::optional<Date> unreported_;
  Hedges hedges_;
};

}  // namespace sheaf
