#include "venue.hpp"

namespace sheaf::test {
namespace {

class Orders : public testing::Test {
 protected:
  Orders() { venue.at("2011-06-14T10:00"); }

  std::string replace(const std::string& id, ReplaceOrder change) {
    change.account = id.substr(0, 1);
    change.client_id = id;
    return venue.send(change);
  }

  TestVenue venue{"wheat-corn 2011-07 P -30", "2011-06-13"};
};

TEST_F(Orders, AFillClearsAtOnceAtTheRestingPrice) {
  venue.orders({"A1 sell 10 4.25", "B1 buy 4 5"});
  EXPECT_EQ(venue.fills(), (Lines{"B1 4@4.25", "A1 4@4.25"}));
  const OrderState seller = venue.events<OrderFilled>().at(1).order;
  EXPECT_EQ(seller.filled, Quantity(4));
  EXPECT_EQ(seller.leaves, Quantity(6));
  EXPECT_EQ(venue.position("A"), Quantity(-4));
  EXPECT_EQ(venue.position("B"), Quantity(4));
  EXPECT_EQ(venue.position("MARKET"), Quantity(0));
  EXPECT_EQ(venue.balance("A"), dollars("850"));
  EXPECT_EQ(venue.balance("B"), dollars("-850"));
}

TEST_F(Orders, CabinetsTradeBelowTheFirstEighth) {
  venue.orders({"A1 sell 1 0.125", "A2 sell 2 $6", "B1 buy 3 0.125"});
  EXPECT_EQ(venue.fills(), (Lines{"B1 2@$6", "A2 2@$6", "B1 1@0.125", "A1 1@0.125"}));
  EXPECT_EQ(venue.balance("A"), dollars("18.25"));
}

TEST_F(Orders, TheRulebookChoosesTheAlgorithm) {
  venue.orders({"A1 sell 150 5", "B1 sell 8 5", "C1 sell 160 5", "D1 buy 200 5"});
  EXPECT_EQ(venue.fills(), (Lines{"D1 124@5", "A1 124@5", "D1 3@5", "B1 3@5", "D1 73@5", "C1 73@5"}));
  ASSERT_EQ(venue.notice(NoticeKind::change_term, "FIFO", "algorithm"), "ok");
  venue.orders({"D2 buy 30 5"});
  EXPECT_EQ(venue.fills(), (Lines{"D2 26@5", "A1 26@5", "D2 4@5", "B1 4@5"}));
}

TEST_F(Orders, AMarketOrderTakesOnlyTheBestPriceAndRestsThere) {
  EXPECT_EQ(venue.order("B0 buy 5 market"), "price");
  venue.orders({"A1 sell 2 5", "A2 sell 9 6", "B1 buy 5 market"});
  EXPECT_EQ(venue.fills(), (Lines{"B1 2@5", "A1 2@5"}));
  EXPECT_EQ(venue.view().bids, (std::vector<PriceLevel>{{quote("5"), Quantity(3), 1}}));
}

TEST_F(Orders, KillOrdersLeaveNothingWorking) {
  venue.orders({"A1 sell 2 5", "B1 buy 3 5 fok"});
  EXPECT_EQ(venue.cancels(), Lines{"B1 3 unfilled"});
  venue.orders({"B2 buy 3 5 fak"});
  EXPECT_EQ(venue.cancels(), Lines{"B2 1 unfilled"});
  EXPECT_THAT(working_orders(venue.state()), testing::IsEmpty());
}

TEST_F(Orders, EachRefusalCitesItsRuleAndChangesNothing) {
  venue.orders({"A1 sell 2 5"});
  for (const auto& [words, rule] :
       std::vector<std::pair<std::string, std::string>>{{"B1 buy 1 5.1", "10N01.C"},
                                                        {"B1 buy 1 $7", "10N01.C"},
                                                        {"B1 buy 1 0", "10N01.C"},
                                                        {"B1 buy 0 5", "10N01.B"},
                                                        {"B1 buy -1 5", "10N01.B"},
                                                        {"B1 buy 1 5 call", "10N01.D"},
                                                        {"A1 buy 1 4", "id"},
                                                        {"B1 buy 100000000 99999", "quantity"}}) {
    EXPECT_EQ(venue.order(words), rule) << words;
    EXPECT_EQ(venue.last.size(), 1U);
  }
  for (const auto& [series, rule] :
       std::vector<std::pair<std::string, std::string>>{{"wheat-corn 2011-07 P -32", "10N01.E"},
                                                        {"wheat-corn 2011-07 P -55", "10N01.E"},
                                                        {"wheat-corn 2011-12 P 0", "10N01.A"},
                                                        {"wheat-corn 2010-12 P 0", "10N01.I"},
                                                        {"ZWN2011", "product"}}) {
    venue.series = instrument(series);
    EXPECT_EQ(venue.order("B1 buy 1 5"), rule) << series;
  }
  EXPECT_FALSE(venue.state().house.accounts.find("B"));
}

TEST_F(Orders, AnIdBelongsToItsAccount) {
  venue.orders({"A1 sell 2 5"});
  EXPECT_EQ(venue.send(CancelOrder{"B", "A1"}), "id");
  NewOrder same_id = venue.new_order("A1 sell 3 5");
  same_id.account = "B";
  EXPECT_EQ(venue.send(same_id), "ok");
  EXPECT_EQ(venue.send(CancelOrder{"A", "A1"}), "ok");
  EXPECT_EQ(venue.cancels(), Lines{"A1 2 requested"});
  EXPECT_EQ(venue.send(CancelOrder{"A", "A1"}), "id");
  same_id.account = "MARKET";
  EXPECT_EQ(venue.send(same_id), "account");
}

TEST_F(Orders, AReplaceCountsWhatHasFilledAndMayTrade) {
  venue.orders({"A1 sell 10 5", "B1 buy 4 5", "B2 buy 1 4"});
  EXPECT_EQ(replace("A1", {.quantity = Quantity(4)}), "quantity");
  EXPECT_EQ(replace("A1", {.price = quote("4.1")}), "10N01.C");
  EXPECT_EQ(replace("A1", {.side = Side::buy}), "side");
  EXPECT_EQ(replace("A1", {.time_in_force = TimeInForce::fak}), "tif");
  EXPECT_EQ(replace("A1", {.new_client_id = "A2", .quantity = Quantity(7), .price = quote("4")}), "ok");
  EXPECT_EQ(venue.fills(), (Lines{"A2 1@4", "B2 1@4"}));
  EXPECT_EQ(find_order(venue.state(), "A", "A1"), nullptr);
  const OrderState& order = *find_order(venue.state(), "A", "A2");
  EXPECT_EQ(order.id, 1);
  EXPECT_EQ(order.leaves, Quantity(2));
  EXPECT_EQ(order.filled_worth, dollars("1200"));
}

TEST_F(Orders, CancelAllTakesOneAccountsOrdersOrOneChannels) {
  NewOrder wired = venue.new_order("A3 buy 3 2");
  wired.channel = 7;
  venue.orders({"A1 buy 1 1", "B1 buy 1 1", "A2 sell 2 9 gtc"});
  venue.send(wired);
  venue.send(CancelAll{.account = "A", .channel = 7});
  EXPECT_EQ(venue.cancels(), Lines{"A3 3 requested"});
  venue.send(CancelAll{"A", Code("kc-wheat")});
  EXPECT_EQ(venue.cancels(), Lines{});
  venue.send(CancelAll{"A"});
  EXPECT_EQ(venue.cancels(), (Lines{"A1 1 requested", "A2 2 requested"}));
  EXPECT_EQ(working_orders(venue.state()).size(), 1U);
}

TEST_F(Orders, SelfMatchPreventionIsAskedForByTheIncomingOrder) {
  venue.orders({"A1 sell 5 5", "A2 buy 1 5"});
  EXPECT_EQ(venue.fills(), (Lines{"A2 1@5", "A1 1@5"}));
  NewOrder order = venue.new_order("A3 buy 2 5");
  order.self_match = SelfMatch::cancel_incoming;
  venue.send(order);
  EXPECT_EQ(venue.cancels(), Lines{"A3 2 self-match"});
  order.self_match = SelfMatch::cancel_resting;
  venue.send(order);
  EXPECT_EQ(venue.cancels(), Lines{"A1 4 self-match"});
}

TEST_F(Orders, AFundedAccountMustCoverAllItsBids) {
  venue.send(Deposit{day("2011-06-14"), "A", dollars("1000")});
  venue.orders({"A1 buy 3 5", "A2 buy 1 5", "A3 sell 50 9"});
  EXPECT_EQ(venue.order("A4 buy 1 $1"), "10N06");
  EXPECT_EQ(replace("A2", {.price = quote("5.125")}), "10N06");
  venue.orders({"B1 sell 3 5"});
  EXPECT_EQ(venue.order("A4 buy 1 $1"), "10N06");
  venue.send(CancelOrder{"A", "A2"});
  EXPECT_EQ(venue.order("A4 buy 1 5"), "ok");
}

// Wheat's 60 cents and corn's 30.
TEST_F(Orders, ThePremiumLimitIsTheSumOfTheLegsAndANoticeExpandsIt) {
  venue.send(OptionSettlement{day("2011-06-13"), venue.series, quote("100")});
  venue.orders({"A1 sell 1 190", "A2 buy 1 10"});
  EXPECT_EQ(venue.order("A3 sell 1 190.125"), "10N05");
  EXPECT_EQ(venue.order("A3 buy 1 9.875"), "10N05");
  EXPECT_EQ(venue.view().lowest_allowed, quote("10"));
  EXPECT_EQ(venue.view().highest_allowed, quote("190"));
  ASSERT_EQ(venue.send(Notice{.date = day("2011-06-14"),
                              .kind = NoticeKind::change_term,
                              .product = Code("ZC"),
                              .term = "daily_limit",
                              .value = "45"}),
            "ok");
  EXPECT_EQ(venue.order("A3 sell 1 205"), "ok");
  EXPECT_EQ(venue.order("A4 sell 1 205.125"), "10N05");

  venue.at("2011-06-23T14:00").send(OptionSettlement{day("2011-06-23"), venue.series, quote("100")});
  EXPECT_EQ(venue.at("2011-06-24T10:00").order("A5 sell 1 400"), "ok") << "no limit on the last day";
}

TEST_F(Orders, AnOrderThatWouldTradePastTomorrowsLimitIsCancelled) {
  venue.orders({"A1 buy 1 150 gtc", "A2 sell 1 160 gtc"});
  venue.at("14:00").send(OptionSettlement{day("2011-06-14"), venue.series, quote("20")});
  EXPECT_EQ(venue.at("17:30").cancels(), Lines{"A1 1 premium-limit"});
  EXPECT_EQ(venue.order("B1 buy 1 market"), "10N01.D");
  EXPECT_EQ(venue.at("18:00").order("B1 buy 1 market"), "10N05");
}

TEST_F(Orders, AGovernmentOrderOnTheTickRemovesOrdersOffIt) {
  venue.orders({"A1 buy 1 5.125", "A2 buy 1 5"});
  ASSERT_EQ(venue.notice(NoticeKind::government_order, "0.25", "tick"), "ok");
  EXPECT_EQ(venue.cancels(), Lines{"A1 1 terms-changed"});
  venue.orders({"B1 sell 2 5"});
  EXPECT_EQ(venue.fills(), (Lines{"B1 1@5", "A2 1@5"}));
}

TEST_F(Orders, MarketDataFollowsTheBook) {
  venue.orders({"A1 sell 2 5", "A2 sell 3 5", "A3 sell 4 6"});
  EXPECT_THAT(venue.events<BestPricesChanged>(), testing::IsEmpty());
  venue.orders({"B1 buy 6 6"});
  const auto trades = venue.events<MarketTraded>();
  ASSERT_EQ(trades.size(), 2U);
  EXPECT_EQ(trades[0].quantity, Quantity(5));
  EXPECT_EQ(trades[1].volume, Quantity(6));
  EXPECT_EQ(trades[1].aggressor, Side::buy);
  EXPECT_EQ(venue.events<DepthChanged>().at(0).level, (PriceLevel{quote("5"), Quantity(0), 0}));
  EXPECT_EQ(venue.events<BestPricesChanged>().at(0).offer, (PriceLevel{quote("6"), Quantity(3), 1}));
  venue.orders({"A4 buy 2 4", "B2 sell 2 4"});
  const SeriesMarket view = venue.view();
  EXPECT_EQ(fmt::format("{} {} {} {}", *view.open, *view.high, *view.low, *view.last), "5 6 4 4");
  const SeriesClosed close = venue.at("13:15").events<SeriesClosed>().at(0);
  EXPECT_EQ(close.volume, Quantity(8));
  EXPECT_EQ(close.open_interest, Quantity(4));
  EXPECT_EQ(venue.view().volume, Quantity(8));
  EXPECT_EQ(venue.at("17:30").view().volume, Quantity(0));
}

}  // namespace
}  // namespace sheaf::test
