// The public API, through the shared library and include/sheaf/ alone.
#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <ranges>
#include <sheaf/sheaf.hpp>

#include "support/files.hpp"

namespace sheaf::test {
namespace {

using namespace std::chrono;
using testing::ElementsAre;
using testing::HasSubstr;

static_assert(std::ranges::forward_range<Report>);

template <class Work>
std::vector<Problem> problems_of(Work work) {
  try {
    work();
  } catch (const BadInput& bad) {
    return bad.problems();
  }
  return {};
}

std::vector<File> book_with(const std::string& trades) {
  return {{"settlements.csv",
           "date,contract,settle\n2011-06-23,ZWN11,649\n2011-06-23,ZCN11,680.5\n2011-06-24,ZWN11,635.75\n2011-06-24,"
           "ZCN11,670\n"},
          {"trades.csv", "date,account,side,quantity,product,month,right,strike,price\n" + trades}};
}

// Ten puts at 2.125 cost $1,062.50. At -34.25 they are 4.25 cents in the money, which is $2,125.
constexpr const char* kPuts = "2011-06-24,=A,buy,10,wheat-corn,2011-07,P,-30,2.125\n";

TEST(Api, RunsABookWithExactMoney) {
  Money cash;
  for (const auto row : run_files(book_with(kPuts)).report("cash")) {
    if (row["account"].text() == "=A") cash += row["amount"].money();
  }
  EXPECT_EQ(to_string(cash), "1062.50");
  EXPECT_THROW(Money{std::numeric_limits<std::int64_t>::max()} + Money{1}, std::overflow_error);
}

TEST(Api, ReadsCellsByNameAndKind) {
  const Results results = run_files(book_with(kPuts), {.reports = Reports::clearing});
  EXPECT_THAT(results.report_names(),
              ElementsAre("strikes", "expiries", "deliveries", "cash", "positions", "refusals"));
  EXPECT_EQ(results.first_day(), 2011y / June / 23);
  EXPECT_THAT(results.summary(), HasSubstr("= -34.25"));

  const auto corn = results.report("deliveries")[0];
  EXPECT_EQ(corn["date"].date(), results.last_day());
  EXPECT_EQ(corn[2].text(), "ZCN2011");
  EXPECT_EQ(corn["quantity"].integer(), 10);
  EXPECT_EQ(corn["price"].number(), 665.75);
  EXPECT_THROW(corn["quantity"].money(), std::invalid_argument);
  EXPECT_THROW(corn["price"].integer(), std::invalid_argument);
  EXPECT_THROW(corn["lots"], std::out_of_range);
  EXPECT_THROW(results.report("deliveries")[4], std::out_of_range);
  EXPECT_THROW(results.report("limits"), std::out_of_range);
  EXPECT_TRUE(results.report("refusals").empty());

  EXPECT_EQ(Cell("$3").money().cents, 300);
  EXPECT_EQ(Cell("-0.05").money().cents, -5);
  EXPECT_EQ(Cell("2011-06-24T18:00:00").date(), 2011y / June / 24);
  EXPECT_THROW(Cell("$3").number(), std::invalid_argument);
  EXPECT_THROW(Cell("").number(), std::invalid_argument);
}

TEST(Api, TakesTheRunsOptions) {
  EXPECT_TRUE(run_files(book_with(kPuts), {.intraday = true}).report("expiries").empty());
  EXPECT_EQ(run_files(book_with(kPuts), {.through = 2011y / June / 23}).last_day(), 2011y / June / 23);
  const auto mirrored = book_with("2011-06-24,A,buy,1,corn-wheat,2011-07,C,30,2\n");
  EXPECT_THROW(run_files(mirrored), BadInput);
  EXPECT_EQ(run_files(mirrored, {.corn_wheat = CornWheat::corn_minus_wheat}).report("expiries")[0]["strike"].number(),
            -30);
}

TEST(Api, AnErrorCarriesItsFileLineAndRule) {
  const auto problems =
      problems_of([] { run_files(book_with(std::string(kPuts) + "2011-06-24,A,buy,1,wheat-corn,2011-07,P,-32,2\n")); });
  ASSERT_EQ(problems.size(), 1U);
  EXPECT_EQ(std::tie(problems[0].file, problems[0].line, problems[0].rule, problems[0].field),
            std::tuple("trades.csv", 3, "10N01.E", "strike"));
  EXPECT_THAT(to_string(problems[0]), testing::StartsWith("trades.csv:3: strike -32"));
  EXPECT_THROW(run("no-such-book"), BadInput);
}

TEST(Api, WritesTheReportsButNotOverTheBook) {
  const Scratch scratch;
  for (const File& file : book_with(kPuts)) scratch.write("book/" + file.name, file.bytes);
  scratch.write("book/instructions.csv",
                "time,account,product,month,right,strike,action,quantity\n2011-06-24 "
                "18:01,=A,wheat-corn,2011-07,P,-30,abandon,1\n");
  const Results results = run(scratch / "book");
  results.write(scratch / "out");
  EXPECT_THAT(contents(scratch / "out/positions.csv"), HasSubstr("ZWN2011,-10"));
  EXPECT_THAT(results.refusals(), ElementsAre(testing::Field(&Problem::line, 2)));
  EXPECT_THROW(results.write(scratch / "book"), BadInput);
  EXPECT_THROW(results.write(scratch / "book/trades.csv"), BadInput);
}

TEST(Api, AnswersFromTheRulebook) {
  const Rules rules;
  EXPECT_THAT(rules.products(),
              testing::UnorderedElementsAre("wheat-corn", "mgex-cbot", "kc-cbot", "kc-wheat", "mgex-kc"));
  EXPECT_EQ(rules.expiry("10N", "2011-07"), 2011y / June / 24);
  EXPECT_EQ(rules.expiry("2011-07"), 2011y / June / 24);
  EXPECT_EQ(rules.expiry("ZS", "2018-08"), 2018y / August / 14);
  EXPECT_THAT(rules.legs("SZ5", "2018-07"), testing::ElementsAre("ZSN2018", "ZSX2018"));
  EXPECT_THAT(rules.options(), testing::Contains("OZM"));
  EXPECT_THAT(rules.futures(), testing::Contains("MZL"));
  EXPECT_THAT(rules.holidays(2024y), testing::Contains(2024y / June / 19));
  EXPECT_FALSE(rules.is_business_day(2024y / March / 29));
  EXPECT_EQ(rules.strikes("wheat-corn", -12.5, 2024y / 5 / 1).at(10), -10);
  EXPECT_EQ(rules.strikes("wheat-corn", -12.51, 2024y / 5 / 1).at(10), -15);

  EXPECT_THROW(rules.expiry("oats", "2011-07"), BadInput);
  EXPECT_THROW(rules.expiry("July"), BadInput);
  EXPECT_THROW(rules.is_business_day(2024y / February / 30), BadInput);
  EXPECT_THROW(rules.holidays(1y), BadInput);
  EXPECT_THROW(rules.strikes("wheat-corn", NAN, 2024y / 5 / 1), BadInput);
}

TEST(Api, TakesTheUsersRules) {
  const Scratch scratch;
  scratch.write("mine.toml", "[[futures.ZW.version]]\nsingle_month_limit = 9\n");
  const Rules mine(scratch.path());
  const auto terms = mine.terms("wheat-corn", 2011y / June / 24);
  const auto limit = std::ranges::find_if(
      terms, [](const Term& term) { return term.subject == "ZW" && term.name == "single_month_limit"; });
  ASSERT_NE(limit, terms.end());
  EXPECT_EQ(limit->source, "user");
  EXPECT_THAT(run_files(book_with(kPuts), {.rules = mine}).summary(), HasSubstr("limit of 9"));
  EXPECT_THROW(Rules(scratch / "none"), BadInput);
}

double normal_below(double x) { return std::erfc(-x / std::sqrt(2)) / 2; }

// At a zero strike the exact model is Margrabe's formula.
TEST(Api, PricesOneOrABatch) {
  const Option call{.f1 = 650, .f2 = 600, .vol1 = 0.3, .vol2 = 0.25, .corr = 0.6, .years = 0.5};
  Option put = call;
  put.right = Right::put;
  const double deviation = std::sqrt((0.09 + 0.0625 - 2 * 0.6 * 0.3 * 0.25) * 0.5);
  const double d1 = std::log(650.0 / 600) / deviation + deviation / 2;
  const double margrabe = 650 * normal_below(d1) - 600 * normal_below(d1 - deviation);

  const std::vector<Option> batch{call, put};
  const std::vector<Greeks> greeks = price(batch);
  EXPECT_NEAR(greeks[0].price, margrabe, 1e-8);
  EXPECT_NEAR(greeks[1].price, margrabe - 50, 1e-8);
  EXPECT_NEAR(greeks[1].delta1, normal_below(d1) - 1, 1e-8);
  EXPECT_NEAR(greeks[0].delta2, -normal_below(d1 - deviation), 1e-8);
  EXPECT_NEAR(greeks[0].rho, -0.5 * margrabe, 1e-8);
  EXPECT_EQ(price(put).price, greeks[1].price);
  EXPECT_NEAR(price(call, Model::black76).price, 650, 1e-8);
  EXPECT_TRUE(price(std::vector<Option>{}).empty());

  // From tests/pricing/data/american.csv.
  const Option early{
      .f1 = 848, .strike = 1020, .vol1 = 0.26, .years = 115.0 / 365, .rate = 0.0125, .right = Right::put};
  EXPECT_NEAR(price(early, Model::american).price, 178.1817263337, 1e-5);
  EXPECT_NEAR(implied_vol(early, 178.1817263337).value, 0.26, 1e-7);
  EXPECT_LT(exercise_boundary(early).value(), 848);

  const auto implied = implied_correlation(batch, std::vector{margrabe, 500.0});
  EXPECT_NEAR(implied[0].value, 0.6, 1e-7);
  EXPECT_EQ(implied[1].fit, Fit::too_high);
  // At the money, the normal model's price is the volatility times the root of years over 2 pi.
  EXPECT_NEAR(implied_normal_vol({.f1 = 650, .f2 = 600, .strike = 50, .years = 1}, 10).value, 10 * std::sqrt(2 * M_PI),
              1e-8);
}

TEST(Api, NamesTheRowAndFieldOfAnInvalidOption) {
  std::vector<Option> batch(3, {.f1 = 650, .f2 = 600, .vol1 = 0.3, .vol2 = 0.25, .years = 1});
  batch[2].corr = 1.5;
  const auto problems = problems_of([&] { price(batch); });
  ASSERT_EQ(problems.size(), 1U);
  EXPECT_EQ(problems[0].field, "corr");
  EXPECT_THAT(to_string(problems[0]), testing::StartsWith("row 3: corr"));
  EXPECT_THROW(implied_correlation(batch, std::vector{1.0}), BadInput);
}

}  // namespace
}  // namespace sheaf::test
