#include "results/reconcile/reconcile.hpp"

#include "apps/files/book_folder.hpp"
#include "import/statements/statement.hpp"
#include "output/text/reconciliation_text.hpp"
#include "run/run.hpp"
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// The prices are real and the trades made up. By hand, at $50 a cent:
//   MILL pays 10 x 15.125 and a $15 fee, -7,577.50, and on the 24th makes 10 x 4.25, +2,125: -5,452.50.
//   FUND is paid 4 x 15, has $1,000 from the bank and pays a $6 fee, +3,994, and on the 24th loses 4 x 4.25: +3,144.
const Tables kBook{{"settlements", kJune2011},
                   {"deposits", "2011-06-23,FUND,1000"},
                   {"trades", R"(2011-06-23,MILL,buy,10,wheat-corn,2011-07,P,-30,15.125,15
                                 2011-06-23,FUND,sell,4,wheat-corn,2011-07,P,-30,15,6)"}};
const std::string kStatementHeader = "date,account,product,month,right,strike,quantity,balance\n";

Reconciliation against(const std::string& statement, const Tables& book = kBook) {
  static const Rulebook rules;
  return reconcile(read_book(with_headers(book), rules), read_statement({"s.csv", statement}, rules, {}), rules, 0);
}

Lines differences_in(const std::string& rows, const Tables& book = kBook,
                     const std::string& header = kStatementHeader) {
  Lines lines;
  try {
    const Reconciliation found = against(header + rows, book);
    for (const auto& each : found.positions)
      lines.push_back(fmt::format("{} {} {} {}: {}", each.account, *each.instrument, each.difference, each.cause,
                                  each.explanation));
    for (const auto& each : found.cash)
      lines.push_back(fmt::format("{} cash {} {}: {}", each.account, each.difference, each.cause, each.explanation));
    EXPECT_EQ(found.agrees, lines.empty());
  } catch (const BadInput& bad) {
    for (const Problem& problem : bad.problems()) lines.push_back(to_string(problem));
  }
  return lines;
}

std::string mill_puts(std::string_view lots, std::string_view balance = "") {
  return fmt::format("2011-06-23,MILL,wheat-corn,2011-07,P,-30,{},{}\n", lots, balance);
}
std::string legs(std::string_view account, int wheat, std::string_view balance = "") {
  return fmt::format("2011-06-24,{0},ZW,2011-07,,,{1},\n2011-06-24,{0},ZC,2011-07,,,{2},{3}\n", account, wheat, -wheat,
                     balance);
}

TEST(Reconcile, EachAccountIsComparedOnEachDayStated) {
  const Reconciliation found = against(kStatementHeader + mill_puts("6", "-7577.50") + mill_puts("4", "-7577.50") +
                                       legs("MILL", -10, "-5452.50") + legs("FUND", 4, "3144"));
  EXPECT_TRUE(found.agrees) << reconciliation_text(found);
  EXPECT_EQ(found.positions_compared, 5);
  EXPECT_EQ(found.balances_compared, 3);
}

TEST(Reconcile, WhatWasNotComparedIsSaid) {
  const Reconciliation found = against(kStatementHeader + mill_puts("10"));
  EXPECT_TRUE(found.agrees);
  EXPECT_THAT(found.accounts_not_stated, ElementsAre("FUND"));
  EXPECT_THAT(found.balances_not_stated, ElementsAre("MILL"));
  EXPECT_THAT(reconciliation_text(found), Says("No difference", "not compared: FUND"));
  EXPECT_THAT(differences_in("2011-06-23,FUND,3994\n", kBook, "date,account,balance\n"), IsEmpty());
}

TEST(Reconcile, TheLikelyCause) {
  for (const auto& [rows, expected] : std::vector<std::pair<std::string, Lines>>{
           {mill_puts("10", "-7577.51"), {"MILL cash -0.01 fee"}},
           {mill_puts("10", "-7582.50"),
            {"-5.00 fee: the broker charged more than the book's fees, by $0.50 on each of the 10"}},
           {mill_puts("10", "-7562.50"), {"15.00 fee: the statement has none"}},
           {mill_puts("10", "-7515.00"), {"62.50 price: a price of 15 "}},
           {mill_puts("10", "-2577.50"), {"5000.00 deposit"}},
           {mill_puts("10", "1234.56"), {"8812.06 unknown"}},
           {"2011-06-23,FUND,wheat-corn,2011-07,P,-30,-4,2994\n", {"-1000.00 deposit: the statement lacks"}},
           {mill_puts("12", "-9180.50"),
            {"2 missing-trade: the book lacks a purchase of 2", "premium at 16, and a fee of $3.00"}},
           {mill_puts("7", "-5182.00"),
            {"-3 missing-trade: the book lacks a sale of 3", "premium at 16, and a fee of $4.50"}},
           {"2011-06-23,MILL,,,,,,0\n",
            {"-10 missing-trade: the statement lacks the book's purchase of 10 at 15.125", "7577.50 missing-trade"}},
           {mill_puts("-10"), {"-20 wrong-side"}},
           {"2011-06-23,MILL,wheat-corn,2011-07,C,30,10,\n", {"C 30 10 reversed-spread", "P -30 -10 reversed-spread"}},
           {"2011-06-23,MILL,wheat-corn,2011-07,P,30,10,\n", {"strike's sign", "wrong-series"}},
           {mill_puts("7") + "2011-06-23,FUND,wheat-corn,2011-07,P,-30,-1,\n",
            {"FUND wheat-corn 2011-07 P -30 3 missing-trade", "-3 missing-trade"}},
           {"2011-06-23,Mill Co,,,,,,5\n", {"wrong-account: the book has no account"}},
           {legs("FUND", 1, "3781.50"),
            {"ZCN2011 3 assignment: the broker assigned 3 fewer", "ZWN2011 -3 assignment", "637.50 assignment"}},
           {legs("MILL", -6), {"exercised 4 fewer", "ZWN2011 4 exercise"}},
           {legs("MILL", 10), {"-20 reversed-spread", "20 reversed-spread"}},
           {legs("MILL", -10, "-7577.50"), {"-2125.00 timing"}},
           {"2011-06-24,MILL,wheat-corn,2011-07,P,-30,10,\n",
            {"ZCN2011 -10 expiry", "ZWN2011 10 expiry", "10 expiry: it expired on 2011-06-24"}},
       }) {
    std::vector<testing::Matcher<const std::string&>> each;
    for (const std::string& part : expected) each.push_back(Says(part));
    EXPECT_THAT(differences_in(rows), testing::ElementsAreArray(each)) << rows;
  }
}

TEST(Reconcile, SlipsInTheBook) {
  Tables twice = kBook;
  twice["trades"] += "\n2011-06-23,MILL,buy,10,wheat-corn,2011-07,P,-30,15.125,15";
  EXPECT_THAT(differences_in(mill_puts("10"), twice), ElementsAre(Says("repeated-trade")));
  Tables third = kBook;
  third["accounts"] = "FARM,FARM";
  EXPECT_THAT(differences_in(mill_puts("7") + "2011-06-23,FARM,wheat-corn,2011-07,P,-30,3,\n", third),
              ElementsAre(Says("FARM", "wrong-account: matched by MILL"), Says("wrong-account: matched by FARM")));
}

TEST(Reconcile, AStatementAsABrokerPrintsIt) {
  EXPECT_THAT(
      differences_in("Statement Date: 06/24/2011\nAccount: MILL\n\nTrade Date;Long;Short;Description;Ending Balance\n"
                     "06/20/2011;;10;JUL 11 CBT WHEAT;\n06/20/2011;10;;JUL 11 CBT CORN;\n;;;Cash;5,452.50 DR\n",
                     kBook, ""),
      IsEmpty());
}

TEST(Reconcile, AStatementThatCannotBeReadIsNoAgreement) {
  EXPECT_THAT(differences_in(""), ElementsAre(Says("holds no position and no balance")));
  EXPECT_THAT(differences_in(mill_puts("ten") + mill_puts("1", "5") + mill_puts("1", "6")),
              ElementsAre(Says("s.csv:2: quantity"), Says("s.csv:4: balance", "differs")));
  EXPECT_THAT(differences_in("2011-06-24,MILL,ZWN11,-10,5\n", kBook, "date,account,product,held,balance\n"),
              ElementsAre(Says("no column for quantity")));
}

}  // namespace
}  // namespace sheaf::test
