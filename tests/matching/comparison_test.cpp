// Seeded random orders go to the real book and to the reference, which must agree after every one.
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "matching/auction.hpp"
#include "matching/order_book.hpp"
#include "reference_book.hpp"
#include "support/values.hpp"

namespace sheaf::matching::test {
namespace {

class Comparison {
 public:
  Comparison(bool algorithm_o, std::uint64_t seed)
      : random_(seed), book_(algorithm_o ? Allocation::algorithm_o() : Allocation::fifo()), reference_(algorithm_o) {
    for (int dollars = 1; dollars <= 6; ++dollars) scale_.emplace_back(dollars * 100);
    for (int eighths = 1; eighths <= 200; ++eighths) scale_.emplace_back(eighths * 625);
    // Some runs crowd a few prices, some reach the cabinets, and some span several of the ladder's pages.
    spread_ = std::array{2, 5, 12, 100}[seed % 4];
    centre_ = random_.between(0, seed % 3 == 0 ? 10 : 150);
    most_lots_ = std::array{3, 25, 300}[seed / 4 % 3];
  }

  void step() {
    const std::int64_t draw = random_.below(100);
    if (draw < 55) {
      submit();
    } else if (draw < 72) {
      replace();
    } else if (draw < 96) {
      cancel();
    } else if (draw < 97) {
      restore();
    } else {
      collecting_ ? auction() : void(collecting_ = draw == 99);
    }
    compare();
  }

  std::int64_t auctions = 0;
  std::int64_t self_matches = 0;
  Quantity traded;

 private:
  Premium price(Side side) {
    const std::int64_t away = random_.between(-spread_ / 2, spread_);
    return scale_[std::clamp<std::int64_t>(centre_ + (side == Side::buy ? -away : away), 0, std::ssize(scale_) - 1)];
  }

  void draw_terms(Order& order) {
    order.price = price(order.side);
    order.lots = Quantity(random_.between(1, random_.below(2) == 0 ? most_lots_ : 12));
    order.self_match = random_.below(4) == 0 ? static_cast<SelfMatch>(random_.between(1, 2)) : SelfMatch::allow;
    order.handling = collecting_ ? Handling::rest_only : Handling::match_and_rest;
  }

  void submit() {
    last_id_ += random_.below(8) == 0 ? 64 : 1;
    Order order{.id = last_id_,
                .owner = static_cast<std::uint32_t>(random_.below(4)),
                .tag = static_cast<std::uint32_t>(random_.next()),
                .side = static_cast<Side>(random_.below(2))};
    draw_terms(order);
    if (!collecting_ && random_.below(4) == 0) order.handling = static_cast<Handling>(random_.between(1, 2));
    const auto market = reference_.best_price(opposite(order.side));
    if (!collecting_ && market && random_.below(12) == 0) order.price = *market;

    std::vector<Hit> hits;
    std::vector<Hit> expected;
    const Outcome outcome = book_.submit(order, hits);
    EXPECT_EQ(outcome, reference_.submit(order, expected));
    EXPECT_EQ(hits, expected);
    count(order, outcome, hits);
  }

  void replace() {
    const std::vector<Order> resting = reference_.orders(static_cast<Side>(random_.below(2)));
    if (resting.empty()) return;
    const Order before = resting[random_.below(std::ssize(resting))];
    EXPECT_EQ(book_.find(before.id), before);
    Order order = before;
    draw_terms(order);
    if (random_.below(2) == 0) order.price = before.price;

    std::vector<Hit> hits;
    std::vector<Hit> expected;
    const Outcome outcome = book_.replace(order, hits);
    EXPECT_EQ(outcome, reference_.replace(order, expected));
    EXPECT_EQ(hits, expected);
    open_lots_ -= before.lots;
    count(order, outcome, hits);
  }

  void cancel() {
    const std::vector<Order> resting = reference_.orders(static_cast<Side>(random_.below(2)));
    const bool any_id = resting.empty() || random_.below(4) == 0;
    const OrderId id = any_id ? random_.between(1, last_id_ + 1) : resting[random_.below(std::ssize(resting))].id;
    const Quantity lots = book_.cancel(id);
    EXPECT_EQ(lots, reference_.cancel(id));
    open_lots_ -= lots;
  }

  void auction() {
    std::optional<Premium> previous;
    if (random_.below(4) != 0) previous = price(Side::buy) + Premium(random_.below(3) * 50);
    const auto expected = reference_.auction_price(scale_, previous);
    EXPECT_EQ(auction_price(book_, previous), expected);
    const std::vector<Cross> crosses = uncross(book_);
    EXPECT_EQ(crosses, reference_.uncross(expected ? expected->lots : Quantity()));
    for (const Cross& cross : crosses) {
      EXPECT_TRUE(cross.sell.price <= expected.value().price && expected.value().price <= cross.buy.price);
      open_lots_ -= cross.lots * 2;
    }
    auctions += expected ? 1 : 0;
    collecting_ = false;
  }

  // As a snapshot does.
  void restore() {
    OrderBook copy(book_.allocation());
    std::vector<Hit> none;
    for (const Side side : {Side::buy, Side::sell}) {
      for (Order order : book_.orders(side)) {
        order.handling = Handling::rest_only;
        copy.submit(order, none);
      }
      copy.restore_top(side, book_.top(side));
    }
    book_ = copy;
  }

  void count(const Order& order, const Outcome& outcome, const std::vector<Hit>& hits) {
    Quantity filled;
    for (const Hit& hit : hits) {
      filled += hit.cancelled ? Quantity() : hit.lots;
      self_matches += hit.cancelled ? 1 : 0;
      open_lots_ -= hit.lots;
    }
    EXPECT_EQ(filled, outcome.filled);
    EXPECT_LE(outcome.filled + outcome.resting, order.lots);
    open_lots_ += outcome.resting;
    traded += filled;
  }

  void compare() {
    Quantity resting;
    for (const Side side : {Side::buy, Side::sell}) {
      const std::vector<Level> levels = book_.depth(side);
      EXPECT_EQ(book_.orders(side), reference_.orders(side));
      EXPECT_EQ(levels, reference_.depth(side));
      EXPECT_EQ(book_.best(side), levels.empty() ? std::nullopt : std::optional(levels.front()));
      EXPECT_EQ(book_.top(side), reference_.top(side));
      for (const Level& level : levels) resting += level.lots;
    }
    EXPECT_EQ(resting, open_lots_) << "a lot was made or lost";
    const auto bid = reference_.best_price(Side::buy);
    const auto offer = reference_.best_price(Side::sell);
    EXPECT_EQ(book_.crossed(), bid && offer && *bid >= *offer);
    EXPECT_TRUE(collecting_ || !book_.crossed());
    // The indicative price is asked for after every order, and each search starts from the last.
    if (book_.crossed()) {
      EXPECT_EQ(auction_price(book_, std::nullopt), reference_.auction_price(scale_, std::nullopt));
    }
  }

  Random random_;
  OrderBook book_;
  ReferenceBook reference_;
  std::vector<Premium> scale_;
  std::int64_t centre_ = 0;
  std::int64_t spread_ = 0;
  std::int64_t most_lots_ = 0;
  OrderId last_id_ = 0;
  Quantity open_lots_;
  bool collecting_ = false;
};

/// SHEAF_MATCHING_SEEDS runs more seeds.
void compare_with_reference(bool algorithm_o) {
  const char* asked = std::getenv("SHEAF_MATCHING_SEEDS");
  const std::uint64_t seeds = asked != nullptr ? std::stoull(asked) : 12;
  std::int64_t auctions = 0;
  std::int64_t self_matches = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Comparison comparison(algorithm_o, seed);
    for (int step = 0; step < 800; ++step) {
      comparison.step();
      ASSERT_FALSE(testing::Test::HasFailure()) << "seed " << seed << ", step " << step;
    }
    EXPECT_GT(comparison.traded, Quantity(0));
    auctions += comparison.auctions;
    self_matches += comparison.self_matches;
  }
  EXPECT_GT(auctions, 20);
  EXPECT_GT(self_matches, 20);
}

TEST(Comparison, FifoAgreesWithTheReference) { compare_with_reference(false); }
TEST(Comparison, AlgorithmOAgreesWithTheReference) { compare_with_reference(true); }

}  // namespace
}  // namespace sheaf::matching::test
