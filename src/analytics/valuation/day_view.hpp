// Any future or option, valued on one day. `revalue.hpp` values it again under moved futures, volatility and date.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analytics/valuation/marks.hpp"

namespace sheaf {

/// What is known on one day. Each month is modelled once, when it is first asked for.
class DayView {
 public:
  /// Both must outlive this, and not change while it is used.
  DayView(const Rulebook& rules, const ClearingHouse& house, Date date)
      : rules_(rules), house_(house), date_(date), months_(rules, house, date) {}

  /// Held or not, listed or not. Nothing if the rules know of no such instrument. With no price for a leg,
  /// `mark.source` is `none`.
  std::optional<Modelled> model(const Instrument& instrument);
  /// The faster way for many, if a month's series stand together. In the order of `instruments`.
  std::vector<std::optional<Modelled>> model(std::span<const Instrument> instruments);

  MonthModels& months() { return months_; }

 private:
  const Rulebook& rules_;
  const ClearingHouse& house_;
  Date date_;
  MonthModels months_;
};

}  // namespace sheaf
