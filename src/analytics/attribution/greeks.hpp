// An account's Greeks, in dollars and bushels.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "analytics/valuation/revalue.hpp"
#include "analytics/valuation/valuation.hpp"

namespace sheaf {

/// Of everything that depends on one futures month. A point is one quoted unit: for a grain, a cent.
struct ContractGreeks {
  Contract contract;
  Measure unit = Measure::bushel;
  std::int64_t delta_bushels = 0;
  Money delta;                     ///< gained as the future rises a point
  std::int64_t gamma_bushels = 0;  ///< these two are what that rise adds to the delta
  Money gamma;
  Money vega;   ///< as volatility rises from 30% to 31%; a spread option counts under its first leg
  Money theta;  ///< in a calendar day; likewise

  SHEAF_FIELDS(contract, unit, delta_bushels, delta, gamma_bushels, gamma, vega, theta)
};

struct AccountGreeks {
  std::string account;
  std::vector<ContractGreeks> contracts;
  Money vega;
  Money theta;

  SHEAF_FIELDS(account, contracts, vega, theta)
};

/// Adds positions up. Give them in the order of their instruments, so that every run rounds alike.
class GreekSum {
 public:
  void add(const Underlying& legs, const Revalued& one_contract, Quantity quantity);
  AccountGreeks total(const Rulebook& rules, std::string account) const;

 private:
  struct Dollars {
    double delta = 0;
    double gamma = 0;
    double vega = 0;
    double theta = 0;
  };

  std::map<Contract, Dollars> legs_;
};

/// On the last day.
struct BookGreeks {
  std::vector<AccountGreeks> accounts;  ///< as in the Valuation

  const AccountGreeks* find(std::string_view account) const { return find_account(accounts, account); }
};

BookGreeks greeks_of(const Rulebook& rules, const ClearingHouse& house, const Valuation& valuation);

}  // namespace sheaf
