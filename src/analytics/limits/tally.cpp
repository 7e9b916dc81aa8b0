#include "analytics/limits/tally.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace sheaf {

PositionTally::PositionTally(const Exposures& exposures, std::size_t accounts) : accounts_(accounts) {
  std::set<Contract> legs;
  for (const Exposure& exposure : exposures.all()) {
    legs.insert(exposure.legs.leg1);
    if (exposure.legs.leg2) legs.insert(*exposure.legs.leg2);
  }
  contracts_.assign(legs.begin(), legs.end());
  for (std::size_t i = 0; i < contracts_.size(); ++i) {
    if (commodities_.empty() || commodities_.back().code != contracts_[i].future)
      commodities_.push_back({contracts_[i].future, i});
    commodities_.back().end = i + 1;
  }
  cells_.resize(contracts_.size() * accounts);

  // All the series of a month share their legs, so they are summed first and posted once. This is the inner loop of a
  // large book: it sees every holding on every day.
  struct Sum {
    Equivalents total;
    std::int64_t held = 0;
  };
  std::vector<Sum> sums(accounts);
  for (auto each = exposures.all().begin(), end = exposures.all().end(); each != end;) {
    const LimitLegs& month = each->legs;
    for (; each != end && each->legs.instrument.product_month() == month.instrument.product_month(); ++each) {
      const Equivalents delta = each->weight.delta;
      for (const Holding& holding : each->holders->holdings()) {
        Sum& sum = sums[index_of(holding.account)];
        sum.total += delta * holding.quantity.units();
        sum.held |= holding.quantity.units();
      }
    }
    Cell* const leg1 = column(month.leg1);
    Cell* const leg2 = month.leg2 ? column(*month.leg2) : nullptr;
    for (std::size_t account = 0; account < accounts; ++account) {
      const Sum sum = std::exchange(sums[account], {});
      if (sum.held == 0) continue;
      leg1[account].total += sum.total;
      leg1[account].held = true;
      if (month.instrument.is_future()) leg1[account].futures += sum.total;
      if (leg2 == nullptr) continue;
      leg2[account].total -= sum.total;
      leg2[account].held = true;
    }
  }
}

PositionTally::Cell* PositionTally::column(const Contract& contract) {
  return &cells_[static_cast<std::size_t>(std::ranges::lower_bound(contracts_, contract) - contracts_.begin()) *
                 accounts_];
}

void PositionTally::months_of(const Person& person, const Commodity& commodity,
                              std::vector<MonthPosition>& months) const {
  months.clear();
  for (std::size_t i = commodity.first; i < commodity.end; ++i) {
    MonthPosition month{contracts_[i].month};
    bool held = false;
    for (const AccountId account : person.accounts) {
      const Cell& cell = cells_[i * accounts_ + index_of(account)];
      month.total += cell.total;
      month.futures += cell.futures;
      held = held || cell.held;
    }
    if (held) months.push_back(month);
  }
}

}  // namespace sheaf
