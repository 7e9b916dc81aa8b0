// Series, prices and quantities as FIX writes them.
#pragma once

#include <optional>
#include <vector>

#include "engine/state/state.hpp"
#include "live/fix/message.hpp"

namespace sheaf::fix {

/// What a message's Instrument fields say. What they leave out matches anything.
struct Selection {
  Code product;
  std::optional<OptionMonth> month;
  Right right = Right::none;
  std::optional<Strike> strike;

  bool matches(const Instrument& instrument) const;
};

Checked<Selection> read_selection(const Message& message, const Rulebook& rules);
/// Refuses fields that name anything but one option series.
Checked<Instrument> read_series(const Message& message, const Rulebook& rules);
/// Of the months yet to expire, in order.
std::vector<Instrument> listed_series(const State& state, const Selection& selection);

/// For a series or a future, or for a product and perhaps its month.
Message instrument_fields(const State& state, const Instrument& instrument);
/// A request's own, for its refusal.
Message echoed_instrument(const Message& request);

Checked<Quantity> read_lots(const Message& message, Tag tag);
/// Price with PriceType: cents per bushel, or for a cabinet dollars per contract.
Checked<Quote> read_price(const Message& message);
std::optional<Side> read_side(const Message& message);
std::string_view side_code(Side side);

/// The mean price of `lots` that cost `worth`, to six places: in cents per bushel, or as a cabinet in dollars a
/// contract.
std::string price_text(const State& state, const Instrument& series, Money worth, Quantity lots, bool as_cabinet);
std::string price_text(const State& state, const Instrument& series, Premium premium, bool as_cabinet = false);
/// In cents per bushel, even for a cabinet, for the messages that have no PriceType.
std::string cents_text(const State& state, const Instrument& series, Quote price);

}  // namespace sheaf::fix
