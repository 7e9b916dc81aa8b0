// Lets a person who is far from every limit order without being counted each time, and one who is near it without each
// of its accounts being counted.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "analytics/limits/lot_count.hpp"
#include "base/problem.hpp"

namespace sheaf {

/// The lots that each person may still order on one trade date with no chance of a breach. A lot moves a position by
/// at most one contract, and a fill or a cancel never uses room, so only new lots are charged. What it remembers
/// changes no answer, so long as it is forgotten when anything but orders and trades has happened.
class Allowances {
 public:
  /// True, and the lots are charged, if all who answer for the account are known to have room.
  bool spend(AccountId account, Date trade_date, Quantity lots) {
    if (trade_date != date_ || index_of(account) >= persons_over_.size()) return false;
    const Numbers& persons = persons_over_[index_of(account)];
    for (const std::uint32_t person : persons) {
      if (room_[person] < lots) return false;
    }
    for (const std::uint32_t person : persons) room_[person] -= lots;
    return !persons.empty();
  }

  /// Counts those who may lack the room. `changed` are the accounts whose working orders have changed since the last
  /// call.
  Checked<> check(const LimitInputs& book, Date trade_date, const std::string& account, const PendingLots& order,
                  const WorkingLots& working, std::span<const AccountId> changed);

  /// A trade made elsewhere uses room too.
  void charge(const LimitInputs& book, AccountId account, Quantity lots);
  bool empty() const { return room_.empty(); }
  void forget() {
    if (!empty()) *this = {};
  }

 private:
  using Numbers = std::vector<std::uint32_t>;

  /// By name.
  Numbers number_persons_over(const LimitInputs& book, const std::string& account);
  const Numbers& persons_over(const LimitInputs& book, AccountId account);
  void count_again(const LimitInputs& book, AccountId account, const WorkingLots& working);
  const LotCount& count_of(const LimitInputs& book, AccountId account, const WorkingLots& working);

  Date date_;
  std::vector<Numbers> persons_over_;  ///< by account; empty until it is asked for
  std::vector<Quantity> room_;         ///< by person
  std::vector<std::string> names_;
  std::map<std::string, std::uint32_t, std::less<>> numbers_;

  /// Only for persons of several accounts, and for those accounts.
  std::map<std::uint32_t, LotCount> totals_;
  std::map<AccountId, LotCount> counts_;
  std::set<AccountId> traded_;
};

}  // namespace sheaf
