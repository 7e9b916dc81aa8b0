#include "live/demo/made_up_prices.hpp"

#include "base/random.hpp"

namespace sheaf::demo {
namespace {

// In quarters of a cent, in the order of kFutures.
constexpr std::array<std::int64_t, 4> kJulyAtExpiry{1809, 1858, 1889, 2046};
constexpr std::array<std::int64_t, 4> kCarryEachMonth{22, 6, 24, 18};
/// From before the holiday. It takes Wheat-Corn from just above the strike of -10 to just below it.
constexpr std::array<std::int64_t, 4> kMoveOfExpiry{-7, 6, -3, -5};

}  // namespace

MadeUpPrices::Wander MadeUpPrices::on(Date date) {
  const auto day = static_cast<std::size_t>(date - kFirstDay);
  while (days_.size() <= day) {
    Random random(days_.size(), "demo");
    const std::int64_t grains = random.between(-28, 28);
    const std::int64_t wheats = random.between(-24, 24);
    const Date today = kFirstDay + static_cast<int>(days_.size());
    Wander next = days_.back();
    for (std::size_t i = 0; i < next.size(); ++i) {
      if (today == kExpiry) next[i] += kMoveOfExpiry[i];
      if (today == kExpiry || today == kExpiry - 1) continue;
      // Pulled gently back, so that no price ever nears zero.
      next[i] += grains + (kFutures[i] == "ZC" ? 0 : wheats) + random.between(-14, 14) - next[i] / 40;
    }
    days_.push_back(next);
  }
  return days_[day];
}

Price MadeUpPrices::settlement(std::size_t future, Month month, Date date) {
  const std::int64_t carry = kCarryEachMonth.at(future) * (month - date.month() - 1);
  // The carry wears away by the day.
  const std::int64_t worn = kCarryEachMonth.at(future) * (date.day() - kExpiry.day()) / 30;
  return kEighth * (2 * (kJulyAtExpiry.at(future) + carry - worn + on(date).at(future) - on(kExpiry).at(future)));
}

}  // namespace sheaf::demo
