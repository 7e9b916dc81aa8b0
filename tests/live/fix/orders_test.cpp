#include "market.hpp"

namespace sheaf::test {
namespace {

using FixOrders = FixMarket;

TEST_F(FixOrders, TradeAtANegativeStrike) {
  Client& mill = trader("MILL");
  Client& fund = trader("FUND");
  EXPECT_THAT(fund.ask(put_order("s", Side::sell, 10, "2.5")),
              Are({"35=8|37=1|11=s|150=0|39=0|1=FUND|48=wheat-corn 2025-07 P "
                   "-10|202=-10|151=10|14=0|60=20250620-15:00:00.000"}));
  fund.ask(put_order("t", Side::sell, 10, "2.625"));
  // 10 at 2.5 and 5 at 2.625 cents, at $50 a cent, are $1,906.25.
  EXPECT_THAT(mill.ask(put_order("b", Side::buy, 15, "3", "59=1")),
              Are({"150=0|59=1", "150=F|39=1|32=10|31=2.5|151=5|851=2|527=1|75=20250620",
                   "150=F|39=2|32=5|31=2.625|14=15|6=2.541667|381=1906.25"}));
  EXPECT_THAT(fund.news(), Are({"11=s|150=F|39=2|851=1|527=1", "11=t|150=F|39=1|151=5"}));
}

TEST_F(FixOrders, ACabinetIsInDollarsUnderPriceType10) {
  Client& mill = trader("MILL");
  Client& fund = trader("FUND");
  EXPECT_THAT(fund.ask(put_order("s", Side::sell, 2, "3", "423=10")), Are({"150=0|423=10|44=3"}));
  // $3 on 5,000 bushels is 0.06 cents a bushel.
  EXPECT_THAT(mill.ask(put_order("b", Side::buy, 2, "0.125")),
              ElementsAre(Has("150=0"), AllOf(Has("44=0.125|31=0.06|381=6.00"), Not(Has("423=10")))));
  EXPECT_THAT(fund.news(), Are({"150=F|423=10|31=3|6=3"}));
}

TEST_F(FixOrders, ASeriesHasSeveralNames) {
  Client& mill = trader("MILL");
  int id = 0;
  for (const char* name : {"48=wheat-corn 2025-07 P -10|22=8", "55=ZCW|200=202507|461=OPXXXX|202=-10.000",
                           "55=[N/A]|48=10N 2025-07/2025-07 P -10"}) {
    EXPECT_THAT(mill.ask(fmt::format("35=D|11={}|{}|54=1|38=1.0|40=2|44=1", ++id, name)), Are({"150=0|" + kPut}))
        << name;
  }
}

TEST_F(FixOrders, EachKindOfOrder) {
  Client& mill = trader("MILL");
  place("FUND", "s", Side::sell, 5, "2");
  EXPECT_THAT(mill.ask(put_order("fok", Side::buy, 6, "2", "59=4")), Are({"150=0", "150=4|14=0|58=unfilled"}));
  EXPECT_THAT(mill.ask("35=D|11=m|" + kPut + "|54=1|38=1|40=K"), Are({"150=0|44=2", "150=F|39=2"}));
  EXPECT_THAT(mill.ask(put_order("fak", Side::buy, 6, "2", "59=3")), Are({"150=0", "150=F|32=4", "150=4|14=4|151=0"}));
  mill.ask(put_order("own", Side::sell, 1, "2"));
  EXPECT_THAT(mill.ask(put_order("smp", Side::buy, 1, "2", "8000=N")), Are({"150=0", "11=smp|150=4|58=self-match"}));
  EXPECT_THAT(mill.ask(put_order("smp2", Side::buy, 2, "2", "8000=O")), Are({"150=0", "11=own|150=4|58=self-match"}));
  EXPECT_THAT(trader("FUND").ask(put_order("call", Side::sell, 1, "2", "59=7")), Are({"150=0|59=7"}));
  move_to("2025-06-20T13:20");
  EXPECT_THAT(mill.news(), Are({"11=smp2|150=F|58=closing-call", "150=C|39=C|58=month-ended (rule 10N01.I)"}));
}

TEST_F(FixOrders, ReplaceCancelAndAskAfter) {
  Client& mill = trader("MILL");
  mill.ask(put_order("a", Side::buy, 5, "1"));
  place("FUND", "s", Side::sell, 2, "1.5");
  EXPECT_THAT(mill.ask("35=G|41=a|11=b|" + kPut + "|54=1|38=6|40=2|44=1.5"),
              Are({"150=5|37=1|11=b|41=a|38=6", "150=F|11=b|151=4"}));
  EXPECT_THAT(mill.ask("35=G|41=b|11=c|54=1|38=6|40=2|44=1.1"), Are({"35=9|37=1|39=1|434=2|102=99|rule 10N01.C"}));
  EXPECT_THAT(mill.ask("35=G|41=b|11=d|202=-5|54=1|38=6|40=2|44=1"), Are({"35=9|series cannot change"}));
  EXPECT_THAT(mill.ask("35=H|11=b|54=1|790=q"), Are({"150=I|39=1|14=2|790=q"}));
  EXPECT_THAT(mill.ask("35=F|41=b|11=e"), Are({"150=4|39=4|11=e|41=b|151=0"}));
  EXPECT_THAT(mill.ask("35=F|41=b|11=f"), Are({"35=9|39=4|434=1|102=0"}));
  EXPECT_THAT(mill.ask("35=F|41=z|11=g"), Are({"35=9|37=NONE|102=1"}));
  EXPECT_THAT(mill.ask("35=F|41=z|11=a"), Are({"35=9|102=6"}));
  EXPECT_THAT(mill.ask("35=H|11=b|54=1"), Are({"150=I|39=4|14=2"}));
  EXPECT_THAT(mill.ask("35=H|11=z|54=1"), Are({"150=I|39=8|103=5"}));
}

TEST_F(FixOrders, MassCancelTakesWhatItNamesAndOnlyOnce) {
  Client& mill = trader("MILL");
  mill.ask(put_order("a", Side::buy, 1, "1"));
  mill.ask(put_order("b", Side::sell, 1, "5"));
  EXPECT_THAT(mill.ask("35=AF|584=all|585=7"), Are({"11=a|911=2|912=N", "11=b|912=Y"}));
  EXPECT_THAT(mill.ask("35=q|11=q|530=1|55=wheat-corn|54=2"), Are({"11=b|150=4", "35=r|531=1|533=1"}));
  mill.ask(put_order("c", Side::sell, 1, "5"));
  EXPECT_THAT(mill.ask("35=q|97=Y|11=q|530=1|55=wheat-corn|54=2"), Are({"35=r|533=1"}));
  EXPECT_THAT(mill.ask("35=q|11=r|530=7"), Are({"11=a", "11=c", "533=2"}));
  EXPECT_THAT(mill.ask("35=AF|584=none|585=7"), Are({"911=0|912=Y"}));
}

TEST_F(FixOrders, ARefusalCitesItsRule) {
  Client& mill = trader("MILL");
  apply(Deposit{day("2025-06-20"), "MILL", dollars("100")});
  const std::string rest = "|54=1|38=1|40=2|44=1";
  const std::vector<std::pair<std::string, std::string>> refused = {
      {kPut + "|54=1|38=1|40=2|44=1.1", "103=99|rule 10N01.C"},
      {kPut + "|54=1|38=1|40=2|44=7|423=10", "rule 10N01.C"},
      {kPut + "|54=1|38=0|40=2|44=1", "103=13|rule 10N01.B"},
      {kPut + "|54=1|38=1.5|40=2|44=1", "103=13|whole number"},
      {kPut + "|54=1|38=3|40=2|44=1", "103=3|rule 10N06"},
      {kPut + "|54=1|38=1|40=2", "needs a Price"},
      {kPut + "|54=1|38=1|40=K|44=1", "takes no Price"},
      {"55=wheat-corn|200=202507|201=0|202=-12" + rest, "103=1|rule 10N01.E"},
      {"55=wheat-corn|200=202507|201=0|202=500" + rest, "103=1|rule 10N01.E"},
      {"55=wheat-corn|200=202507|201=0" + rest, "103=1|not named in full"},
      {"55=corn-wheat|200=202507|201=0|202=10" + rest, "103=1"},
      {"55=ZW|200=202507" + rest, "103=1|is a future"},
      {"48=wheat-corn 2025-07 P -10|202=10" + rest, "different series"},
      {"1=FUND|" + kPut + rest, "103=15"}};
  int id = 0;
  for (const auto& [fields, refusal] : refused) {
    EXPECT_THAT(mill.ask(fmt::format("35=D|11={}|{}", ++id, fields)), Are({fmt::format("35=8|150=8|39=8|{}", refusal)}))
        << fields;
  }
  move_to("2025-06-20T13:20");
  EXPECT_THAT(mill.ask(put_order("late", Side::buy, 1, "1")), Are({"103=2|rule 10N01.I"}));
  EXPECT_EQ(working_order_count(), 0);
}

TEST_F(FixOrders, WhatTheVenueCannotHonourIsRejectedNotIgnored) {
  Client& mill = trader("MILL");
  EXPECT_THAT(mill.ask(put_order("stop", Side::buy, 1, "1", "99=2")), Are({"35=3|371=99"}));
  EXPECT_THAT(mill.ask(put_order("gtd", Side::buy, 1, "1", "59=6")), Are({"35=3|371=59"}));
  EXPECT_THAT(mill.ask(put_order("text", Side::buy, 1, "abc")), Are({"35=3|371=44"}));
  EXPECT_THAT(mill.ask(put_order(std::string(65, 'x'), Side::buy, 1, "1")), Are({"35=j|at most 64"}));
  EXPECT_THAT(mill.ask("35=R|131=quote"), Are({"35=3|373=11"}));
  EXPECT_THAT(mill.ask("35=Y|262=x"), Are({"35=j|380=3"}));
  EXPECT_THAT(mill.ask("35=j|372=8|380=0"), IsEmpty());
  EXPECT_EQ(working_order_count(), 0);
}

}  // namespace
}  // namespace sheaf::test
