#include "clearing/prices.hpp"

namespace sheaf {

std::optional<Price> Prices::settlement(const Contract& contract, Date date) const {
  const auto last = latest(contract, date);
  return last && last->date == date ? std::optional(last->price) : std::nullopt;
}

std::optional<DatedPrice> Prices::latest(const Contract& contract, Date date) const {
  const auto history = futures.find(contract);
  if (history == futures.end()) return std::nullopt;
  auto day = history->second.upper_bound(date);
  if (day == history->second.begin()) return std::nullopt;
  --day;
  return DatedPrice{day->first, day->second.price};
}

std::optional<Price> Prices::spread(const MonthTerms& month, Date date) const {
  const auto first = settlement(month.leg1, date);
  if (!month.has_two_legs()) return first;
  const auto second = settlement(month.leg2, date);
  return first && second ? std::optional(*first - *second) : std::nullopt;
}

const OptionPrice* Prices::settlement(const Instrument& series, Date date) const {
  const auto history = options.find(series);
  if (history == options.end()) return nullptr;
  const auto day = history->second.find(date);
  return day == history->second.end() ? nullptr : &day->second;
}

}  // namespace sheaf
