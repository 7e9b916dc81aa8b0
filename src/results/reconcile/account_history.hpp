// One account's part of a cleared book, up to the end of a day.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "results/results.hpp"

namespace sheaf {

/// It points into the results that it was made from.
struct AccountHistory {
  const Results* results = nullptr;
  std::vector<const TradeLine*> trades;  ///< without what was carried in
  std::vector<const TradeLine*> carried_in;
  std::vector<const CashLine*> cash;
  std::vector<const OptionExpired*> expiries;
  std::vector<const Delivered*> deliveries;
  std::map<Instrument, Quantity> positions;  ///< some may be flat
  Money balance;

  const Instrument& instrument(const TradeLine& trade) const { return results->history.instruments[trade.instrument]; }
};

/// Brings every account forward, day by day.
class AccountHistories {
 public:
  explicit AccountHistories(const Results& results);

  void advance_through(Date day);
  /// An account that the book lacks has done nothing.
  const AccountHistory& of(const std::string& name) const;

 private:
  const Results& results_;
  Date through_ = Date::earliest();
  std::vector<AccountHistory> accounts_;  ///< by id, and then the one that has done nothing
};

}  // namespace sheaf
