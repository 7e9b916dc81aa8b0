#include "live/demo/made_up_prices.hpp"

#include "base/random.hpp"

namespace sheaf::demo {

MadeUpPrices::Wander MadeUpPrices::on(Date date) {
  const auto day = static_cast<std::size_t>(date - kFirstDay);
  while (days_.size() <= day) {
    Random random(days_.size(), "demo");
    const std::int64_t grains = random.between(-28, 28);
    const std::int64_t wheats = random.between(-24, 24);
    const Date today = kFirstDay + static_cast<int>(days_.size());
    Wander next = days_.back();
    for (std::size_t i = 0; i < next.size(); ++i) {
      const MadeUpFuture& future = made_up_futures()[i];
      if (today == kExpiry) next[i] += future.last_move;
      if (today == kExpiry || today == kExpiry - 1) continue;
      // Pulled gently back, so that no price ever nears zero.
      next[i] += grains + (future.with_wheat ? wheats : 0) + random.between(-14, 14) - next[i] / 40;
    }
    days_.push_back(next);
  }
  return days_[day];
}

Price MadeUpPrices::settlement(std::size_t future, Month month, Date date) {
  const MadeUpFuture& terms = made_up_futures().at(future);
  const std::int64_t carry = terms.carry * (month - date.month() - 1);
  // The carry wears away by the day.
  const std::int64_t worn = terms.carry * (date.day() - kExpiry.day()) / 30;
  return kEighth * (2 * (terms.july + carry - worn + on(date).at(future) - on(kExpiry).at(future)));
}

}  // namespace sheaf::demo
