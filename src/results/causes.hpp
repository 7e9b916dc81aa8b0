// Why the last day's profit was what it was, and the period's.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "results/results.hpp"

namespace sheaf {

/// Of one account, or of several together.
struct AccountCauses {
  std::string account;
  DayCauses day;                       ///< the last
  std::vector<ContractEffect> prices;  ///< that day's `price`, by futures month
  std::optional<Money> grain;          ///< what the grain gained that day, which is no part of the profit
  DayCauses period;                    ///< all the days reported on

  SHEAF_FIELDS(account, day, prices, grain, period)
};

AccountCauses causes_of(const Results& results, const std::string& account);
/// For each account that has traded or has grain, by name.
std::vector<AccountCauses> summarise_causes(const Results& results);
/// With no name.
AccountCauses causes_together(std::span<const AccountCauses> accounts);

}  // namespace sheaf
