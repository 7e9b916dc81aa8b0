// `sheaf serve --demo`: a made-up market on the morning of an expiry.
#pragma once

#include <memory>

#include "live/venue/venue.hpp"

namespace sheaf::demo {

/// Gives settlements as the clock passes each close, and keeps a market maker's orders in the book.
std::shared_ptr<venue::Companion> make_companion();

/// Gives a new ledger its accounts, prices and positions, and returns a token that trades for one account and may also
/// move the clock and approve corrections. Throws BadInput for a ledger that holds anything but a demonstration.
std::string open(venue::Venue& venue);

}  // namespace sheaf::demo
