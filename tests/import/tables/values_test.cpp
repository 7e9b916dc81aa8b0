#include "support/values.hpp"

#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "base/chicago.hpp"
#include "import/tables/dates.hpp"
#include "import/tables/numbers.hpp"
#include "import/tables/words.hpp"

namespace sheaf::test {
namespace {

using Spellings = std::vector<std::pair<std::string_view, std::string_view>>;

TEST(WrittenPrices, ReadAsTheTradeMeansThem) {
  for (const auto& [text, meant] : Spellings{{"635'6", "635.75"},
                                             {"635-6", "635.75"},
                                             {"635’6", "635.75"},
                                             {"635 3/4", "635.75"},
                                             {"635¾", "635.75"},
                                             {"635-6s", "635.75"},
                                             {"635'6A", "635.75"},
                                             {"'4", "0.5"},
                                             {"+'4", "0.5"},
                                             {"-'2", "-0.25"},
                                             {"1/8", "0.125"},
                                             {"-34'2", "-34.25"},
                                             {"-34-2", "-34.25"},
                                             {"-34 1/4", "-34.25"},
                                             {"−5", "-5"},
                                             {"(5)", "-5"},
                                             {"5-", "-5"},
                                             {"1,079.5", "1079.5"},
                                             {"1,079'4", "1079.5"},
                                             {"6.125e0", "6.125"},
                                             {"1.5E+01", "15"},
                                             {"６", "6"},
                                             {"6.1249999999999991", "6.125"},
                                             {"12.5¢", "12.5"},
                                             {"CAB", "$1"},
                                             {"cab 3", "$3"},
                                             {"$3.00", "$3"}}) {
    const auto price = read_price(text, DecimalMark::point);
    ASSERT_TRUE(price) << text;
    EXPECT_EQ(price->quote(Denomination::cents), quote(meant)) << text;
  }
  EXPECT_EQ(read_price("1.079,5", DecimalMark::comma)->quote(Denomination::cents), quote("1079.5"));
}

TEST(WrittenPrices, NonsenseIsNoPrice) {
  for (const char* text : {"", "-", "635'8", "635'66", "635 3/5", "635 5/4", "6,35.75", "1.2.3", "--5", "(-5)", "ten",
                           "1e400", "nan", "inf", "about 5", "63 5", "99999999999999999999"}) {
    EXPECT_FALSE(read_price(text, DecimalMark::point)) << text;
  }
}

TEST(WrittenPrices, DollarsBecomeCentsButEighthsNeverDo) {
  const auto in_dollars = [](std::string_view text) {
    return read_price(text, DecimalMark::point)->quote(Denomination::dollars);
  };
  EXPECT_EQ(in_dollars("6.3575"), quote("635.75"));
  EXPECT_EQ(in_dollars("$0.00125"), quote("0.125"));
  EXPECT_EQ(in_dollars("6'2"), quote("6.25"));
  EXPECT_EQ(in_dollars("$3"), quote("$3"));
}

TEST(WrittenMoney, TakesAccountantsSigns) {
  for (const char* text : {"-1250.50", "($1,250.50)", "$(1,250.50)", "-$1,250.50", "$-1,250.50", "1,250.50 DR",
                           "1250.50-", "USD -1 250.50"}) {
    EXPECT_EQ(read_dollars(text, DecimalMark::point), -1'250'500'000) << text;
  }
}

TEST(WrittenDates, NamedAndIsoFormsNeedNoOrder) {
  for (const char* text : {"2011-06-24", "2011/6/24", "24-Jun-11", "24JUN2011", "June 24, 2011", "Fri, 24th June 2011",
                           "20110624", "40718", "2011-06-24T00:00:00-05:00"}) {
    for (const DateOrder order : kDateOrders) EXPECT_EQ(read_date(text, order).value().date, day("2011-06-24")) << text;
  }
  EXPECT_EQ(read_date("06/07/11", DateOrder::month_first)->date, day("2011-06-07"));
  EXPECT_EQ(read_date("06.07.2011", DateOrder::day_first)->date, day("2011-07-06"));
  for (const char* text : {"2011-02-30", "24/06/2011", "2011-06", "12", "2011-06-24 25:00", "2011-06-24 17:00 XST"}) {
    EXPECT_FALSE(read_date(text, DateOrder::month_first)) << text;
  }
}

TEST(WrittenDates, ClocksBecomeChicagoTime) {
  for (const char* text : {"2011-06-24 17:45", "6/24/2011 5:45:00 PM", "2011-06-24T22:45:00Z",
                           "2011-06-25T00:45:00+02:00", "20110624-17:45:00", "2011-06-24 17:45 CT", "40718.7395833"}) {
    const WrittenDate written = read_date(text, DateOrder::month_first).value();
    EXPECT_EQ(written.clock.value().on(written.date), moment("2011-06-24T17:45:00")) << text;
  }
  EXPECT_EQ(read_clock("12:05 AM")->time, TimeOfDay::at(0, 5));
  EXPECT_EQ(read_clock("12:05pm")->time, TimeOfDay::at(12, 5));
}

TEST(WrittenMonths, EveryFormOfJuly2011) {
  for (const char* text :
       {"2011-07", "Jul-11", "JLY11", "N11", "N1", "N2011", "201107", "20110700", "July 2011", "Jul '11", "7/2011",
        "07/11", "2011-07-01", "7/1/2011", "01/07/2011", "40725", "11-Jul", "2026-07-11"}) {
    EXPECT_EQ(read_month(text, day("2011-04-12")), month("2011-07")) << text;
  }
  EXPECT_EQ(read_month("H0", day("2019-11-01")), month("2020-03"));
  EXPECT_FALSE(read_month("N1", std::nullopt));
  EXPECT_FALSE(read_month("2011-06-24", day("2011-04-12"))) << "an expiry date is not in the contract's month";
}

TEST(BrokersWords, SidesAndRights) {
  for (const char* text : {"BOT", "B", "Bought", "Buy to Open", "buy."}) EXPECT_EQ(read_side(text), Side::buy) << text;
  for (const char* text : {"SLD", "S", "SELL"}) EXPECT_EQ(read_side(text), Side::sell) << text;
  EXPECT_FALSE(read_side("hold"));
  EXPECT_EQ(read_right("Call"), Right::call);
  EXPECT_EQ(read_right("PUT"), Right::put);
  EXPECT_EQ(read_right(""), Right::none);
}

// The United States change their clocks at 02:00 on the second Sunday of March and the first of November.
TEST(ChicagoTime, FollowsDaylightSavingBeforeAndAfter2037) {
  for (const auto& [utc, chicago] : Spellings{{"2011-03-13T07:59:59", "2011-03-13T01:59:59"},
                                              {"2011-03-13T08:00:00", "2011-03-13T03:00:00"},
                                              {"2006-03-20T12:00:00", "2006-03-20T06:00:00"},
                                              {"2040-03-11T07:59:59", "2040-03-11T01:59:59"},
                                              {"2040-03-11T08:00:00", "2040-03-11T03:00:00"},
                                              {"2040-11-04T06:59:59", "2040-11-04T01:59:59"},
                                              {"2040-11-04T08:00:00", "2040-11-04T02:00:00"},
                                              {"2100-07-01T17:00:00.250", "2100-07-01T12:00:00.250"}}) {
    EXPECT_EQ(chicago_time(moment(utc), 0), moment(chicago));
    EXPECT_EQ(unix_milliseconds(moment(chicago)), moment(utc) - Time());
  }
}

}  // namespace
}  // namespace sheaf::test
