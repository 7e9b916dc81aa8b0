// Edges of the market's rules that a slip in the code could cross unseen.
#include "venue.hpp"

namespace sheaf::test {
namespace {

TEST(MarketEdges, AnExpiringMonthThatEndsOnTheScreenStopsEarlyToo) {
  // In 2012 the screen traded until 14:00, but expiring options stopped at 13:15.
  TestVenue venue("wheat-corn 2012-07 C 0", "2012-06-20");
  ASSERT_EQ(venue.at("2012-06-21T10:00").notice(NoticeKind::change_term, "electronic", "trading_ends"), "ok");
  EXPECT_EQ(venue.at("2012-06-22T13:14").order("A1 buy 1 5"), "ok");
  EXPECT_EQ(venue.at("13:15").order("A2 buy 1 5"), "10N01.I");
}

TEST(MarketEdges, ASeriesSettlesNoHigherThanItsClosingOffer) {
  TestVenue venue("wheat-corn 2011-07 C 0", "2011-06-13");
  venue.at("2011-06-14T10:00").orders({"A1 buy 1 4", "B1 sell 1 4", "B2 sell 1 3.5"});
  venue.at("2011-06-15T10:00");
  const OptionPrice* price = venue.state().house.prices.settlement(venue.series, day("2011-06-14"));
  ASSERT_NE(price, nullptr);
  EXPECT_EQ(price->premium * Quantity(1), dollars("175"));
}

TEST(MarketEdges, APutsDeltaIsNegativeHoweverItIsPrinted) {
  for (const std::int64_t printed : {400'000, -400'000}) {
    TestVenue venue("wheat-corn 2011-07 P 0", "2011-06-13");
    ASSERT_EQ(venue.send(OptionSettlement{day("2011-06-13"), venue.series, quote("5"), printed}), "ok");
    EXPECT_EQ(venue.events<OptionSettled>().size(), 1U);
    EXPECT_EQ(venue.state().house.prices.settlement(venue.series, day("2011-06-13"))->delta_millionths, -400'000);
  }
}

TEST(MarketEdges, AHaltOfOneProductLeavesTheOthersOpen) {
  TestVenue venue("kc-cbot 2014-07 C 0", "2014-06-02");
  venue.at("2014-06-03T10:00");
  ASSERT_EQ(venue.send(Notice{.date = day("2014-06-03"), .kind = NoticeKind::halt, .product = Code("wheat-corn")}),
            "ok");
  EXPECT_EQ(venue.order("A1 buy 1 5"), "ok");
  ASSERT_EQ(venue.notice(NoticeKind::halt, ""), "ok");
  EXPECT_EQ(venue.order("A2 buy 1 5"), "14F103");
}

}  // namespace
}  // namespace sheaf::test
