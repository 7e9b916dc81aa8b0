// Live orders change the market directly. Its events, and a snapshot, must each make the very same market.
#include <map>

#include "base/random.hpp"
#include "venue.hpp"

namespace sheaf::test {
namespace {

/// All that is stored of a value.
template <class T>
void write_stored(std::string& out, const T& value) {
  if constexpr (HasFields<T>) {
    std::apply([&](const auto&... field) { (write_stored(out, field), ...); }, value.fields());
  } else if constexpr (std::is_same_v<T, Code>) {
    out += value.text();
  } else if constexpr (std::is_same_v<T, std::string>) {
    out += value;
  } else if constexpr (requires { value.has_value(); }) {
    if (value) write_stored(out, *value);
  } else if constexpr (requires { value.second; }) {
    write_stored(out, value.first);
    write_stored(out, value.second);
  } else if constexpr (requires { value.begin(); }) {
    for (const auto& each : value) write_stored(out, each);
  } else {
    out += std::to_string(static_cast<std::int64_t>(value));
  }
  out += ',';
}

/// Copies only what is stored, as a snapshot does.
template <class T>
void load_stored(T& to, const T& from) {
  if constexpr (HasFields<T>) {
    std::apply(
        [&](auto&... loaded) {
          std::apply([&](const auto&... stored) { (load_stored(loaded, stored), ...); }, from.fields());
        },
        to.fields());
    if constexpr (requires { to.reindex(); }) to.reindex();
  } else if constexpr (requires { to.emplace_back(); }) {
    for (const auto& each : from) load_stored(to.emplace_back(), each);
  } else {
    to = from;
  }
}

std::string picture_of(const Market& market) {
  std::string out;
  write_stored(out, market);
  for (const SeriesOrderBook& series : market.books) {
    for (const Side side : {Side::buy, Side::sell}) {
      for (const matching::Order& order : series.book.orders(side))
        out += fmt::format("{}x{}#{} ", order.id, order.lots, order.tag);
      out += to_string(series.book.top(side));
    }
  }
  return out;
}

Command random_command(Random& random, const TestVenue& venue, int number) {
  const std::string account(1, static_cast<char>('A' + random.below(4)));
  const Quote price = random.below(20) == 0 ? quote("$3") : Quote::of(kEighth * random.between(38, 44));
  const Quantity lots(random.between(1, 40));
  const std::int64_t draw = random.below(100);
  const std::vector<OrderState> working = working_orders(venue.state());
  if (draw < 8) return AdvanceClock{venue.state().clock->plus_milliseconds(random.between(1, 150) * 60'000)};
  if (draw < 9) return CancelAll{account};
  if (draw < 10)
    return Notice{.date = venue.state().today(),
                  .kind = NoticeKind::change_term,
                  .product = venue.series.product,
                  .term = "algorithm",
                  .value = random.below(3) == 0 ? "FIFO" : "O"};
  if (draw < 35 && !working.empty()) {
    const OrderState& order = working[random.below(std::ssize(working))];
    const std::string& owner = venue.state().house.accounts[order.account].name;
    if (draw < 18) return CancelOrder{owner, order.client_id};
    return ReplaceOrder{owner, order.client_id, draw % 2 == 0 ? "" : std::to_string(number), lots,
                        draw < 27 ? order.price : price};
  }
  Instrument series = venue.series;
  series.strike = Strike(5 * kMillion * random.below(2));
  return NewOrder{account,
                  std::to_string(number),
                  series,
                  static_cast<Side>(random.below(2)),
                  lots,
                  draw < 39 ? std::nullopt : std::optional(price),
                  static_cast<TimeInForce>(random.below(2) == 0 ? 1 : random.below(5)),
                  static_cast<SelfMatch>(random.below(3))};
}

/// A subscriber's copy of the depth.
using Feed = std::map<std::tuple<Instrument, Side, Quote>, PriceLevel>;

void expect_feed_shows_books(Feed& feed, const TestVenue& venue) {
  for (const DepthChanged& change : venue.events<DepthChanged>())
    feed[{change.series, change.side, change.level.price}] = change.level;
  std::erase_if(feed, [](const auto& entry) { return entry.second.quantity.is_zero(); });
  Feed books;
  for (const SeriesOrderBook& series : venue.state().market.books) {
    for (const Side side : {Side::buy, Side::sell}) {
      for (const matching::Level& level : series.book.depth(side))
        books[{series.series, side, series.shown(level).price}] = series.shown(level);
    }
    const bool open = venue.state().market.products.at(series.series.product).phase == MarketPhase::open;
    EXPECT_FALSE(open && series.book.crossed());
  }
  EXPECT_TRUE(feed == books);
}

TEST(Replay, EventsAndSnapshotsRebuildTheMarket) {
  std::map<FillRole, int> fills;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    TestVenue venue("wheat-corn 2011-07 C 0", "2011-06-22");
    State replayed{Rulebook()};
    for (const Event& event : venue.at("17:30").all) evolve(replayed, event);
    Feed feed;
    for (int number = 0; venue.state().today() < day("2011-06-25"); ++number) {
      venue.send(random_command(random, venue, number));
      for (const Event& event : venue.last) evolve(replayed, event);
      for (const OrderFilled& fill : venue.events<OrderFilled>()) ++fills[fill.role];
      ASSERT_EQ(picture_of(replayed.market), picture_of(venue.state().market))
          << "seed " << seed << ", command " << number;
      expect_feed_shows_books(feed, venue);
      if (number % 23 != 0) continue;
      State restored = venue.state();
      restored.market = {};
      load_stored(restored.market, venue.state().market);
      ASSERT_EQ(picture_of(restored.market), picture_of(replayed.market));
      venue.exchange = Exchange(restored, 1);
    }
    EXPECT_EQ(venue.position("MARKET"), Quantity(0));
    EXPECT_EQ(venue.balance("MARKET"), Money(0));
    EXPECT_THAT(working_orders(venue.state()), testing::IsEmpty());
  }
  EXPECT_EQ(fills.size(), 4U) << "every kind of fill occurs";
}

}  // namespace
}  // namespace sheaf::test
