#include "analytics/margin/typed_rates.hpp"

#include <algorithm>
#include <set>

namespace sheaf {

Fixed fixed_dollars(Money money) { return Fixed(money.units()) * (kMillion / 100); }

TypedRates::TypedRates(const MarginInputs& inputs, const Code& product, Date date) : now_(date.month()) {
  const auto given = inputs.rates.find(product);
  if (given == inputs.rates.end()) return;
  for (const MarginRate& row : given->second) {
    if (row.from <= date) rows_.push_back(&row);
  }
  std::ranges::sort(rows_, {}, [&](const MarginRate* row) {
    return std::tuple(date - row->from.value_or(Date::earliest()), row->months.last - row->months.first, row->months);
  });
}

const MarginRate* TypedRates::best(Month month, bool (*has_figure)(const MarginRate&)) const {
  const auto months_away = [&](const MarginRate& row) {
    return std::max({row.months.first - month, month - row.months.last, 0});
  };
  const MarginRate* found = nullptr;
  for (const MarginRate* row : rows_) {
    if (has_figure(*row) && (found == nullptr || months_away(*row) < months_away(*found))) found = row;
  }
  return found;
}

const MarginRate& TypedRates::row_for(Month month) const {
  return *best(month, [](const MarginRate&) { return true; });
}

std::optional<double> TypedRates::volatility_scan(Month month) const {
  const MarginRate* row = best(month, [](const MarginRate& each) { return each.volatility_scan.has_value(); });
  return row == nullptr ? std::nullopt : std::optional(real(*row->volatility_scan));
}

std::optional<double> TypedRates::initial_ratio() const {
  const MarginRate* row = best(now_, [](const MarginRate& each) { return each.initial.has_value(); });
  if (row == nullptr) return std::nullopt;
  return static_cast<double>(row->initial->units()) / static_cast<double>(row->maintenance.units());
}

std::optional<Fixed> TypedRates::calendar() const {
  const MarginRate* row = best(now_, [](const MarginRate& each) { return each.calendar.has_value(); });
  return row == nullptr ? std::nullopt : std::optional(fixed_dollars(*row->calendar));
}

std::optional<Fixed> TypedRates::minimum() const {
  const MarginRate* row = best(now_, [](const MarginRate& each) { return each.minimum.has_value(); });
  return row == nullptr ? std::nullopt : std::optional(fixed_dollars(*row->minimum));
}

std::vector<MarginCredit> typed_credits(const MarginInputs& inputs, Date date) {
  std::vector<MarginCredit> credits;
  std::set<std::pair<Code, Code>> replaced;
  for (auto day = std::make_reverse_iterator(inputs.credits.upper_bound(date)); day != inputs.credits.rend(); ++day) {
    for (const MarginCredit& credit : day->second) {
      if (!replaced.contains(std::minmax(credit.future1, credit.future2))) credits.push_back(credit);
    }
    for (const MarginCredit& credit : day->second) replaced.insert(std::minmax(credit.future1, credit.future2));
  }
  return credits;
}

}  // namespace sheaf
