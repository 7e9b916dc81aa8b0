// One account's grain against one futures month, and what it has gained.
#pragma once

#include <vector>

#include "analytics/hedge/hedge.hpp"
#include "analytics/lots/share.hpp"

namespace sheaf {

/// Grain is worth the future's settlement plus the latest basis. A row that lacks a price or a basis is taken at those
/// of its own day, so it gains or loses only from then on.
class GrainPosition {
 public:
  void add(const GrainChanged& row);
  /// Since the last day's end.
  bool has_changed() const { return has_changed_; }

  /// Takes in the day's rows, whose order cannot matter, and fills in the grain's part of `line`.
  void end_day(const Unit& unit, std::optional<Price> settlement, HedgeLine& line);

 private:
  void mark(Price settlement);

  bool has_changed_ = false;
  std::vector<GrainChanged> unmarked_;  ///< the day's rows, or all until the future's first settlement
  std::array<std::int64_t, names_of(GrainKind{}).size()> kinds_{};
  std::int64_t marked_bushels_ = 0;
  std::optional<Price> settlement_;
  std::optional<Price> basis_;
  WideInteger gain_ = 0;  ///< bushels times millionths of the quoted unit
  Money gain_before_;
};

}  // namespace sheaf
