#include "analytics/valuation/valued.hpp"
#include "output/text/statements.hpp"
#include "output/text/summary_text.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kDayBefore = "2011-06-23,ZWN2011,649\n2011-06-23,ZCN2011,680.5\n";
constexpr const char* kPuts = R"(2011-06-23,A,wheat-corn,2011-07,P,-30,10
                                 2011-06-23,B,wheat-corn,2011-07,P,-30,-6
                                 2011-06-23,C,wheat-corn,2011-07,P,-30,-4
                                 2011-06-23,A,wheat-corn,2011-07,C,0,1)";

RunOptions morning_of(const char* date) { return {.through = day(date), .intraday = true}; }

Lines cases_of(const AccountPreview& account) {
  Lines lines;
  for (const PreviewCase& each : account.cases)
    lines.push_back(fmt::format("{} {} {} {} {}", each.spread, each.exercised, each.assigned, each.futures, each.cash));
  return lines;
}

TEST(Preview, OnTheMorningShowsBothSidesOfYesterdaysSpread) {
  const Results results = valued({{"settlements", kDayBefore}, {"opening", kPuts}}, morning_of("2011-06-24"));
  const MonthPreview& month = results.valuation.previews.at(0);
  EXPECT_EQ(month.deadline, moment("2011-06-24T18:00:00"));
  EXPECT_EQ(month.basis, SpreadBasis::settlement);
  EXPECT_THAT(month.too_close, ElementsAre(strike("-30")));
  EXPECT_THAT(cases_of(month.accounts.at(0)),
              ElementsAre("-36.5 10 0 -10 3250.00", "-33.5 10 0 -10 1750.00", "-31.5 10 0 -10 750.00",
                          "-29.5 0 0 0 0.00", "-26.5 0 0 0 0.00"));
  EXPECT_EQ(cases_of(month.accounts.at(1)).at(2), "-31.5 0 6 6 -450.00");
  EXPECT_THAT(report_rows(results, "preview"),
              testing::Contains("2011-06-24,2011-06-24T18:00:00,C,wheat-corn,2011-07,P,-30,settlement,-2,-33.5,"
                                "assigned,-4,ZWN2011,4,ZCN2011,-4,-700.00,yes,no,,,"));
  EXPECT_THAT(summary_text(summarise(results)),
              Says("instructions are due by 18:00", "is -31.5 at the settlement of 2011-06-23", "too close to call"));
  EXPECT_THAT(Statements(results).of(*results.state.house.accounts.find("B")),
              AllOf(Says("Expiry preview", "-$450.00"), Not(Says("$3,250.00"))));
}

TEST(Preview, AtTheFinalSettlementIsWhatThenHappens) {
  const Tables book{
      {"settlements", kJune2011},
      {"opening", kPuts},
      {"instructions",
       "2011-06-24 15:00,A,wheat-corn,2011-07,P,-30,abandon,3\n2011-06-24 15:00,A,wheat-corn,2011-07,C,0,exercise,1"}};
  const MonthPreview month = valued(book, morning_of("2011-06-24")).valuation.previews.at(0);
  const Results closed = valued(book);
  EXPECT_EQ(month.basis, SpreadBasis::final_settlement);
  EXPECT_THAT(closed.valuation.previews, IsEmpty());
  // Seven puts gain 4.25 cents, and the call exercised out of the money loses 34.25.
  EXPECT_EQ(cases_of(month.accounts.at(0)).at(2), "-34.25 8 0 -6 -225.00");
  EXPECT_TRUE(month.accounts.at(1).cases.at(2).lines.at(0).by_lot);
  for (const AccountPreview& account : month.accounts) {
    const AccountId id = closed.state.house.accounts.find(account.account).value();
    EXPECT_EQ(account.cases.at(2).cash, closed.account(id).balance);
    EXPECT_EQ(account.cases.at(2).futures, closed.state.house.positions.quantity(id, instrument("ZWN2011")));
  }
}

TEST(Preview, TakesTheDaysLastSpreadTradeUntilTheLegsSettle) {
  Tables book{
      {"settlements", kDayBefore},
      {"opening", kPuts},
      {"spread_trades",
       "2011-06-24,wheat-corn,2011-07,-40\n2011-06-24,wheat-corn,2011-07,-20\n2011-06-24,wheat-corn,2011-07,-22"}};
  const MonthPreview month = valued(book, morning_of("2011-06-24")).valuation.previews.at(0);
  EXPECT_EQ(month.basis, SpreadBasis::spread_trade);
  EXPECT_EQ(month.spread, cents("-22"));
  EXPECT_THAT(month.too_close, IsEmpty());
  book["settlements"] = kJune2011;
  EXPECT_EQ(valued(book, morning_of("2011-06-24")).valuation.previews.at(0).spread, cents("-34.25"));
}

TEST(Preview, BeginsFiveBusinessDaysBeforeTheEndWithAMarginOfOneDeviation) {
  const Tables book{
      {"settlements", "2024-06-12,KEN2024,585\n2024-06-12,ZWN2024,570\n2024-06-13,KEN2024,585\n2024-06-13,ZWN2024,570"},
      {"opening", "2024-06-12,A,kc-cbot,2024-07,C,5,2\n2024-06-12,A,kc-cbot,2024-07,C,30,2"},
      {"volatilities", "product,normal_vol\nkc-cbot,71"}};
  EXPECT_THAT(valued(book, {.through = day("2024-06-12")}).valuation.previews, IsEmpty());
  EXPECT_EQ(valued(book, morning_of("2024-06-12")).valuation.previews.size(), 1);
  // Juneteenth is closed, so five days are left: 71 x sqrt(5 / 252) is 10.
  const MonthPreview month = valued(book).valuation.previews.at(0);
  EXPECT_EQ(month.margin, cents("10"));
  EXPECT_THAT(month.too_close, ElementsAre(strike("5")));
  EXPECT_FALSE(month.deadline);
  EXPECT_EQ(cases_of(month.accounts.at(0)).at(2), "15 0 0 0 1000.00");
}

TEST(Preview, WithNoPriceSaysSo) {
  const Results results = valued({{"settlements", "2011-06-23,ZWN2011,649"}, {"opening", kPuts}});
  EXPECT_THAT(summary_text(summarise(results)), Says("ZWN2011 - ZCN2011 has no price", "2 series are marked at cost"));
}

}  // namespace
}  // namespace sheaf::test
