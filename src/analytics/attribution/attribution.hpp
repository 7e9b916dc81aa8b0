// Each day's profit, split by its causes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/find_account.hpp"
#include "base/instrument.hpp"

namespace sheaf {

/// The first seven amounts sum to `change`, to the cent.
struct DayCauses {
  Date date;
  Money price;  ///< these four are of the positions brought forward
  Money volatility;
  Money correlation;
  Money time;
  Money trades;  ///< the day's trades, exercises and assignments, against the day's marks
  Money fees;
  Money remainder;
  Money change;

  /// Adds the amounts, and leaves the date.
  DayCauses& operator+=(const DayCauses& other);

  SHEAF_FIELDS(date, price, volatility, correlation, time, trades, fees, remainder, change)
};

/// The part of a day's `price` that is owed to one future. It is small, since a large book has a million.
struct FutureEffect {
  Date date;
  std::uint32_t future = 0;  ///< in Attribution::futures
  Money amount;
};

/// The same for one month of a future.
struct ContractEffect {
  Contract contract;
  std::optional<Price> move;
  Money amount;

  SHEAF_FIELDS(contract, move, amount)
};

struct AccountAttribution {
  std::string account;
  std::vector<DayCauses> days;         ///< one for each of the account's days of profit
  std::vector<FutureEffect> futures;   ///< by date and code, without zeros
  std::vector<ContractEffect> latest;  ///< of the last day, by contract, without zeros
};

struct Attribution {
  std::vector<Code> futures;
  std::vector<AccountAttribution> accounts;  ///< as in the Valuation

  const AccountAttribution* find(std::string_view account) const { return find_account(accounts, account); }
};

}  // namespace sheaf
