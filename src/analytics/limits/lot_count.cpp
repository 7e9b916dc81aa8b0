#include "analytics/limits/lot_count.hpp"

#include "analytics/limits/exposures.hpp"

namespace sheaf {

LotCount::LotCount(const LimitInputs& book, Date date, AccountId account, const WorkingLots& working) {
  const Exposures exposures(book, date, account);
  for (const Exposure& exposure : exposures.all())
    add({exposure.legs.instrument, Kind::held, exposure.stated_delta}, exposure.holders->quantity(account));
  for (const auto& [series, lots] : working(account))
    add({series, lots.is_positive() ? Kind::bid : Kind::offered}, lots);
}

void LotCount::add(const LotCount& other) {
  for (const auto& [line, lots] : other.lines_) add(line, lots);
}

void LotCount::take_away(const LotCount& other) {
  for (const auto& [line, lots] : other.lines_) add(line, -lots);
}

void LotCount::add(const Line& line, Quantity lots) {
  const auto sum = lines_.try_emplace(line).first;
  sum->second += lots;
  if (sum->second.is_zero()) lines_.erase(sum);
}

}  // namespace sheaf
