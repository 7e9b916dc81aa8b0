#include "analytics/lots/average_cost.hpp"

#include <algorithm>
#include <utility>

#include "analytics/lots/share.hpp"

namespace sheaf {

void AverageCost::book(AccountId account, Quantity quantity, std::optional<Money> worth) {
  booked_.push_back({account, {}, quantity, worth.value_or(Money())});
  if (!worth) awaiting_mark_.push_back({account, {}, quantity});
}

void AverageCost::end_day(Date date, std::optional<Premium> mark, Pools& pools, std::span<Money> realised) {
  pools.of_account_.resize(realised.size());
  std::vector<AccountId> touched;
  const auto pool_for = [&](const CostedPosition& lots) -> Pools::Pool& {
    Pools::Both& both = pools.of_account_[index_of(lots.account)];
    if (!both.used) touched.push_back(lots.account);
    both.used = true;
    return lots.quantity.is_positive() ? both.longs : both.shorts;
  };
  const auto add = [&](const CostedPosition& lots) {
    Pools::Pool& pool = pool_for(lots);
    pool.lots += lots.quantity.abs();
    pool.worth += lots.cost;
  };

  for (const CostedPosition& lots : booked_) add(lots);
  booked_.clear();
  if (mark) {
    for (const CostedPosition& lots : awaiting_mark_) pool_for(lots).worth += *mark * lots.quantity;
    awaiting_mark_.clear();
  }
  if (!touched.empty()) {
    std::erase_if(open_, [&](const CostedPosition& held) {
      const bool traded = pools.of_account_[index_of(held.account)].used;
      if (!traded) return false;
      add(held);
      pool_for(held).opened = held.opened;
      return true;
    });
  }
  for (const AccountId account : touched) {
    const auto [longs, shorts, used] = std::exchange(pools.of_account_[index_of(account)], {});
    const Quantity closed = std::min(longs.lots, shorts.lots);
    const Money closed_cost = share_of(longs.worth, closed, longs.lots) + share_of(shorts.worth, closed, shorts.lots);
    realised[index_of(account)] -= closed_cost;
    const Date opened = (longs.lots > shorts.lots ? longs : shorts).opened.value_or(date);
    if (longs.lots != shorts.lots)
      open_.push_back({account, opened, longs.lots - shorts.lots, longs.worth + shorts.worth - closed_cost});
  }
  if (ends_at_cost_) open_.clear();
}

}  // namespace sheaf
