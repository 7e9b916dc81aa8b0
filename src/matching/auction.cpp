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

/// Supply steps up at each offer, and demand steps down just above each bid. `rung` is from the best offer to the best
/// bid.
Stretch stretch_at(const OrderBook& book, Rung rung) {
  const PriceLadder& bids = book.ladder(Side::buy);
  const PriceLadder& offers = book.ladder(Side::sell);
  const Rank bid = rank_of(Side::buy, rung);
  const Rank offer = rank_of(Side::sell, rung);
  Stretch stretch{rank_of(Side::sell, offers.last_through(offer).value()),
                  rank_of(Side::buy, bids.last_through(bid).value()), Quantity(bids.lots_through(bid)),
                  Quantity(offers.lots_through(offer))};
  if (const auto below = bids.first_from(bid + 1)) stretch.low = std::max(stretch.low, rank_of(Side::buy, *below) + 1);
  if (const auto above = offers.first_from(offer + 1))
    stretch.high = std::min(stretch.high, rank_of(Side::sell, *above) - 1);
  return stretch;
}

/// The surplus only falls as the price rises, and the volume is greatest where it turns from buyers to sellers. So the
/// best is the last stretch with no surplus of sellers, or the first with one. The search starts where it last ended.
std::vector<Stretch> stretches_at_the_turn(const OrderBook& book) {
  const Rung lowest = rank_of(Side::sell, book.ladder(Side::sell).best());
  const Rung highest = rank_of(Side::buy, book.ladder(Side::buy).best());
  const auto last = book.ladder(Side::sell).last_asked();
  Stretch here = stretch_at(book, last ? std::clamp(rank_of(Side::sell, *last), lowest, highest) : lowest);
  while (here.surplus().is_negative() && here.low > lowest) here = stretch_at(book, here.low - 1);
  while (!here.surplus().is_negative() && here.high < highest) {
    const Stretch next = stretch_at(book, here.high + 1);
    if (next.surplus().is_negative()) return {here, next};
    here = next;
  }
  return {here};
}

}  // namespace

std::optional<AuctionPrice> auction_price(const OrderBook& book, std::optional<Premium> previous_settlement) {
  if (!book.crossed()) return std::nullopt;
  std::vector<Stretch> best = stretches_at_the_turn(book);
  const auto merit = std::ranges::max(best, {}, &Stretch::merit).merit();
  std::erase_if(best, [&](const Stretch& stretch) { return stretch.merit() != merit; });

  // What is left is one run of prices, and its ends tell the rest.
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
