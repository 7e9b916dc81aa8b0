#include "analytics/lots/fifo.hpp"

#include <algorithm>
#include <deque>

#include "analytics/lots/share.hpp"

namespace sheaf {
namespace {

/// Takes `lots` contracts out of a movement, with their share of its worth.
Movement split_off(Movement& whole, Quantity lots) {
  Movement part = whole;
  part.quantity = whole.quantity.is_negative() ? -lots : lots;
  if (whole.worth) {
    part.worth = share_of(*whole.worth, lots, whole.quantity.abs());
    *whole.worth -= *part.worth;
  }
  whole.quantity -= part.quantity;
  return part;
}

}  // namespace

std::vector<Lot> match_first_in(std::span<const Movement> movements) {
  std::vector<Lot> lots;
  std::deque<Movement> open;
  for (Movement next : movements) {
    while (!next.quantity.is_zero() && !open.empty() &&
           open.front().quantity.is_negative() != next.quantity.is_negative()) {
      const Quantity matched = std::min(open.front().quantity.abs(), next.quantity.abs());
      lots.push_back({split_off(open.front(), matched), split_off(next, matched)});
      if (open.front().quantity.is_zero()) open.pop_front();
    }
    if (!next.quantity.is_zero()) open.push_back(next);
  }
  for (const Movement& held : open) lots.push_back({held, std::nullopt});
  return lots;
}

}  // namespace sheaf
