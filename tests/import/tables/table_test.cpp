#include "import/tables/table.hpp"

#include <gmock/gmock.h>

#include "import/tables/size_caps.hpp"
#include "support/values.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using namespace std::string_literals;

/// Each row as `line date name price`, then each problem.
std::vector<std::string> rows_of(std::string bytes, Dialect dialect = {}) {
  std::vector<std::string> rows;
  try {
    const std::vector<Sheet> sheets = sheets_of("t.csv", std::move(bytes));
    Table table(sheets.at(0), {{"date", "tradedate"}, {"name"}, {"price"}}, std::move(dialect));
    const auto problems = table.for_each_row([&](const Row& row) {
      const Date date = row.date(table["date"]);
      rows.push_back(fmt::format("{} {} {} {}", row.line(), date, row.text(table["name"]), row.quote(table["price"])));
    });
    for (const Problem& problem : problems) rows.push_back(to_string(problem));
  } catch (const BadInput& bad) {
    rows.emplace_back(bad.what());
  }
  return rows;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    bytes += {static_cast<char>(big_endian ? unit >> 8 : unit), static_cast<char>(big_endian ? unit : unit >> 8)};
  return bytes;
}

TEST(Tables, EverySpellingOfOneRow) {
  for (const std::string& text :
       {"date,name,price\n2011-06-24,Zoë,6.25"s, "\ufeffdate,name,price\r\n2011-06-24,Zoë,6.25\r\n"s,
        "date,name,price\r2011-06-24,Zo\xeb,6.25\r"s, "date,name,price\n2011-06-24,Zoe\u0308,6.25\n"s,
        "PRICE ; Name;Trade Date;note\n6,25; Zoë ;24.06.2011;a, b, c\n;;;\n"s, "date|name|price|\n6/24/11|Zoë|6'2|\n"s,
        "\"date\", \"name\", \"Price (cents)\"\n\"2011-06-24\", =\"Zoë\", \"6.25\"\n"s,
        utf16(u"\ufeffdate\tname\tprice\r\n2011-06-24\tZoë\t6.25\r\n", false),
        utf16(u"date,name,price\n2011-06-24,Zoë,6.25", true)}) {
    EXPECT_THAT(rows_of(text), ElementsAre("2 2011-06-24 Zoë 6.25")) << text;
  }
}

TEST(Tables, LinesAreTrueAmongTitlesFootersAndQuotedBreaks) {
  EXPECT_THAT(rows_of("sep=;\nDaily "
                      "report\nDate;2011-06-30\n\ndate;name;price\n;;cents\n2011-06-24;\"a\n\"\"b\"\"\";1\n\ndate;name;"
                      "price\n2011-06-27;c;2\nTotal;;3\nDownloaded from the broker at noon\n"),
              ElementsAre("7 2011-06-24 a\n\"b\" 1", "11 2011-06-27 c 2"));
}

TEST(Tables, EveryBadRowIsListed) {
  EXPECT_THAT(rows_of("name,date,price\na,2011-06-31,1\nb,2011-06-24,\nc,2011-06-24,1,250\n\"d,2011-06-24,1\nTotal,"
                      "2011-06-24,x\nMILL\ne,2011-06-24,5\n"),
              ElementsAre("8 2011-06-24 e 5", "t.csv:2: date \"2011-06-31\" is not a date; write it as 2011-06-24",
                          HasSubstr("t.csv:3: price is empty"), HasSubstr("t.csv:4: the row has 4 cells"),
                          HasSubstr("t.csv:5: a quotation mark"), HasSubstr("t.csv:6: price"),
                          HasSubstr("t.csv:7: date is empty")));
}

TEST(Tables, TheOrderOfDatesIsDecidedForTheWholeTable) {
  const std::string open = "date,name,price\n06/07/2011,a,1\n";
  EXPECT_THAT(rows_of(open + "24/06/2011,b,1\n"), ElementsAre("2 2011-07-06 a 1", "3 2011-06-24 b 1"));
  EXPECT_THAT(rows_of(open + "06/24/2011,b,1\n"), ElementsAre("2 2011-06-07 a 1", "3 2011-06-24 b 1"));
  EXPECT_THAT(rows_of(open + "06/08/2011,b,1\n"), ElementsAre(HasSubstr("reads both month-first and day-first")));
  EXPECT_THAT(rows_of(open, {.dates = DateOrder::day_first}), ElementsAre("2 2011-07-06 a 1"));
  EXPECT_THAT(rows_of(open + "24/06/2011,b,1\n06/24/2011,b,1\n"),
              ElementsAre(HasSubstr("day-first on line 3 and month-first on line 4")));
  EXPECT_THAT(rows_of("date,name,price\n24-06-21,a,1\n"), ElementsAre(HasSubstr("day-first and year-first")));
}

TEST(Tables, TheDecimalMarkIsDecidedForTheWholeTable) {
  const std::string open = "date;name;price\n2011-06-24;a;1,125\n";
  EXPECT_THAT(rows_of(open + "2011-06-24;b;6,25\n"), ElementsAre("2 2011-06-24 a 1.125", "3 2011-06-24 b 6.25"));
  EXPECT_THAT(rows_of(open + "2011-06-24;b;6.25\n"), ElementsAre("2 2011-06-24 a 1125", "3 2011-06-24 b 6.25"));
  EXPECT_THAT(rows_of(open), ElementsAre(HasSubstr("may mark decimals or thousands")));
  EXPECT_THAT(rows_of(open, {.decimal = DecimalMark::comma}), ElementsAre("2 2011-06-24 a 1.125"));
  EXPECT_THAT(rows_of("date;name;price\n2011-06-24;a;1.079\n2011-06-24;b;998,5\n"),
              ElementsAre("2 2011-06-24 a 1079", "3 2011-06-24 b 998.5"));
}

TEST(Tables, TheUserMayNameAColumn) {
  const std::string text = "date,name,price,Px\n2011-06-24,a,1,2\n";
  EXPECT_THAT(rows_of(text, {.headings = {{"price", "px"}}}), ElementsAre("2 2011-06-24 a 2"));
  EXPECT_THAT(rows_of(text, {.headings = {{"price", "cost"}}}), ElementsAre(HasSubstr("no column is headed \"cost\"")));
}

TEST(Tables, WhatCannotBeReadSaysWhy) {
  EXPECT_THAT(rows_of(""), ElementsAre(HasSubstr("is empty")));
  EXPECT_THAT(rows_of("date,name\n"), ElementsAre(HasSubstr("t.csv:1: no column for price")));
  EXPECT_THAT(rows_of("date,name,price,Price\n"), ElementsAre(HasSubstr("two columns")));
  EXPECT_THAT(rows_of("date,name,price\n2011-06-24,\xc1\xe8\xf1\xe8,1\n"),
              ElementsAre(HasSubstr("t.csv:2: the text is in an encoding")));
  EXPECT_THAT(rows_of("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), ElementsAre(HasSubstr("Save As")));
  EXPECT_THAT(rows_of("date,name,price\n" + std::string(kMaxLineBytes + 1, 'x')),
              ElementsAre(HasSubstr("t.csv:2: the line is longer than the limit")));
}

}  // namespace
}  // namespace sheaf::test
