// Marks that neither a trade nor a stale settlement can mislead.
#include "analytics/valuation/valued.hpp"
#include "output/text/worth_text.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kMorningCall = "wheat-corn 2025-12 C 145";
/// From 2025-06-18 to 2025-11-21.
constexpr double kMorningYears = 156.0 / 365;

/// Ten calls are bought at 26 while the spread is 145, and it closes at 120.
Tables morning_trade() {
  return {{"settlements", R"(2025-06-17,ZWZ2025,590
                             2025-06-17,ZCZ2025,445
                             2025-06-18,ZWZ2025,565
                             2025-06-18,ZCZ2025,445)"},
          {"trades", "2025-06-18,MILL,buy,10,wheat-corn,2025-12,C,145,26"}};
}

std::string worth_in_words(const Results& results) { return worth_text(summarise_worth(results).value()); }

TEST(MorningTrade, IsMarkedAtTheUsersVolatilityAndShowsItsLoss) {
  Tables book = morning_trade();
  book["volatilities"] = "product,normal_vol\nwheat-corn,100";
  for (const char* spread_trades : {"", "2025-06-18,wheat-corn,2025-12,140"}) {
    book["spread_trades"] = spread_trades;
    const Results results = valued(book);
    EXPECT_EQ(mark_of(results, kMorningCall).source, MarkSource::volatilities);
    EXPECT_NEAR(mark_of(results, kMorningCall).price, normal_call(120, 145, 100, kMorningYears), 2e-4);
    EXPECT_EQ(results.valuation.find("MILL")->days.back().change, Money(-526'740));
  }
}

TEST(MorningTrade, IsFittedAtTheSpreadOfItsOwnTime) {
  Tables book = morning_trade();
  book["spread_trades"] = "2025-06-18,wheat-corn,2025-12,144.5\n2025-06-18,wheat-corn,2025-12,145.5";
  const Mark mark = mark_of(valued(book), kMorningCall);
  EXPECT_EQ(mark.source, MarkSource::fitted_to_trades);
  EXPECT_NEAR(mark.price, normal_call(120, 145, normal_vol_of_call(145, 145, kMorningYears, 26), kMorningYears), 2e-4);
}

TEST(MorningTrade, IsNotFittedIfTheSpreadAtItsTimeIsInDoubt) {
  Tables book = morning_trade();
  EXPECT_EQ(mark_of(valued(book), kMorningCall).source, MarkSource::intrinsic);
  EXPECT_THAT(worth_in_words(valued(book)), Says("add option settlements, volatilities.csv"));
  book["spread_trades"] = "2025-06-18,wheat-corn,2025-12,145\n2025-06-18,wheat-corn,2025-12,121";
  EXPECT_EQ(mark_of(valued(book), kMorningCall).source, MarkSource::intrinsic);
}

TEST(MorningTrade, LeavesOtherAccountsOnTheEarlierSettlements) {
  Tables book = morning_trade();
  book["opening"] = "2025-06-17,FARM,wheat-corn,2025-12,C,145,-4,25";
  book["option_settlements"] = "2025-06-17,wheat-corn,2025-12,C,145,25";
  const Results with_trade = valued(book);
  book.erase("trades");
  EXPECT_EQ(with_trade.valuation.find("FARM")->days.back().total,
            valued(book).valuation.find("FARM")->days.back().total);
  const Mark mark = mark_of(with_trade, kMorningCall);
  EXPECT_NEAR(mark.price, normal_call(120, 145, normal_vol_of_call(145, 145, 157.0 / 365, 25), kMorningYears), 2e-4);
  EXPECT_EQ(mark.source, MarkSource::fitted_to_settlements);
  EXPECT_FALSE(mark.source_change) << "yesterday's settlement is carried on at its own volatility";
}

TEST(SourceChanges, AreToldApartFromTheMarketsMove) {
  const Results results = valued({{"settlements", std::string(kSeptember3) + kSeptember4},
                                  {"opening", kTenCalls},
                                  {"volatilities", "product,normal_vol\nwheat-corn,120"},
                                  {"option_settlements", "2024-09-04,wheat-corn,2024-12,C,160,25"}});
  const SourceChange change = mark_of(results, kCall).source_change.value();
  EXPECT_EQ(change.from, MarkSource::volatilities);
  EXPECT_NEAR(change.move, 25 - normal_call(155, 160, 120, 79.0 / 365), 4e-4);
  EXPECT_THAT(worth_in_words(results), Says("because its source changed from model-volatilities to settlement"));
  EXPECT_FALSE(results.valuation.marks.front().source_change);
}

TEST(StaleSettlements, AreFlaggedAndGiveWayToTheNextSource) {
  Tables book{{"settlements", "2025-06-17,ZWN2025,542\n2025-06-17,ZCN2025,432"},
              {"trades", "2025-06-17,MILL,buy,1,wheat-corn,2025-07,C,90,21"},
              {"option_settlements", "2025-06-17,wheat-corn,2025-07,C,90,11"}};
  const Results results = valued(book);
  const Mark mark = mark_of(results, "wheat-corn 2025-07 C 90");
  EXPECT_EQ(mark.stale_settlement, 11);
  EXPECT_EQ(mark.price, 20);
  EXPECT_THAT(report_rows(results, "marks"), ElementsAre(Says(",stale,11,")));
  EXPECT_THAT(worth_in_words(results), Says("has a stale settlement of 11, under its intrinsic value of 20"));

  book["volatilities"] = "product,normal_vol\nwheat-corn,120";
  EXPECT_NEAR(mark_of(valued(book), "wheat-corn 2025-07 C 90").price, normal_call(110, 90, 120, 3.0 / 365), 2e-4);
}

TEST(StaleSettlements, AreThoseThatDiscountingAndATickDoNotExplain) {
  // 100 cents in the money for 80 days is worth 99.128 at 4%, and 98.694 at 6%.
  const auto is_stale = [](const char* settle, const char* rate) {
    Tables book{{"settlements", kSeptember3},
                {"opening", "2024-09-03,A,wheat-corn,2024-12,C,50,1"},
                {"option_settlements", std::string("2024-09-03,wheat-corn,2024-12,C,50,") + settle}};
    if (rate != nullptr) book["volatilities"] = std::string("rate\n") + rate;
    return mark_of(valued(book), "wheat-corn 2024-12 C 50").stale_settlement.has_value();
  };
  EXPECT_FALSE(is_stale("99.875", "0"));
  EXPECT_TRUE(is_stale("99.75", "0"));
  EXPECT_FALSE(is_stale("99.125", "4%"));
  EXPECT_TRUE(is_stale("98.875", "4%"));
  EXPECT_FALSE(is_stale("98.625", nullptr));
  EXPECT_TRUE(is_stale("98.5", nullptr));
}

}  // namespace
}  // namespace sheaf::test
