// Instruments, prices and quantities as FIX writes them.
#pragma once

#include <optional>

#include "engine/state/state.hpp"
#include "live/fix/message.hpp"

namespace sheaf::fix {

inline constexpr std::string_view kNoSymbol = "[N/A]";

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
