#include "market.hpp"

namespace sheaf::test {
namespace {

using FixMarketData = FixMarket;

/// A message's entries, without their instruments: `action type price size`.
std::string entries_of(const Messages& messages) {
  std::string text;
  for (const std::string& message : messages) {
    for (const std::string_view field : split(message, "|")) {
      const std::string_view tag = field.substr(0, 4);
      if (tag == "279=" || (tag == "269=" && message.contains("|35=W|"))) text += text.empty() ? "" : ",";
      if (tag == "279=" || tag == "269=" || tag == "270=" || tag == "271=")
        text += fmt::format("{}{}", text.empty() ? "" : " ", field.substr(4));
    }
  }
  return text;
}

TEST_F(FixMarketData, SecuritiesAreListedAndDefined) {
  Client& mill = trader("MILL");
  // A spread of -9 lists 21 strikes about -10, each a call and a put.
  EXPECT_THAT(mill.ask("35=x|320=all|559=4"),
              Are({"35=y|560=0|393=42|146=42|893=Y|202=-60|202=40|541=20250620|231=50"}));
  EXPECT_THAT(mill.ask("35=x|320=puts|559=0|55=ZCW|201=0"), Are({"393=21"}));
  EXPECT_THAT(mill.ask("35=x|320=none|559=0|55=mgex-kc"), Are({"560=2"}));
  EXPECT_THAT(mill.ask("35=x|320=bad|559=0|55=soy"), Are({"560=1"}));
  EXPECT_THAT(mill.ask("35=c|320=d|321=0|" + kPut),
              ElementsAre(AllOf(Has("35=d|323=1|461=OPEFPS|555=2|2025-06-20T17:30"),
                                HasSubstr("|602=ZWN2025|603=8|610=202507|624=2|600=ZC|"))));
  EXPECT_THAT(mill.ask("35=c|320=e|321=0|48=wheat-corn 2025-07 P 500"), Are({"323=6|rule 10N01.E"}));

  for (int strike = 100; strike < 250; strike += 5)
    apply(Notice{.date = day("2025-06-20"),
                 .kind = NoticeKind::list_strike,
                 .product = Code("wheat-corn"),
                 .month = {month("2025-07")},
                 .value = std::to_string(strike)});
  EXPECT_THAT(mill.ask("35=x|320=more|559=4"), Are({"393=102|146=100|893=N", "146=2|893=Y"}));
}

TEST_F(FixMarketData, IncrementsFollowTheSnapshotAtItsDepth) {
  Client& farm = trader("FARM");
  place("MILL", "a", Side::buy, 5, "2");
  place("MILL", "b", Side::buy, 6, "1");
  place("MILL", "c", Side::buy, 7, "$3");
  EXPECT_EQ(entries_of(farm.ask("35=V|262=all|263=0|264=0|146=1|" + kPut)), "0 2 5, 0 1 6, 0 0.06 7, B 0, C 0");
  EXPECT_EQ(entries_of(farm.ask("35=V|262=two|263=1|264=2|265=1|267=3|269=0|269=2|269=C|146=1|" + kPut)),
            "0 2 5, 0 1 6, C 0");
  place("MILL", "d", Side::buy, 1, "$2");
  EXPECT_THAT(farm.news(), IsEmpty());
  place("FUND", "s", Side::sell, 7, "1");
  const Messages update = farm.news();
  EXPECT_THAT(update, ElementsAre(AllOf(Has("35=X|262=two|202=-10|273=15:00:00.000"), Not(HasSubstr("MILL")))));
  EXPECT_EQ(entries_of(update), "0 2 2 5, 0 2 1 2, 2 0 2 5, 1 0 1 4, 0 0 0.06 7, 1 C 7");

  EXPECT_THAT(farm.ask("35=V|262=two|263=1|146=1|" + kPut), Are({"35=Y|281=1"}));
  EXPECT_THAT(farm.ask("35=V|262=two|263=2"), IsEmpty());
  place("FUND", "t", Side::sell, 1, "1");
  EXPECT_THAT(farm.news(), IsEmpty());
}

TEST_F(FixMarketData, AWholeMonthByFullRefresh) {
  Client& farm = trader("FARM");
  EXPECT_EQ(farm.ask("35=V|262=m|263=1|264=1|265=0|267=1|269=1|146=1|55=wheat-corn|200=202507").size(), 42U);
  place("FUND", "s", Side::sell, 7, "1");
  EXPECT_THAT(farm.news(), Are({"35=W|268=1|269=1|270=1|271=7|346=1|" + kPut}));
}

TEST_F(FixMarketData, BadRequestsAreTurnedDown) {
  Client& farm = trader("FARM");
  EXPECT_THAT(farm.ask("35=V|262=a|263=0|146=1|55=soy"), Are({"35=Y|281=0"}));
  EXPECT_THAT(farm.ask("35=V|262=b|263=0|264=101|146=1|" + kPut), Are({"35=Y|281=5"}));
  EXPECT_THAT(farm.ask("35=V|262=c|263=0|266=N|146=1|" + kPut), Are({"35=Y|281=7"}));
  EXPECT_THAT(farm.ask("35=V|262=d|263=2"), Are({"35=Y|no subscription"}));
  EXPECT_THAT(farm.ask("35=e|324=e|263=0|55=ZW"), Are({"35=f|326=20"}));
  for (int i = 0; i < 256; ++i) farm.send(fmt::format("35=e|324={}|263=1|55=mgex-kc", i));
  EXPECT_EQ(farm.news().size(), 256U);
  EXPECT_THAT(farm.ask("35=V|262=e|263=1|146=1|" + kPut), Are({"35=Y|281=2"}));
}

TEST_F(FixMarketData, TheMarketsStateAndItsIndicativeOpening) {
  Client& farm = trader("FARM");
  apply(Notice{.date = day("2025-06-20"),
               .kind = NoticeKind::list_month,
               .product = Code("wheat-corn"),
               .month = {month("2025-12")}});
  apply(Notice{.date = day("2025-06-20"),
               .kind = NoticeKind::list_strike,
               .product = Code("wheat-corn"),
               .month = {month("2025-12")},
               .value = "0"});
  EXPECT_THAT(farm.ask("35=e|324=s|263=1|55=wheat-corn"), Are({"35=f|324=s|326=17"}));
  move_to("2025-06-22T18:45");
  EXPECT_THAT(farm.news(),
              Are({"200=202507|326=22|325=Y", "200=202507|326=18|ended", "326=18|trade date 2025-06-23", "326=21"}));

  farm.ask("35=V|262=v|263=1|267=1|269=4|146=1|55=[N/A]|48=wheat-corn 2025-12 C 0");
  for (const Side side : {Side::buy, Side::sell})
    apply(NewOrder{"MILL", std::string(to_string(side)), instrument("wheat-corn 2025-12 C 0"), side, Quantity(3),
                   quote("9")});
  EXPECT_THAT(farm.news(), Are({"279=0|269=4|270=9|271=3|286=5"}));
  move_to("2025-06-22T19:00");
  EXPECT_EQ(entries_of(farm.news()), "2 4 9 3, 0 4 9");
}

}  // namespace
}  // namespace sheaf::test
