// What a request's Instrument fields name. Every one of them counts: none is taken and then passed over.
#pragma once

#include <optional>
#include <vector>

#include "engine/state/state.hpp"
#include "live/fix/message.hpp"

namespace sheaf::fix {

/// What the fields leave out matches anything.
struct Selection {
  Code product;
  std::optional<OptionMonth> month;
  Right right = Right::none;
  std::optional<Strike> strike;
  std::optional<bool> is_option;
  std::optional<SettlementMethod> settlement;
  std::optional<Date> last_trading_day;
  std::optional<Money> point_value;

  bool matches(const State& state, const Instrument& instrument) const;
};

/// Refuses fields that contradict each other, or name another exchange.
Checked<Selection> read_selection(const Message& message, const Rulebook& rules);
/// Refuses fields that name anything but one option series.
Checked<Instrument> read_series(const Message& message, const State& state);
/// Of the months yet to expire, in order.
std::vector<Instrument> listed_series(const State& state, const Selection& selection);

}  // namespace sheaf::fix
