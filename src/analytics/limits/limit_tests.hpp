// The spot, single-month and all-months tests of one person in one commodity (xx01.F).
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "analytics/limits/standing.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

struct MonthPosition {
  Month month;
  Equivalents total;
  Equivalents futures;  ///< the part that is futures and minis
};

struct LimitsInForce {
  const FutureTerms* terms = nullptr;
  Month spot_through;                   ///< no later month is a spot month
  std::array<Quantity, 3> exempt_to{};  ///< by LimitScope

  /// The rulebook's figure.
  std::optional<Quantity> ordinary(LimitScope scope) const;
  /// The same, or an exemption's if that is higher.
  std::optional<Quantity> raised(LimitScope scope) const;
  void add_exemptions(std::span<const Exemption> exemptions, const Code& commodity, Date date);
};

/// The latest month that is a spot month at the close of `date`: it is one from the second business day before it.
Month spot_through(const Calendar& calendar, Date date);

struct LimitTest {
  LimitScope scope = LimitScope::all;
  Month month;
  Equivalents position;
  std::optional<Quantity> limit;
  LimitStatus status = LimitStatus::ok;
  LimitRelief relief = LimitRelief::none;
};

/// Puts every test that applies into `tests`, by scope and month. `months` is ascending. Nothing here is in grace.
void test_limits(std::span<const MonthPosition> months, const LimitsInForce& limits, std::vector<LimitTest>& tests);

}  // namespace sheaf
