// Lets an account that is far from every limit order without its positions being counted each time.
#pragma once

#include <span>
#include <vector>

#include "base/date.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

/// The lots that each account may still order on one trade date with no chance of a breach. A lot moves a position by
/// at most one contract, and a fill or a cancel never uses room, so only new lots are charged. It decides nothing: an
/// order that it does not cover is counted in full.
class Allowances {
 public:
  bool spend(AccountId account, Date trade_date, Quantity lots) {
    if (trade_date != date_ || index_of(account) >= lots_.size() || lots_[index_of(account)] < lots) return false;
    lots_[index_of(account)] -= lots;
    return true;
  }

  /// A trade made elsewhere uses room too.
  void charge(AccountId account, Quantity lots) {
    if (!spend(account, date_, lots)) forget();
  }

  /// Shares `room` among the accounts that are aggregated with `account`, itself included.
  void grant(AccountId account, std::span<const AccountId> aggregated, Date trade_date, Quantity room);
  bool empty() const { return lots_.empty(); }
  void forget() { lots_.clear(); }

 private:
  Date date_;
  std::vector<Quantity> lots_;
};

}  // namespace sheaf
