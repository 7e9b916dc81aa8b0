// Why an account's figures are not the whole truth. Whatever shows the figures says these first.
#pragma once

#include <string>
#include <vector>

#include "engine/state/state.hpp"

namespace sheaf {

struct AccountGap {
  std::string account;
  std::string reason;

  SHEAF_FIELDS(account, reason)
};

/// By account: rows left out, options that wait for a final settlement, and futures that have never had a price.
std::vector<AccountGap> gaps_of(const State& state);

}  // namespace sheaf
