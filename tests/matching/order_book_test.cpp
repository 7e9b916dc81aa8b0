#include "matching/order_book.hpp"

#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "matching/auction.hpp"
#include "support/values.hpp"

namespace sheaf::matching::test {
namespace {

using Fills = std::vector<std::pair<OrderId, std::int64_t>>;

constexpr Premium eighths(std::int64_t count) { return Premium(625 * count); }

/// Orders take ids from 1. A resting order that is cancelled shows as negative lots.
struct Pit {
  OrderBook book;
  OrderId last_id = 0;
  Outcome outcome;

  Fills send(Side side, std::int64_t lots, Premium price, Order order = {}) {
    order.id = ++last_id;
    order.side = side;
    order.lots = Quantity(lots);
    order.price = price;
    std::vector<Hit> hits;
    outcome = book.submit(order, hits);
    Fills fills;
    for (const Hit& hit : hits) fills.emplace_back(hit.id, (hit.cancelled ? -hit.lots : hit.lots).units());
    return fills;
  }
  Fills buy(std::int64_t lots, std::int64_t price, Order order = {}) {
    return send(Side::buy, lots, eighths(price), order);
  }
  Fills sell(std::int64_t lots, std::int64_t price, Order order = {}) {
    return send(Side::sell, lots, eighths(price), order);
  }
  void replace_offer(OrderId id, std::int64_t lots, std::int64_t price) {
    std::vector<Hit> hits;
    book.replace({.id = id, .price = eighths(price), .lots = Quantity(lots), .side = Side::sell}, hits);
  }
};

Pit pro_rata() { return {OrderBook(Allocation::algorithm_o())}; }

TEST(AlgorithmO, CmesExample) {
  Pit pit = pro_rata();
  for (const int lots : {150, 8, 160}) pit.sell(lots, 40);
  EXPECT_EQ(pit.buy(200, 40), (Fills{{1, 124}, {2, 3}, {3, 73}}));
}

TEST(AlgorithmO, TopNeedsTenLots) {
  for (const auto& [first, expected] : {std::pair{9, Fills{{1, 1}, {2, 9}}}, std::pair{10, Fills{{1, 10}}}}) {
    Pit pit = pro_rata();
    pit.sell(first, 40);
    pit.sell(90, 40);
    EXPECT_EQ(pit.buy(10, 40), expected);
  }
}

TEST(AlgorithmO, TopIsLostToABetterPriceAndDoesNotReturn) {
  Pit pit = pro_rata();
  pit.sell(50, 40);
  pit.sell(50, 40);
  pit.sell(1, 39);
  pit.book.cancel(3);
  EXPECT_EQ(pit.buy(20, 40), (Fills{{1, 10}, {2, 10}}));
}

TEST(AlgorithmO, TopsHundredLotsAreSpentOverSeveralMatches) {
  Pit pit = pro_rata();
  pit.sell(300, 40);
  pit.sell(200, 40);
  EXPECT_EQ(pit.buy(70, 40), (Fills{{1, 70}}));
  EXPECT_EQ(pit.buy(50, 40), (Fills{{1, 40}, {2, 10}}));
  EXPECT_EQ(pit.buy(20, 40), (Fills{{1, 10}, {2, 10}}));
}

TEST(AlgorithmO, TheLargestOrdersShareExactly) {
  Pit pit = pro_rata();
  pit.sell(1, 40);
  for (int i = 0; i < 2; ++i) pit.sell(kMaxQuantity.units(), 40);
  EXPECT_EQ(pit.buy(kMaxQuantity.units(), 40), (Fills{{1, 1}, {2, 50'000'000}, {3, 49'999'999}}));
}

TEST(OrderBook, FifoFillsByPriceThenTime) {
  Pit pit;
  pit.sell(150, 40);
  pit.sell(8, 40);
  pit.sell(5, 39);
  EXPECT_EQ(pit.buy(200, 40), (Fills{{3, 5}, {1, 150}, {2, 8}}));
  EXPECT_EQ(pit.book.best(Side::buy), (Level{eighths(40), Quantity(37), 1}));
}

TEST(OrderBook, CabinetsAndEighthsShareOneScaleOfAnyHeight) {
  Pit pit;
  const std::vector prices{Premium(100), Premium(600), eighths(1), eighths(58), eighths(800'000)};
  for (const Premium price : prices) pit.send(Side::sell, 1, price);
  std::vector<Premium> shown;
  for (const Level& level : pit.book.depth(Side::sell)) shown.push_back(level.price);
  EXPECT_EQ(shown, prices);
  EXPECT_EQ(pit.send(Side::buy, 5, Premium(600)), (Fills{{1, 1}, {2, 1}}));
  EXPECT_EQ(pit.buy(5, 800'000), (Fills{{3, 1}, {4, 1}, {5, 1}}));
  for (const int cents : {0, 150, 700, 626}) EXPECT_FALSE(Scale().holds(Premium(cents))) << cents;
}

TEST(OrderBook, OnlyALowerQuantityKeepsPriority) {
  Pit pit;
  for (int i = 0; i < 4; ++i) pit.sell(5, 40);
  pit.replace_offer(1, 6, 40);
  pit.replace_offer(2, 5, 41);
  pit.replace_offer(2, 5, 40);
  pit.replace_offer(3, 2, 40);
  EXPECT_EQ(pit.buy(18, 40), (Fills{{3, 2}, {4, 5}, {1, 6}, {2, 5}}));
}

TEST(OrderBook, KillOrdersNeverRest) {
  Pit pit;
  pit.sell(5, 40);
  pit.sell(5, 41);
  EXPECT_EQ(pit.buy(6, 40, {.handling = Handling::fill_or_kill}), Fills{});
  EXPECT_EQ(pit.buy(6, 41, {.handling = Handling::fill_or_kill}), (Fills{{1, 5}, {2, 1}}));
  EXPECT_EQ(pit.buy(6, 41, {.handling = Handling::fill_and_kill}), (Fills{{2, 4}}));
  EXPECT_EQ(pit.book.size(), 0U);
}

TEST(OrderBook, SelfMatchPreventionCancelsOneOrTheOther) {
  Pit pit;
  pit.sell(2, 40, {.owner = 1});
  pit.sell(3, 40, {.owner = 7});
  pit.sell(4, 40, {.owner = 2});
  EXPECT_EQ(pit.buy(9, 40, {.owner = 7, .self_match = SelfMatch::cancel_incoming}), (Fills{{1, 2}}));
  EXPECT_EQ(pit.outcome, (Outcome{Quantity(2), Quantity(0), true}));
  EXPECT_EQ(pit.buy(5, 40, {.owner = 7, .handling = Handling::fill_or_kill, .self_match = SelfMatch::cancel_resting}),
            Fills{});
  EXPECT_EQ(pit.buy(5, 40, {.owner = 7, .self_match = SelfMatch::cancel_resting}), (Fills{{2, -3}, {3, 4}}));
}

/// Lots at prices 51 down to 43.
OrderBook collected(const std::vector<int>& bids, const std::vector<int>& offers) {
  Pit pit;
  for (std::size_t i = 0; i < bids.size(); ++i) {
    const auto price = static_cast<std::int64_t>(51 - i);
    if (bids[i] > 0) pit.buy(bids[i], price, {.handling = Handling::rest_only});
    if (offers[i] > 0) pit.sell(offers[i], price, {.handling = Handling::rest_only});
  }
  return pit.book;
}

TEST(Auction, CmesExampleOfMostVolume) {
  OrderBook book = collected({10, 20, 30, 40, 50, 70, 100, 1, 30}, {30, 100, 1, 25, 1, 100, 90, 4, 6});
  EXPECT_EQ(auction_price(book, eighths(51)), (AuctionPrice{eighths(46), Quantity(200), Quantity(20)}));
  Quantity traded;
  for (const Cross& cross : uncross(book)) traded += cross.lots;
  EXPECT_EQ(traded, Quantity(200));
  EXPECT_EQ(book.best(Side::buy), (Level{eighths(46), Quantity(20), 1}));
  EXPECT_EQ(book.best(Side::sell), (Level{eighths(47), Quantity(1), 1}));
}

TEST(Auction, CmesExampleOfLeastUnmatched) {
  const OrderBook book = collected({10, 20, 30, 40, 50, 30, 100, 1, 30}, {30, 100, 1, 25, 0, 50, 90, 4, 6});
  EXPECT_EQ(auction_price(book, eighths(43)), (AuctionPrice{eighths(47), Quantity(150), Quantity(0)}));
}

TEST(Auction, TiesGoToTheSurplusAndThenToThePreviousSettlement) {
  const auto opens = [](int bid, int offered, std::optional<Premium> previous) {
    return auction_price(collected({bid, 0, 0, 0, 0}, {0, 0, 0, 0, offered}), previous).value().price;
  };
  EXPECT_EQ(opens(6, 5, eighths(48)), eighths(51));
  EXPECT_EQ(opens(5, 6, eighths(48)), eighths(47));
  EXPECT_EQ(opens(5, 5, eighths(48)), eighths(48));
  EXPECT_EQ(opens(5, 5, eighths(90)), eighths(51));
  EXPECT_EQ(opens(5, 5, Premium(0)), eighths(47));
  EXPECT_EQ(opens(5, 5, std::nullopt), eighths(49));
  EXPECT_EQ(auction_price(collected({0, 5}, {5, 0}), std::nullopt), std::nullopt);
}

}  // namespace
}  // namespace sheaf::matching::test
