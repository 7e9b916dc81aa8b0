// The grain beside its hedge. Amounts are in the future's own measure: bushels, but tons of meal and pounds of oil.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analytics/valuation/valuation.hpp"
#include "base/find_account.hpp"
#include "base/problem.hpp"
#include "engine/records/grain.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

/// Positive is long.
struct Cover {
  std::int64_t bushels = 0;
  std::int64_t hedge = 0;        ///< futures, and options at their deltas
  std::int64_t open = 0;         ///< the sum of those two
  std::optional<double> hedged;  ///< the fraction of the grain that is offset; none without grain

  SHEAF_FIELDS(bushels, hedge, open, hedged)
};

Cover cover_of(std::int64_t bushels, std::int64_t hedge);

/// One account in one futures month, at the end of one day.
struct HedgeLine {
  Date date;
  std::string account;
  Contract contract;
  Measure unit = Measure::bushel;
  Cover cover;
  std::int64_t futures = 0;  ///< the hedge's two parts
  std::int64_t options = 0;
  std::array<std::int64_t, names_of(GrainKind{}).size()> kinds{};  ///< the grain's parts, by GrainKind
  std::optional<Price> settlement;
  std::optional<Price> basis;   ///< the latest given
  std::optional<Money> value;   ///< of the grain, at the settlement plus the basis
  Money gain;                   ///< on the grain, since its first row
  Money change;                 ///< in that gain, on the day
  std::int64_t unmodelled = 0;  ///< options with no volatility, whose delta is all or nothing

  SHEAF_FIELDS(date, account, contract, unit, cover, futures, options, kinds, settlement, basis, value, gain, change,
               unmodelled)
};

/// All the months of one future together.
struct CommodityCover {
  Code commodity;
  std::string name;
  Measure unit = Measure::bushel;
  Cover cover;

  SHEAF_FIELDS(commodity, name, unit, cover)
};

/// On the last day.
struct AccountHedge {
  std::string account;
  std::vector<HedgeLine> months;  ///< by contract
  std::vector<CommodityCover> commodities;
  Money gain;  ///< on all its grain, with that which has gone
  Money change;

  SHEAF_FIELDS(account, months, commodities, gain, change)
};

/// Of the accounts that have ever had grain.
struct Hedges {
  std::deque<HedgeLine> days;          ///< by date, account and contract
  std::vector<AccountHedge> accounts;  ///< by name
  std::vector<Problem> warnings;

  const AccountHedge* find(std::string_view account) const { return find_account(accounts, account); }
};

/// `corn`, or `soybean meal, in tons`.
std::string commodity_in_words(const std::string& name, Measure unit);

/// `months` are in the order of their contracts.
std::vector<CommodityCover> cover_by_commodity(const Rulebook& rules, std::span<const HedgeLine> months);

/// What so much grain gains as its price rises by `move`, to the nearest cent.
Money grain_gain(const Rulebook& rules, const Contract& contract, std::int64_t bushels, Price move);
/// What an account's grain gains in a scenario of the stress.
Money grain_gain(const Rulebook& rules, const AccountHedge& account, const Scenario& scenario);

}  // namespace sheaf
