// Everything that counts toward position limits on one day, cleared or not, and what one contract of each counts for.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "analytics/limits/legs.hpp"
#include "analytics/limits/persons.hpp"
#include "analytics/limits/standing.hpp"
#include "analytics/valuation/limit_delta.hpp"

namespace sheaf {

/// What one long contract adds to leg 1, and takes from leg 2.
struct Weight {
  Equivalents delta;
  std::string_view source;
};

struct Exposure {
  LimitLegs legs;
  const Holders* holders = nullptr;
  bool cleared = true;
  std::optional<std::int64_t> stated_delta;
  std::optional<std::int64_t> previous_stated_delta;
  Weight weight;  ///< an option counts in full until it is weighed
};

/// An option at its most: 1 for a call and -1 for a put.
constexpr Equivalents full_delta(Right right) { return Equivalents(right == Right::put ? -kMillion : kMillion); }

/// With no `deltas`, an option counts in full.
Weight weight_of(const Rulebook& rules, const LimitLegs& legs, LimitDeltas* deltas, std::optional<std::int64_t> stated);

using KnownDeltas = std::map<Instrument, LimitDelta>;

class Exposures {
 public:
  /// In order of instrument, the cleared first. With `only`, just what that account holds.
  Exposures(const LimitInputs& book, Date date, std::optional<AccountId> only = {});
  Exposures(const Exposures&) = delete;
  Exposures& operator=(const Exposures&) = delete;

  const std::vector<Exposure>& all() const { return exposures_; }

  /// Returns the deltas that it used.
  KnownDeltas weigh(LimitDeltas& deltas);
  /// Goes back to the day before, of which `known` were worked out then. An option of which that day says less than
  /// `today` does keeps today's delta.
  void weigh_as_before(LimitDeltas& deltas, const KnownDeltas& known, const KnownDeltas& today);

  /// By commodity, month, account and instrument.
  std::vector<LimitPart> parts_of(const Person& person) const;

 private:
  void add(const Holders& holders, Exposure exposure, std::optional<AccountId> only);

  LimitInputs book_;
  Date date_;
  std::deque<Holders> uncleared_;
  std::vector<Exposure> exposures_;
};

}  // namespace sheaf
