// Each limit at its figure and one above, on both sides of each date of change.
#include "analytics/limits/limit_books.hpp"

namespace sheaf::test {
namespace {

struct Figures {
  const char* date;
  const char* code;
  std::int64_t spot, single, all;  ///< zero where there is no limit
};

// 10N01.F in its 2010 text, 14E01.F, and the federal limits of 2012 and 2021.
constexpr Figures kFigures[] = {
    {"2012-01-11", "ZC", 600, 13'500, 22'000},
    {"2012-01-11", "ZW", 600, 5'000, 6'500},
    {"2012-01-11", "KE", 0, 0, 0},
    {"2012-01-11", "MWE", 0, 0, 0},
    {"2012-01-12", "ZC", 600, 33'000, 33'000},
    {"2012-01-12", "ZW", 600, 12'000, 12'000},
    {"2012-01-12", "KE", 600, 12'000, 12'000},
    {"2012-01-12", "MWE", 600, 12'000, 12'000},
    {"2021-03-12", "ZC", 600, 33'000, 33'000},
    {"2021-03-12", "ZW", 600, 12'000, 12'000},
    {"2021-03-12", "KE", 600, 12'000, 12'000},
    {"2021-03-12", "MWE", 600, 12'000, 12'000},
    {"2021-03-15", "ZC", 1200, 57'800, 57'800},
    {"2021-03-15", "ZW", 1200, 19'300, 19'300},
    {"2021-03-15", "KE", 1200, 12'000, 12'000},
    {"2021-03-15", "MWE", 1200, 12'000, 12'000},
};

std::string expected(std::int64_t position, std::int64_t limit) {
  return fmt::format("{},{},{}", position, limit == 0 ? "" : std::to_string(limit),
                     limit != 0 && std::abs(position) > limit ? "breach" : "reportable");
}

TEST(Figures, SingleAndAllMonths) {
  for (const auto& [date, code, spot, single, all] : kFigures) {
    SCOPED_TRACE(fmt::format("{} {}", date, code));
    const std::string year = std::string(date).substr(0, 4);
    const std::int64_t one = single == 0 ? 99'000 : single;
    const std::int64_t half = all == 0 ? 99'000 : all / 2;
    std::string trades;
    for (const int side : {1, -1}) {
      for (const int over : {0, 1}) {
        trades += futures(date, fmt::format("ONE{}{}", side, over), side * (one + over), code, year + "-07");
        trades += futures(date, fmt::format("TWO{}{}", side, over), side * half, code, year + "-07");
        trades += futures(date, fmt::format("TWO{}{}", side, over), side * (half + over), code, year + "-12");
      }
    }
    const Cleared book = limited({{"trades", trades}});
    for (const int side : {1, -1}) {
      for (const int over : {0, 1}) {
        EXPECT_EQ(standing(book, fmt::format("ONE{}{},{},single,{}-07", side, over, code, year)),
                  expected(side * (one + over), single));
        EXPECT_EQ(standing(book, fmt::format("TWO{}{},{},all,", side, over, code)),
                  expected(side * (2 * half + over), all));
      }
    }
  }
}

// No month is spot on the dates of change themselves, so these are the nearest days on which one is.
TEST(Figures, SpotMonth) {
  const std::map<std::string, std::pair<const char*, const char*>> nearest{{"2012-01-11", {"2011-12-13", "2011-12"}},
                                                                           {"2012-01-12", {"2012-04-27", "2012-05"}},
                                                                           {"2021-03-12", {"2021-03-11", "2021-03"}},
                                                                           {"2021-03-15", {"2021-04-29", "2021-05"}}};
  for (const auto& [change, code, spot, single, all] : kFigures) {
    const auto [date, month] = nearest.at(change);
    SCOPED_TRACE(fmt::format("{} {}", date, code));
    const std::int64_t lots = spot == 0 ? 5000 : spot;
    const Cleared book =
        limited({{"trades", futures(date, "AT", lots, code, month) + futures(date, "LONG", lots + 1, code, month) +
                                futures(date, "SHORT", -lots - 1, code, month)}});
    EXPECT_EQ(standing(book, fmt::format("AT,{},spot,{}", code, month)), expected(lots, spot));
    EXPECT_EQ(standing(book, fmt::format("LONG,{},spot,{}", code, month)), expected(lots + 1, spot));
    EXPECT_EQ(standing(book, fmt::format("SHORT,{},spot,{}", code, month)), expected(-lots - 1, spot));
  }
}

TEST(Figures, TheSpotLimitBeginsAtTheCloseOfTheSecondBusinessDayBeforeTheMonth) {
  const Cleared book = limited({{"trades", futures("2011-06-28", "A", 601, "ZW", "2011-07")}}, "2011-06-29");
  EXPECT_THAT(book.rows("limits"), testing::ElementsAre("2011-06-28,A,ZW,single,2011-07,601,5000,reportable,",
                                                        "2011-06-28,A,ZW,all,,601,6500,reportable,",
                                                        "2011-06-29,A,ZW,spot,2011-07,601,600,breach,",
                                                        "2011-06-29,A,ZW,all,,601,6500,reportable,"));
}

TEST(Figures, TheSpotMonthHasASingleMonthTestTooAfter2012) {
  const Cleared book = limited({{"trades", futures("2013-06-27", "A", 12'001, "ZW", "2013-07")}});
  EXPECT_EQ(standing(book, "A,ZW,spot,2013-07"), "12001,600,breach");
  EXPECT_EQ(standing(book, "A,ZW,single,2013-07"), "12001,12000,breach");
}

TEST(Figures, ReportableAtTheLevelAndAllShownOnTheLastDay) {
  std::string trades;
  for (const auto& [code, level] : {std::pair{"ZC", 250}, {"ZW", 150}, {"KE", 150}, {"MWE", 150}})
    trades += futures("2024-05-01", "AT", -level, code, "2024-07") +
              futures("2024-05-01", "UNDER", level - 1, code, "2024-07");
  const Cleared book = limited({{"trades", trades}}, "2024-05-02");
  EXPECT_EQ(book.rows("limits", "2024-05-01,AT,").size(), 8U);
  EXPECT_THAT(book.rows("limits", ",AT,"), testing::Each(Says("reportable")));
  EXPECT_THAT(book.rows("limits", ",UNDER,"),
              testing::AllOf(testing::SizeIs(8), testing::Each(Says("2024-05-02", ",ok,"))));
}

TEST(Figures, AccountableAboveTheUsersLevels) {
  const std::string trades =
      futures("2024-05-01", "AT", 1000, "ZW", "2024-07") + futures("2024-05-01", "AT", 500, "ZW", "2024-12") +
      futures("2024-05-01", "OVER", 1001, "ZW", "2024-07") + futures("2024-05-01", "OVER", 500, "ZW", "2024-12");
  EXPECT_THAT(limited({{"trades", trades}}).rows("limits", "accountable"), testing::IsEmpty());
  const Cleared book =
      limited({{"trades", trades}}, "",
              "[[futures.ZW.version]]\nsingle_month_accountability = 1000\nall_months_accountability = 1500\n");
  EXPECT_THAT(book.rows("limits", "accountable"),
              testing::ElementsAre("2024-05-01,OVER,ZW,single,2024-07,1001,19300,accountable,",
                                   "2024-05-01,OVER,ZW,all,,1501,19300,accountable,"));
}

TEST(Figures, ANoticeChangesALimitForItsDays) {
  const Cleared book = limited({{"trades", futures("2024-05-01", "AT", 300, "ZC", "2024-07") +
                                               futures("2024-05-01", "OVER", 301, "ZC", "2024-07")},
                                {"notices", "2024-05-02,change-term,ZC,,single_month_limit,300,2024-05-03"}},
                               "2024-05-06");
  EXPECT_THAT(book.rows("limits", "breach"), testing::ElementsAre("2024-05-02,OVER,ZC,single,2024-07,301,300,breach,",
                                                                  "2024-05-03,OVER,ZC,single,2024-07,301,300,breach,"));
  EXPECT_EQ(standing(book, "2024-05-06,OVER,ZC,single,2024-07"), "301,57800,reportable");
}

struct SpreadCase {
  const char* what;
  const char* code;
  std::vector<std::pair<const char*, std::int64_t>> held;  ///< the first month is the one tested
  const char* standing;
};

TEST(Figures, CropYearSpreadsUnderThe2010Text) {
  const SpreadCase cases[] = {
      {"the excess is all spread",
       "ZW",
       {{"2011-09", 6000}, {"2011-12", -1000}},
       "6000,6000,reportable,crop-year-spread"},
      {"one lot of it is not", "ZW", {{"2011-09", 6001}, {"2011-12", -1000}}, "6001,6000,breach"},
      {"short",
       "ZW",
       {{"2011-09", -6000}, {"2011-12", 400}, {"2012-05", 600}},
       "-6000,6000,reportable,crop-year-spread"},
      {"up to the all-months limit",
       "ZW",
       {{"2011-09", 6500}, {"2011-12", -4000}},
       "6500,6500,reportable,crop-year-spread"},
      {"and no further", "ZW", {{"2011-09", 6501}, {"2011-12", -4000}}, "6501,6500,breach"},
      {"wheat's year starts with July", "ZW", {{"2012-05", 6000}, {"2012-07", -1000}}, "6000,5000,breach"},
      {"corn's does not", "ZC", {{"2012-05", 14'000}, {"2012-09", -500}}, "14000,14000,reportable,crop-year-spread"},
      {"corn's starts with December", "ZC", {{"2011-09", 14'000}, {"2011-12", -500}}, "14000,13500,breach"},
      {"the spot month is no leg", "ZW", {{"2011-09", 5500}, {"2011-07", -500}}, "5500,5000,breach"},
      {"one short serves one long",
       "ZW",
       {{"2011-12", 5600}, {"2011-09", 5600}, {"2012-03", -1000}},
       "5600,5400,breach"},
  };
  for (const SpreadCase& each : cases) {
    std::string trades;
    for (const auto& [month, lots] : each.held) trades += futures("2011-07-01", "A", lots, each.code, month);
    EXPECT_EQ(standing(limited({{"trades", trades}}), fmt::format("A,{},single,{}", each.code, each.held[0].first)),
              each.standing)
        << each.what;
  }
}

TEST(Figures, CropYearSpreadsEndWithThe2010Text) {
  const Cleared book = limited({{"trades", futures("2012-01-12", "A", 12'001, "ZW", "2012-09") +
                                               futures("2012-01-12", "A", -1000, "ZW", "2012-12")}});
  EXPECT_EQ(standing(book, "A,ZW,single,2012-09"), "12001,12000,breach");
}

TEST(Figures, AnOptionIsNoLegOfACropYearSpread) {
  const Cleared book = limited({{"trades", futures("2011-07-01", "A", 5500, "ZW", "2011-09")},
                                {"other_holdings", "2011-07-01,A,OZW,2011-12,P,700,1000,0.5"}});
  EXPECT_EQ(standing(book, "A,ZW,single,2011-09"), "5500,5000,breach");
  EXPECT_EQ(standing(book, "A,ZW,all,"), "5000,6500,reportable");
}

}  // namespace
}  // namespace sheaf::test
