#include "analytics/valuation/day_view.hpp"

#include <algorithm>

namespace sheaf {

std::optional<Modelled> DayView::model(const Instrument& instrument) { return model({&instrument, 1}).front(); }

std::vector<std::optional<Modelled>> DayView::model(std::span<const Instrument> instruments) {
  std::vector<std::optional<Modelled>> all;
  all.reserve(instruments.size());
  for (auto first = instruments.begin(); first != instruments.end();) {
    if (!first->is_option()) {
      const auto underlying = underlying_of(rules_, first++->contract());
      all.push_back(underlying ? std::optional(mark_future(*underlying, house_.prices, date_)) : std::nullopt);
      continue;
    }
    const ProductMonth name = first->product_month();
    const auto last = std::find_if(first, instruments.end(), [&](const Instrument& each) {
      return !each.is_option() || each.product_month() != name;
    });
    if (const MonthModel* month = months_.of(name)) {
      const std::vector<Modelled> marked = mark_month(*month, house_.prices, {first, last});
      all.insert(all.end(), marked.begin(), marked.end());
    } else {
      all.resize(all.size() + (last - first));
    }
    first = last;
  }
  return all;
}

}  // namespace sheaf
