#include "matching/auction.hpp"

#include <algorithm>
#include <utility>

namespace sheaf::matching {
namespace {

/// Neighbouring prices at which the same lots would be bought and sold.
struct Stretch {
  Rung low = 0;
  Rung high = 0;
  Quantity demand;
  Quantity supply;

  Quantity volume() const { return std::min(demand, supply); }
  Quantity surplus() const { return demand - supply; }
  std::pair<Quantity, Quantity> merit() const { return {volume(), -surplus().abs()}; }
};

/// From the best offer up to the best bid. Supply steps up at each offer, and demand steps down just above each bid.
std::vector<Stretch> crossed_stretches(const OrderBook& book) {
  const std::vector<Level> bids = book.depth(Side::buy);
  const std::vector<Level> offers = book.depth(Side::sell);
  const auto rung = [&](const Level& level) { return book.scale().rung(level.price); };

  Stretch next{.low = rung(offers.front())};
  for (const Level& level : bids) next.demand += level.lots;
  std::vector<Stretch> stretches;
  auto bid = bids.rbegin();
  auto offer = offers.begin();
  for (; next.low <= rung(bids.front()); next.low = next.high + 1) {
    for (; rung(*bid) < next.low; ++bid) next.demand -= bid->lots;
    for (; offer != offers.end() && rung(*offer) <= next.low; ++offer) next.supply += offer->lots;
    next.high = offer == offers.end() ? rung(*bid) : std::min(rung(*bid), rung(*offer) - 1);
    stretches.push_back(next);
  }
  return stretches;
}

}  // namespace

std::optional<AuctionPrice> auction_price(const OrderBook& book, std::optional<Premium> previous_settlement) {
  if (!book.crossed()) return std::nullopt;
  std::vector<Stretch> best = crossed_stretches(book);
  const auto merit = std::ranges::max(best, {}, &Stretch::merit).merit();
  std::erase_if(best, [&](const Stretch& stretch) { return stretch.merit() != merit; });

  // The surplus only falls as the price rises, so what is left is one run of prices, and its ends tell the rest.
  const Rung low = best.front().low;
  const Rung high = best.back().high;
  Rung rung = low + (high - low) / 2;
  if (best.back().surplus().is_positive()) {
    rung = high;
  } else if (best.front().surplus().is_negative()) {
    rung = low;
  } else if (previous_settlement) {
    rung = book.scale().nearest(std::clamp(*previous_settlement, book.scale().price(low), book.scale().price(high)));
  }
  const Stretch& chosen = *std::ranges::find_if(best, [&](const Stretch& stretch) { return rung <= stretch.high; });
  return AuctionPrice{book.scale().price(rung), chosen.volume(), chosen.surplus()};
}

std::optional<Cross> next_cross(const OrderBook& book) {
  if (!book.crossed()) return std::nullopt;
  const Order buy = *book.front(Side::buy);
  const Order sell = *book.front(Side::sell);
  return Cross{buy, sell, std::min(buy.lots, sell.lots)};
}

std::vector<Cross> uncross(OrderBook& book) {
  std::vector<Cross> crosses;
  while (const auto cross = next_cross(book)) {
    book.fill(cross->buy.id, cross->lots);
    book.fill(cross->sell.id, cross->lots);
    crosses.push_back(*cross);
  }
  return crosses;
}

}  // namespace sheaf::matching
