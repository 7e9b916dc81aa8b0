#include "analytics/margin/price_history.hpp"

#include <algorithm>
#include <cmath>

#include "analytics/margin/requirement.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kMostMarginChanges = 250;
/// RiskMetrics' weight for each day further back.
constexpr double kDailyDecay = 0.94;
constexpr double kDeviationsCovered = 3;

/// A future has no drift, so changes are taken about zero.
class Deviation {
 public:
  void add_earlier(double change) {
    squares_ += change * change;
    weighted_squares_ += weight_ * change * change;
    weights_ += weight_;
    weight_ *= kDailyDecay;
    ++count_;
  }

  std::optional<double> range() const {
    if (count_ < kFewestMarginChanges) return std::nullopt;
    const double variance = std::max(squares_ / static_cast<double>(count_), weighted_squares_ / weights_);
    return std::ceil(kDeviationsCovered * std::sqrt(variance));
  }

 private:
  std::size_t count_ = 0;
  double squares_ = 0;
  double weighted_squares_ = 0;
  double weights_ = 0;
  double weight_ = 1;
};

double trading_days_in_gap(const Calendar& calendar, Date earlier, Date later) {
  int days = 1;
  for (Date day = earlier + 1; day < later; ++day) days += calendar.is_business_day(day) ? 1 : 0;
  return days;
}

}  // namespace

const std::vector<PriceHistory::Change>& PriceHistory::changes(const Contract& contract) {
  const auto [entry, is_new] = changes_.try_emplace(contract);
  std::vector<Change>& changes = entry->second;
  const auto days = prices_.futures.find(contract);
  if (!is_new || days == prices_.futures.end()) return changes;
  auto later = std::make_reverse_iterator(days->second.upper_bound(date_));
  if (later == days->second.rend()) return changes;

  const Money point_value = rules_.future(contract.future)->terms_of(contract.month).point_value();
  const double worth = in_quoted_unit(later->second.price) * in_real_dollars(point_value);
  for (auto earlier = std::next(later); earlier != days->second.rend() && changes.size() < kMostMarginChanges;
       later = earlier++) {
    if (!earlier->second.price.is_positive()) continue;
    const double change = in_quoted_unit(later->second.price) / in_quoted_unit(earlier->second.price) - 1;
    const double gap = trading_days_in_gap(rules_.calendar(), earlier->first, later->first);
    changes.push_back({later->first, worth * change / std::sqrt(gap)});
  }
  return changes;
}

std::optional<double> PriceHistory::scan_range(const Contract& contract) {
  const auto [known, is_new] = ranges_.try_emplace({contract, {}});
  if (!is_new) return known->second;
  Deviation deviation;
  for (const Change& change : changes(contract)) deviation.add_earlier(change.dollars);
  if (const auto range = deviation.range(); range > 0.0) known->second = range;
  return known->second;
}

std::optional<double> PriceHistory::spread_range(const Contract& bought, const Contract& sold) {
  const auto [known, is_new] = ranges_.try_emplace(std::minmax(bought, sold));
  if (!is_new) return known->second;
  const std::vector<Change>& ones = changes(bought);
  const std::vector<Change>& twos = changes(sold);
  Deviation deviation;
  for (auto one = ones.begin(), two = twos.begin(); one != ones.end() && two != twos.end();) {
    const Date day = std::max(one->date, two->date);
    if (one->date == two->date) deviation.add_earlier(one->dollars - two->dollars);
    if (one->date == day) ++one;
    if (two->date == day) ++two;
  }
  return known->second = deviation.range();
}

std::optional<Contract> PriceHistory::nearest_with_range(const Contract& contract) {
  // A month that has long since ended says little of today.
  constexpr int kMostDaysSinceLastPrice = 92;
  if (scan_range(contract)) return contract;
  std::vector<Contract> others;
  for (auto other = prices_.futures.lower_bound({contract.future});
       other != prices_.futures.end() && other->first.future == contract.future; ++other) {
    const auto latest = prices_.latest(other->first, date_);
    if (latest && date_ - latest->date <= kMostDaysSinceLastPrice) others.push_back(other->first);
  }
  std::ranges::sort(others, {}, [&](const Contract& other) {
    return std::tuple(other.month < date_.month(), std::abs(other.month - contract.month), other.month);
  });
  const auto found = std::ranges::find_if(others, [&](const Contract& other) { return scan_range(other).has_value(); });
  return found == others.end() ? std::nullopt : std::optional(*found);
}

}  // namespace sheaf
