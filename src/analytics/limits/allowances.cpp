#include "analytics/limits/allowances.hpp"

#include <algorithm>

namespace sheaf {

void Allowances::grant(AccountId account, std::span<const AccountId> aggregated, Date trade_date, Quantity room) {
  if (trade_date != date_) forget();
  date_ = trade_date;
  lots_.resize(std::max(lots_.size(), index_of(account) + 1));
  const Quantity share(std::max<std::int64_t>(room.units(), 0) / std::ssize(aggregated));
  // The others' are only ever lowered, since they may answer to further owners.
  for (const AccountId other : aggregated) {
    if (index_of(other) < lots_.size()) lots_[index_of(other)] = std::min(lots_[index_of(other)], share);
  }
  lots_[index_of(account)] = share;
}

}  // namespace sheaf
