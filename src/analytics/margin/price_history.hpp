// Scan ranges estimated from the book's own settlements, for a book that has no rates.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "clearing/prices.hpp"

namespace sheaf {

inline constexpr std::size_t kFewestMarginChanges = 20;

/// A range is three standard deviations of a day's change. The deviation is the larger of the last 250 changes' and of
/// one weighted toward the latest, so that it rises at once in a storm and falls slowly after. Contracts are
/// full-sized.
class PriceHistory {
 public:
  /// Both must outlive this. No price after `date` is read.
  PriceHistory(const Rulebook& rules, const Prices& prices, Date date) : rules_(rules), prices_(prices), date_(date) {}

  /// In whole dollars. Nothing with too few changes, or if the price has never moved.
  std::optional<double> scan_range(const Contract& contract);
  /// The same for one long against one short, over the days that both have.
  std::optional<double> spread_range(const Contract& bought, const Contract& sold);
  /// The month of that future which is nearest to this one and has a range.
  std::optional<Contract> nearest_with_range(const Contract& contract);
  std::size_t changes_known(const Contract& contract) { return changes(contract).size(); }

 private:
  struct Change {
    Date date;
    double dollars = 0;  ///< a day's proportional change, at the latest price
  };

  /// Latest first.
  const std::vector<Change>& changes(const Contract& contract);

  const Rulebook& rules_;
  const Prices& prices_;
  Date date_;
  std::map<Contract, std::vector<Change>> changes_;
  std::map<std::pair<Contract, Contract>, std::optional<double>> ranges_;
};

}  // namespace sheaf
