// Where the first rule files differed from the Exchange.
#include "contracts/whole_account.hpp"
#include "rulebook/terms_in_force.hpp"

namespace sheaf::test {
namespace {

TEST(Corrections, TheTwoSpringWheatsNeverNet) {
  const Cleared run({{"settlements", "2025-06-18,HRSU2025,640\n2025-06-18,MWEU2025,655"},
                     {"trades", "2025-06-18,A,sell,5,HRS,2025-09,,,640\n2025-06-18,A,buy,5,MWE,2025-09,,,655"}});
  EXPECT_THAT(run.rows("positions", "A,"), ElementsAre("A,HRSU2025,-5", "A,MWEU2025,5"));

  const Cleared earlier(
      {{"settlements", "2022-03-01,HRSK2022,1053.75"}, {"trades", "2022-03-01,A,buy,1,HRS,2022-05,,,1050"}});
  EXPECT_THAT(earlier.rows("positions", "A,"), ElementsAre("A,MWEK2022,1"));
  EXPECT_THAT(earlier.warnings(), ElementsAre(HasSubstr("HRS is taken as MWE in months through 2025-03")));
}

TEST(Corrections, MinneapolisPricedAsHrsLeavesItsMonthOpenAndSaysWhy) {
  const Cleared run({{"settlements", "2025-06-20,HRSN2025,640\n2025-06-20,ZWN2025,567.75"},
                     {"opening", "2025-06-20,A,mgex-cbot,2025-07,C,70,1"}});
  EXPECT_THAT(run.warnings(), ElementsAre(HasSubstr("products.HRS = \"MWE\"")));
  EXPECT_THAT(gaps_in(run.results()), ElementsAre(HasSubstr("MWEN2025 has no settlement")));
}

TEST(Corrections, AnInferredDeadlineWarnsAndDoesNotRefuse) {
  const auto at = [](const char* time, const char* rules = "") {
    return Cleared({{"settlements", "2025-06-20,ZWN2025,560\n2025-06-20,ZCN2025,430"},
                    {"opening", "2025-06-20,A,wheat-corn,2025-07,C,120,1"},
                    {"instructions", fmt::format("2025-06-20 {},A,wheat-corn,2025-07,C,120,abandon,1", time)}},
                   {.rules = rules});
  };
  EXPECT_THAT(at("17:30").warnings(), IsEmpty());
  EXPECT_THAT(at("18:00").warnings(), ElementsAre(HasSubstr("the deadline was probably 17:30")));
  EXPECT_THAT(at("18:00").rows("expiries", ",A,"), ElementsAre(HasSubstr("abandoned")));
  EXPECT_THAT(at("18:01").rows("refusals"), testing::SizeIs(1));
  EXPECT_THAT(at("17:45", "id = \"wheat-corn\"\n[[version]]\nexercise_deadline = \"17:30\"").rows("refusals"),
              testing::SizeIs(1));
}

TEST(Corrections, KwcWasSettledInCashThrough2017UnlessTheBookShowsOtherwise) {
  Tables book{{"settlements",
               "2016-06-23,KEN2016,425\n2016-06-23,ZWN2016,454\n2016-06-24,KEN2016,422.75\n2016-06-24,ZWN2016,454.75"},
              {"trades", "2016-06-24,A,buy,2,KWC,2016-07,P,-30,2"}};
  EXPECT_THAT(Cleared(book).rows("cash", "A,settlement"),
              ElementsAre("2016-06-24,A,A,settlement,kc-cbot 2016-07 P -30,200.00"));

  book["instructions"] = "2016-06-24 15:00,A,KWC,2016-07,P,-30,abandon,1";
  const Cleared instructed(book);
  EXPECT_THAT(instructed.rows("refusals"), IsEmpty());
  EXPECT_THAT(instructed.rows("expiries", ",A,"), ElementsAre("2016-06-24,A,kc-wheat,2016-07,P,-30,exercised,1",
                                                              "2016-06-24,A,kc-wheat,2016-07,P,-30,abandoned,1"));
  EXPECT_THAT(instructed.warnings(), Contains(HasSubstr("KWC 2016-07 is taken as kc-wheat after all")));
}

TEST(Corrections, CornWheatIsBookedForTheTimeThatItExisted) {
  const Tables::value_type prices{"settlements", "2010-06-01,ZWZ2010,500\n2010-06-01,ZCZ2010,375"};
  EXPECT_THAT(Cleared({prices, {"trades", "2010-06-02,A,buy,1,corn-wheat,2010-12,C,-120,9"}}).rows("positions", "A,"),
              ElementsAre("A,wheat-corn 2010-12 P 120,1"));
  EXPECT_THAT(Cleared({prices, {"trades", "2010-06-02,A,buy,1,wheat-corn,2010-12,P,120,9"}}).errors(),
              ElementsAre(HasSubstr("was first listed on 2010-08-09")));
}

TEST(Corrections, MinneapolisChicagoOpenedWithThreeMonths) {
  std::string prices;
  for (const char* each : {"N2012", "U2012", "Z2012", "N2013", "U2013", "Z2013"})
    prices += fmt::format("2012-03-23,MWE{0},810\n2012-03-23,ZW{0},665\n", each);
  auto files = with_headers({{"settlements", prices}});
  const auto months = [](const Results& results) {
    Lines listed;
    for (const auto& [name, each] : results.state.house.months) {
      if (name.product.text() == "mgex-cbot") listed.push_back(to_string(name.month));
    }
    return listed;
  };
  EXPECT_THAT(months(run_files(files)), ElementsAre("2012-07", "2012-09", "2012-12"));

  // An order in a later month was taken before, and still is.
  files.push_back({"orders.csv",
                   "time,id,action,account,side,quantity,product,month,right,strike,price\n2012-03-26 "
                   "10:00,1,new,A,buy,1,mgex-cbot,2013-07,C,145,20\n"});
  const Results ordered = run_files(files);
  EXPECT_THAT(report_rows(ordered, "refusals"), IsEmpty());
  ASSERT_EQ(ordered.warnings().size(), 1U);
  EXPECT_THAT(ordered.warnings()[0].what.reason, HasSubstr("the Exchange lists only the nearest 3 months"));
}

TEST(Corrections, LimitsAreShownAsTheyWere) {
  const auto value = [](const char* future, std::string_view term, const char* date) {
    const std::vector<TermInForce> terms = terms_in_force(Rulebook(), future, day(date)).value();
    return std::ranges::find(terms, term, &TermInForce::term)->value;
  };
  EXPECT_EQ(value("ZC", "daily_limit", "2014-04-30"), "40");
  EXPECT_EQ(value("ZC", "daily_limit", "2014-05-01"), "variable");
  EXPECT_EQ(value("ZC", "single_month_limit", "2012-01-11"), "13500");
  EXPECT_EQ(value("ZC", "single_month_limit", "2012-01-12"), "33000");
}

}  // namespace
}  // namespace sheaf::test
