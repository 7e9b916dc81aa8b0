#include "venue.hpp"

namespace sheaf::test {
namespace {

class TradingDay : public testing::Test {
 protected:
  std::string settlement(std::string_view date) const {
    const OptionPrice* price = venue.state().house.prices.settlement(venue.series, day(date));
    return price == nullptr ? "none"
                            : fmt::format("{}{}", in_dollars(price->premium * Quantity(1)), price->ours ? " ours" : "");
  }

  TestVenue venue{"wheat-corn 2011-07 C 0", "2011-06-13"};
};

TEST_F(TradingDay, OrdersRestUntilTheOpeningAuction) {
  venue.at("2011-06-14T09:00").orders({"A1 buy 5 6", "B1 buy 5 7", "C1 sell 7 5"});
  EXPECT_EQ(venue.fills(), Lines{});
  EXPECT_EQ(venue.events<IndicativeOpeningChanged>().at(0).opening,
            (IndicativeOpening{quote("6"), Quantity(7), Quantity(3)}));
  for (const char* words : {"D1 buy 1 6 fak", "D1 buy 1 6 fok", "D1 buy 1 market"})
    EXPECT_EQ(venue.order(words), "10N01.D");
  EXPECT_EQ(venue.at("09:29:59.999").fills(), Lines{});
  EXPECT_EQ(venue.at("11:00").fills(), (Lines{"B1 5@6", "C1 5@6", "A1 2@6", "C1 2@6"}));
  EXPECT_EQ(venue.events<OrderFilled>().at(0).time, moment("2011-06-14T09:30"));
  EXPECT_EQ(venue.view().indicative, std::nullopt);
}

TEST_F(TradingDay, AnAuctionTieGoesToThePreviousSettlementAndIgnoresSelfMatchPrevention) {
  venue.send(OptionSettlement{day("2011-06-13"), venue.series, quote("5.375")});
  venue.at("2011-06-14T09:00").orders({"A1 buy 5 7"});
  NewOrder own = venue.new_order("A2 sell 5 5");
  own.self_match = SelfMatch::cancel_resting;
  venue.send(own);
  EXPECT_EQ(venue.at("09:30").fills(), (Lines{"A1 5@5.375", "A2 5@5.375"}));
}

TEST_F(TradingDay, TheEveningIsTheNextTradeDateWithItsStrikes) {
  venue.at("2011-06-17T10:00").settle("610", "600");
  venue.series.strike = strike("55");
  EXPECT_EQ(venue.order("A1 buy 1 5"), "10N01.E");
  venue.at("2011-06-19T18:00").orders({"A1 buy 1 5", "B1 sell 1 5"});
  EXPECT_EQ(venue.events<Traded>().at(0).date, day("2011-06-20"));

  venue.at("2011-06-20T14:00").settle("630", "600");
  venue.series.strike = strike("75");
  venue.at("18:00").orders({"A2 buy 1 5", "B2 sell 1 5"});
  EXPECT_EQ(venue.events<Traded>().at(0).date, day("2011-06-21"));
}

TEST_F(TradingDay, DayOrdersOutlastTheMorningPauseButNotTheClose) {
  venue.at("18:00").orders({"A1 buy 1 5", "A2 buy 2 5 gtc"});
  EXPECT_EQ(venue.at("2011-06-14T13:14").cancels(), Lines{});
  EXPECT_EQ(venue.at("13:15").cancels(), Lines{"A1 1 day-ended"});
  venue.at("2011-06-16T10:00").orders({"B1 sell 5 5"});
  EXPECT_EQ(venue.fills(), (Lines{"B1 2@5", "A2 2@5"}));
  EXPECT_EQ(venue.at("15:00").send(CancelAll{"A"}), "ok");
}

TEST_F(TradingDay, AHaltPutsOffTheAuctionUntilTradingResumes) {
  venue.at("2011-06-14T09:00").orders({"A1 buy 1 5", "A2 buy 1 4", "B1 sell 1 5"});
  ASSERT_EQ(venue.notice(NoticeKind::halt, "09:15"), "ok");
  ASSERT_EQ(venue.notice(NoticeKind::resume, "10:00"), "ok");
  EXPECT_EQ(venue.at("09:14").order("B2 sell 1 9"), "ok");
  EXPECT_EQ(venue.at("09:45").fills(), Lines{});
  EXPECT_EQ(venue.order("B3 sell 1 9"), "10N03");
  EXPECT_EQ(venue.send(CancelOrder{"A", "A2"}), "ok");
  EXPECT_EQ(venue.at("10:00").fills(), (Lines{"A1 1@5", "B1 1@5"}));

  ASSERT_EQ(venue.at("11:00").notice(NoticeKind::halt, ""), "ok");
  EXPECT_EQ(venue.events<MarketStateChanged>().at(0).state.phase, MarketPhase::halted);
  EXPECT_EQ(venue.at("2011-06-15T10:00").order("B3 sell 1 9"), "10N03");
  EXPECT_EQ(venue.notice(NoticeKind::resume, "soon"), "value");
  venue.notice(NoticeKind::resume, "");
  EXPECT_EQ(venue.order("B3 sell 1 9"), "ok");
}

TEST_F(TradingDay, TheClosingCallGoesStrikeByStrikeAndItsFillsExpire) {
  venue.at("2011-06-24T13:00").settle("610", "600");
  venue.series.strike = strike("5");
  venue.orders({"A1 buy 4 6 call", "B1 sell 3 5", "C1 sell 9 5 call"});
  EXPECT_EQ(venue.fills(), Lines{});
  EXPECT_THAT(venue.view().bids, testing::IsEmpty());
  venue.series = instrument("wheat-corn 2011-07 P -10");
  venue.orders({"A2 buy 1 $2 call", "B2 sell 1 $2 call", "B3 sell 1 9 gtc"});

  EXPECT_EQ(venue.at("13:15").fills(), (Lines{"A2 1@$2", "B2 1@$2", "A1 3@5", "B1 3@5", "A1 1@5", "C1 1@5"}));
  EXPECT_EQ(venue.events<OrderFilled>().at(0).role, FillRole::closing_call);
  EXPECT_EQ(venue.cancels(), (Lines{"C1 8 month-ended", "B3 1 month-ended"}));
  EXPECT_EQ(venue.order("A3 buy 1 5 call"), "10N01.I");
  EXPECT_EQ(venue.at("2011-06-27T10:00").order("A3 buy 1 5"), "10N01.I");
  venue.series = instrument("ZWN2011");
  EXPECT_EQ(venue.position("A"), Quantity(4));
  EXPECT_THAT(venue.state().market.books, testing::IsEmpty());
}

TEST(ExpiringMonth, StopsBeforeTheOthersAndOnly10NHasACall) {
  TestVenue venue("mgex-cbot 2012-12 C 0", "2012-06-21");
  const Instrument december = std::exchange(venue.series, instrument("mgex-cbot 2012-07 C 0"));
  venue.settle("600", "600");
  venue.at("2012-06-22T13:14").orders({"A1 buy 1 5 gtc"});
  EXPECT_EQ(venue.order("A2 buy 1 5 call"), "14E01.D");
  EXPECT_EQ(venue.at("13:15").cancels(), Lines{"A1 1 month-ended"});
  EXPECT_EQ(venue.order("A2 buy 1 5"), "14E01.I");
  venue.series = december;
  EXPECT_EQ(venue.order("A2 buy 1 5"), "ok");
}

TEST_F(TradingDay, ClosingTheDayEarlyClosesItsMarket) {
  venue.at("2011-06-14T10:00").orders({"A1 buy 1 5"});
  ASSERT_EQ(venue.send(CloseDay{day("2011-06-14")}), "ok");
  EXPECT_EQ(venue.cancels(), Lines{"A1 1 day-ended"});
  EXPECT_EQ(venue.order("A2 buy 1 5"), "10N01.D");
  EXPECT_EQ(venue.at("18:00").order("A2 buy 1 5"), "ok");
}

TEST_F(TradingDay, ASeriesSettlesAtItsLastTradeAndTomorrowsLimitStandsOnThat) {
  venue.at("2011-06-14T10:00").orders({"A1 buy 1 4", "B1 sell 1 4", "A2 buy 1 5", "B2 sell 1 5"});
  venue.at("18:00");
  EXPECT_EQ(settlement("2011-06-14"), "$250.00 ours");
  EXPECT_EQ(venue.order("A3 sell 1 95"), "ok");
  EXPECT_EQ(venue.order("A4 sell 1 95.125"), "10N05");
}

TEST_F(TradingDay, OtherWaysToSettle) {
  venue.at("2011-06-14T10:00").orders({"A1 buy 1 4", "B1 sell 1 4", "A2 buy 1 4.5"});
  venue.at("2011-06-15T10:00").orders({"A3 buy 1 4", "B3 sell 1 4.375"});
  venue.settle("600", "600");
  venue.at("2011-06-16T10:00").settle("603", "600");
  venue.at("2011-06-17T10:00")
      .send(Trade{.date = day("2011-06-17"),
                  .account = "A",
                  .instrument = venue.series,
                  .quantity = Quantity(2),
                  .price = quote("9")});
  venue.at("2011-06-20T10:00").orders({"A4 buy 1 4", "B4 sell 1 4"});
  venue.at("15:00").send(OptionSettlement{day("2011-06-20"), venue.series, quote("6")});
  venue.at("2011-06-21T10:00");
  EXPECT_EQ(settlement("2011-06-14"), "$225.00 ours") << "a closing bid above the last trade";
  EXPECT_EQ(settlement("2011-06-15"), "$212.50 ours") << "the middle, rounded up";
  EXPECT_EQ(settlement("2011-06-16"), "$362.50 ours") << "three cents further in the money";
  EXPECT_EQ(settlement("2011-06-17"), "$450.00 ours") << "a reported trade";
  EXPECT_EQ(settlement("2011-06-20"), "$300.00") << "the Exchange's wins";
}

TEST_F(TradingDay, TradesAloneStartNoMarket) {
  for (const auto& [date, price] : {std::pair{"2011-06-14", "5"}, std::pair{"2011-06-15", "200"}}) {
    venue.at(std::string(date) + "T10:00")
        .send(Trade{.date = day(date),
                    .account = "A",
                    .instrument = venue.series,
                    .quantity = Quantity(1),
                    .price = quote(price)});
  }
  venue.last = venue.at("2011-06-16T10:00").all;
  EXPECT_EQ(venue.events<Traded>().size(), 2U);
  EXPECT_EQ(
      venue.events<MarketStateChanged>().size() + venue.events<OptionSettled>().size() + venue.events<Warned>().size(),
      0U);
}

}  // namespace
}  // namespace sheaf::test
