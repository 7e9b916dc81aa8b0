// Each boundary of the hours, from the table of xx01.D.
#include "rulebook/hours.hpp"
#include "engine/state/market_rules.hpp"
#include "venue.hpp"

namespace sheaf::test {
namespace {

/// Every change from `from` until `to`, as `Sun 18:30 pre-open 06-20`: the last is the trade date.
Lines changes(std::string_view from, std::string_view to) {
  Exchange exchange(Rulebook(), 1);
  const Product& product = *exchange.state().rules.product(Code("wheat-corn"));
  Events events;
  EXPECT_TRUE(exchange.apply(AdvanceClock{moment(from)}, {}, events));
  EXPECT_TRUE(exchange.apply(StartMarket{product.id}, {}, events));
  const State before = exchange.state();
  events.clear();
  EXPECT_TRUE(exchange.apply(AdvanceClock{moment(to)}, {}, events));

  Lines lines;
  for (const Event& event : events) {
    const auto* change = std::get_if<MarketStateChanged>(&event);
    if (change == nullptr) continue;
    EXPECT_EQ(market_state(before, product, change->time), change->state);
    EXPECT_NE(market_state(before, product, change->time.plus_milliseconds(-1)), change->state);
    lines.push_back(fmt::format("{:.3} {} {} {}", to_string(change->time.date().weekday()), change->time.time_of_day(),
                                change->state.phase, to_string(change->state.trade_date).substr(5)));
  }
  return lines;
}

TEST(Hours, The2012TextThenTwentyOneHours) {
  EXPECT_EQ(changes("2012-05-17T14:00", "2012-05-21T15:00"),
            (Lines{"Thu 17:30 pre-open 05-18", "Thu 18:00 open 05-18", "Fri 07:15 closed 05-18",
                   "Fri 09:00 pre-open 05-18", "Fri 09:30 open 05-18", "Fri 13:15 closed 05-21",
                   "Sun 16:30 pre-open 05-21", "Sun 17:00 open 05-21", "Mon 14:00 closed 05-22"}));
}

TEST(Hours, FromApril2013) {
  EXPECT_EQ(
      changes("2013-04-05T12:00", "2013-04-08T15:00"),
      (Lines{"Fri 14:00 closed 04-08", "Sun 18:30 pre-open 04-08", "Sun 19:00 open 04-08", "Mon 07:45 closed 04-08",
             "Mon 08:00 pre-open 04-08", "Mon 08:30 open 04-08", "Mon 13:15 closed 04-09"}));
}

TEST(Hours, FromJuly2015AfterAClosedFriday) {
  EXPECT_EQ(
      changes("2015-07-02T12:00", "2015-07-06T15:00"),
      (Lines{"Thu 13:15 closed 07-06", "Sun 18:30 pre-open 07-06", "Sun 19:00 open 07-06", "Mon 07:45 closed 07-06",
             "Mon 08:00 pre-open 07-06", "Mon 08:30 open 07-06", "Mon 13:20 closed 07-07"}));
}

TEST(Hours, AMondayHolidayOpensThatEvening) {
  EXPECT_EQ(changes("2021-05-28T12:00", "2021-05-31T20:00"),
            (Lines{"Fri 13:20 closed 06-01", "Mon 18:30 pre-open 06-01", "Mon 19:00 open 06-01"}));
}

TEST(Hours, EarlyCloses) {
  EXPECT_EQ(changes("2014-11-28T09:00", "2014-11-28T23:00"), Lines{"Fri 12:00 closed 12-01"});
  EXPECT_EQ(changes("2015-11-27T09:00", "2015-11-27T23:00"), Lines{"Fri 12:05 closed 11-30"});
  EXPECT_EQ(changes("2019-12-24T09:00", "2019-12-25T12:00"), Lines{"Tue 12:05 closed 12-26"});
}

TEST(Hours, KeepToTheChicagoClockWhenItChanges) {
  EXPECT_EQ(changes("2021-03-13T12:00", "2021-03-14T20:00"),
            (Lines{"Sun 18:30 pre-open 03-15", "Sun 19:00 open 03-15"}));
  EXPECT_EQ(changes("2021-11-06T12:00", "2021-11-07T20:00"),
            (Lines{"Sun 18:30 pre-open 11-08", "Sun 19:00 open 11-08"}));
}

TEST(Hours, OrdersAreTakenFromThePreOpenUntilJustBeforeTheClose) {
  TestVenue venue("kc-cbot 2014-07 C 0", "2014-06-02");
  for (const auto& [time, answer] : std::vector<std::pair<std::string, std::string>>{{"18:29:59.999", "14F101.D"},
                                                                                     {"18:30", "ok"},
                                                                                     {"2014-06-03T07:44:59.999", "ok"},
                                                                                     {"07:45", "14F101.D"},
                                                                                     {"07:59:59.999", "14F101.D"},
                                                                                     {"08:00", "ok"},
                                                                                     {"13:14:59.999", "ok"},
                                                                                     {"13:15", "14F101.D"}}) {
    EXPECT_EQ(venue.at(time).order("A" + time + " buy 1 5"), answer) << time;
  }
}

TEST(Hours, AnExpiringMonthEnds) {
  const Rulebook rules;
  const auto ends = [&](std::string_view name) {
    const Instrument series = instrument(std::string(name) + " C 0");
    return to_string(end_of_trading(rules, month_terms(rules, *rules.product(series.product), series.month).value()));
  };
  EXPECT_EQ(ends("wheat-corn 2011-07"), "2011-06-24T13:15:00");
  EXPECT_EQ(ends("mgex-cbot 2012-07"), "2012-06-22T13:15:00") << "though the rest trade until 14:00";
  EXPECT_EQ(ends("wheat-corn 2012-12"), "2012-11-23T12:00:00");
  EXPECT_EQ(ends("wheat-corn 2021-07"), "2021-06-25T13:20:00");
}

TEST(Hours, AReportedTradeOutsideItsVenuesHoursIsBookedWithAWarning) {
  const auto warning = [](TestVenue& venue, TradingPlace where, std::string_view time) -> std::string {
    EXPECT_EQ(venue.send(Trade{.date = venue.state().today(),
                               .venue = where,
                               .account = "A",
                               .instrument = venue.series,
                               .quantity = Quantity(1),
                               .price = quote("5"),
                               .time = parse_time_of_day(time)}),
              "ok");
    const auto warnings = venue.events<Warned>();
    return warnings.empty() ? "" : warnings[0].problem.what.rule;
  };
  TestVenue early("mgex-cbot 2012-07 C 0", "2012-06-20");
  early.at("2012-06-21T00:00");
  for (const char* time : {"09:30", "13:15"}) EXPECT_EQ(warning(early, TradingPlace::floor, time), "");
  for (const char* time : {"09:29", "13:16", "20:00"}) EXPECT_EQ(warning(early, TradingPlace::floor, time), "14E01.D");
  for (const char* time : {"17:00", "02:00", "14:00"}) EXPECT_EQ(warning(early, TradingPlace::electronic, time), "");
  EXPECT_EQ(warning(early, TradingPlace::electronic, "16:59"), "14E01.D");
  EXPECT_EQ(warning(early.at("2012-06-22T00:00"), TradingPlace::electronic, "13:30"), "14E01.I");
  EXPECT_EQ(warning(early, TradingPlace::electronic, "18:00"), "") << "the evening before";

  TestVenue late("kc-wheat 2020-07 C 0", "2020-03-12");
  EXPECT_EQ(warning(late.at("2020-03-13T00:00"), TradingPlace::floor, "10:00"), "");
  EXPECT_EQ(warning(late.at("2020-04-01T00:00"), TradingPlace::floor, "10:00"), "14G01.D");
}

}  // namespace
}  // namespace sheaf::test
