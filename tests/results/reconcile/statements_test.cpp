// Statements as brokers and clearing firms send them. Every figure is made up.
#include "import/statements/statement.hpp"
#include "output/text/reconciliation_text.hpp"
#include "support/book_run.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

// By hand, at $50 a cent. MILL has $10,000 and pays $20 in fees. It buys 5 corn at 459.25 and 2 at 462, sells 3 at
// 463.5, and buys 2 spread calls at 12.5 for $1,250.
//   Oldest first, the sale realises 3 x 4.25 = 637.50, so the ending balance is 9,367.50.
//   At 457.25 the open 2 at 459.25 and 2 at 462 lose 4 + 9.5 = 675, so total equity is 8,692.50.
//   The calls settle at 11, or 1,100, so the net liquidating value is 9,792.50.
// FARM is short 4 corn from 460.5 and has nothing else: its equity is 4 x 3.25 = 650.
const Tables kGrainBook{{"settlements", R"(2025-06-16,ZCZ25,460.5
                       2025-06-16,ZWZ25,540
                       2025-06-17,ZCZ25,461.75
                       2025-06-17,ZWZ25,546
                       2025-06-18,ZCZ25,457.25
                       2025-06-18,ZWZ25,568)"},
                        {"option_settlements", "2025-06-18,wheat-corn,2025-12,C,90,11"},
                        {"deposits", "2025-06-16,MILL,10000"},
                        {"trades", R"(2025-06-16,MILL,buy,5,ZC,2025-12,,,459.25,10
                  2025-06-16,FARM,sell,4,ZC,2025-12,,,460.5
                  2025-06-17,MILL,buy,2,ZC,2025-12,,,462,4
                  2025-06-17,MILL,sell,3,ZC,2025-12,,,463.5,6
                  2025-06-17,MILL,buy,2,wheat-corn,2025-12,C,90,12.5)"}};

const Rulebook& grain_rules() {
  static const Rulebook rules;
  return rules;
}

Reconciliation compared(const std::string& statement, const std::vector<NamedBytes>& book = with_headers(kGrainBook)) {
  return reconcile(read_book(book, grain_rules()), read_statement({"fcm4.csv", statement}, grain_rules(), {}),
                   grain_rules(), 0);
}

/// A line for each cause of each difference in money.
Lines causes_in(const Reconciliation& found) {
  Lines lines;
  for (const CashDifference& each : found.cash) {
    for (const Finding& cause : each.causes) {
      lines.push_back(
          fmt::format("{} {} {} {}: {}", each.account, *each.figure, cause.amount, cause.cause, cause.explanation));
    }
  }
  return lines;
}

Lines causes_of(const std::string& headings, const std::string& figures) {
  return causes_in(compared(fmt::format("Date,Account,{}\n2025-06-18,MILL,{}\n", headings, figures)));
}

const std::string kFourFigures = "Ending Balance,Open Trade Equity,Total Equity,Net Liquidating Value";

TEST(Figures, EachIsComparedWithItsOwn) {
  // The calls are 20.75 cents in the money, so their settlement of 11 is stale, and it is still what the broker uses.
  EXPECT_THAT(causes_of(kFourFigures, "9367.50,-675,8692.50,9792.50"), IsEmpty());
  for (const auto& [heading, right] :
       std::vector<std::pair<std::string, double>>{{"Ending Balance", 9367.5},
                                                   {"Open Trade Equity", -675},
                                                   {"Total Equity", 8692.5},
                                                   {"Net Option Value", 1100},
                                                   {"Account Value at Market", 9792.5}}) {
    EXPECT_THAT(causes_of(heading, fmt::to_string(right)), IsEmpty()) << heading;
    EXPECT_THAT(causes_of(heading, fmt::to_string(right - 3)), ElementsAre(Says("-3.00"))) << heading;
  }
}

TEST(Figures, AFirmMayMatchItsLotsInAnotherOrder) {
  // The day's 2 at 462 and then 1 at 459.25 realise 3 + 4.25 cents, and leave 4 at 459.25.
  EXPECT_THAT(causes_of(kFourFigures, "9092.50,-400,8692.50,9792.50"), IsEmpty());
  EXPECT_THAT(causes_of(kFourFigures, "8692.50,0,8692.50,9792.50"), IsEmpty());
  EXPECT_THAT(causes_of(kFourFigures, "9200,-507.50,8692.50,9792.50"),
              ElementsAre(Says("ending-balance", "matching"), Says("open-trade-equity", "matching")));
}

TEST(Causes, AWrongSettlementIsNamedWithThePriceThatFits) {
  const auto fits =
      Says("1000.00 settlement: a settlement of 462.25 for ZCZ2025 would explain it; the book has 457.25");
  EXPECT_THAT(causes_of("Total Equity", "9692.50"), ElementsAre(fits));
  EXPECT_THAT(causes_of(kFourFigures, "9367.50,325,9692.50,10792.50"), ElementsAre(fits, fits, fits));
  EXPECT_THAT(causes_of(kFourFigures, "10367.50,-675,9692.50,10792.50"), testing::Each(Says("1000.00 deposit")));
  EXPECT_THAT(causes_of(kFourFigures, "9367.50,-675,8692.50,10792.50"),
              ElementsAre(Says("a settlement of 21 for wheat-corn 2025-12 C 90")));
}

TEST(Causes, AnotherAccountThatAgreesClearsTheSettlement) {
  EXPECT_THAT(causes_in(compared("Date,Account,Total Equity\n2025-06-18,MILL,9692.50\n2025-06-18,FARM,650\n")),
              ElementsAre(Says("MILL total-equity 1000.00 deposit")));
}

TEST(Causes, ASettlementThatNoMarketCouldReachIsNotOffered) {
  // On four contracts, $50,800 would be 254 cents, from 457.25 to 711.25.
  EXPECT_THAT(causes_of("Total Equity", "59492.50"),
              testing::AllOf(Contains(Says("deposit")), testing::Not(Contains(Says("711.25")))));
}

TEST(Causes, ASettlementThatTheBookLacks) {
  Tables book = kGrainBook;
  book["settlements"] = "2025-06-16,ZCZ25,460.5\n2025-06-17,ZCZ25,461.75";
  EXPECT_THAT(causes_in(compared("Date,Account,Balance\n2025-06-18,FARM,650\n", with_headers(book))),
              ElementsAre(Says("a settlement of 457.25 for ZCZ2025", "the book has none for that day")));
}

TEST(Causes, SeveralAtOnceAreEachFound) {
  // A cent more on the settlement, $5,000 paid in, and 50 cents more on each of 12 contracts.
  EXPECT_THAT(causes_of("Ending Balance,Open Trade Equity", "14361.50,-475"),
              ElementsAre(Says("5000.00 deposit"), Says("-6.00 fee"), Says("200.00 settlement", "458.25")));
}

TEST(Causes, WhereSeveralFitEquallyThatIsSaid) {
  // $400 is two cents on four contracts, of either grain.
  const auto book =
      with_headers({{"settlements", "2025-06-16,ZCZ25,460\n2025-06-16,ZWZ25,540"},
                    {"trades", "2025-06-16,A,buy,4,ZC,2025-12,,,460\n2025-06-16,A,buy,4,ZW,2025-12,,,540"}});
  const Reconciliation found = compared("Date,Account,Ending Balance,Open Trade Equity\n2025-06-16,A,0,400\n", book);
  const auto offers_both = Says("several causes fit about equally", "462 for ZCZ2025", "542 for ZWZ2025");
  EXPECT_THAT(found.cash.at(0).explanation, offers_both);
  EXPECT_THAT(reconciliation_text(found), offers_both);
  EXPECT_TRUE(found.cash.at(0).or_else.at(0).as_likely);
}

TEST(Causes, WhereNoneFitsThatIsSaid) {
  EXPECT_THAT(causes_of("Ending Balance,Open Trade Equity", "12804.87,-475"),
              ElementsAre(Says("3437.37 unknown: no cause fits"), Says("200.00 settlement")));
  EXPECT_THAT(causes_of(kFourFigures, "9367.50,-675,8690.50,9792.50"), ElementsAre(Says("do not add up")));
}

TEST(Causes, ASlipOfOneDayIsStillKnownOnTheNext) {
  // On the 16th MILL's equity is 10,000 - 10 + 5 x 1.25 cents.
  EXPECT_THAT(causes_in(compared("Date,Account,Total Equity\n2025-06-16,MILL,10265.37\n2025-06-18,MILL,8655.37\n")),
              ElementsAre(Says("-37.13 fee"), Says("-37.13 fee")));
}

TEST(Causes, RowsOfOtherMarketsAreTheLikelyCause) {
  std::vector<NamedBytes> book = with_headers(kGrainBook);
  book.push_back({"fills.csv", "Date,Account,B/S,Qty,Symbol,Price\n2025-06-17,MILL,B,1,CLQ25,71.5\n"});
  EXPECT_THAT(causes_in(compared("Date,Account,Total Equity\n2025-06-18,MILL,9692.50\n", book)),
              ElementsAre(Says("1000.00 other-markets: Sheaf does not clear CL")));
  EXPECT_THAT(causes_in(compared("Date,Account,Symbol,Qty,Total Equity\n2025-06-18,FARM,ZCZ25,-4,777.31\n"
                                 "2025-06-18,FARM,LEQ25,1,777.31\n")),
              ElementsAre(Says("127.31 other-markets", "LEQ25")));
}

TEST(Causes, ARowThatWasLeftOutIsTheLikelyCause) {
  Tables book = kGrainBook;
  book["trades"] += "\n2025-06-17,FARM,buy,ten,ZS,2025-11,,,1050";
  EXPECT_THAT(causes_in(compared("Date,Account,Total Equity\n2025-06-18,FARM,1650\n", with_headers(book))),
              ElementsAre(Says("1000.00 incomplete", "left out")));
}

TEST(Causes, AStandardOptionAssignedEarly) {
  Tables book = kGrainBook;
  book["trades"] += "\n2025-06-17,FARM,sell,3,OZC,2025-12,C,400,62";
  // The premium is 9,300. Two assigned are short at 400, and lose 57.25 cents each: 650 + 9,300 - 5,725.
  const Reconciliation found = compared(
      "Date,Account,Symbol,Qty,Total Equity\n2025-06-18,FARM,ZCZ5,-6,4225\n2025-06-18,FARM,OZCZ5 C400,-1,4225\n",
      with_headers(book));
  EXPECT_THAT(
      found.positions,
      testing::AllOf(testing::SizeIs(2), testing::Each(testing::Field(&PositionDifference::cause, Cause::assignment))));
  EXPECT_THAT(causes_in(found),
              ElementsAre(Says("-5725.00 assignment: the broker assigned 2 of OZC 2025-12 C 400 early")));
}

void expect_both_accounts_agree(const std::string& statement, std::int64_t balances) {
  const Reconciliation found = compared(statement);
  EXPECT_TRUE(found.agrees) << reconciliation_text(found);
  EXPECT_EQ(found.positions_compared, 3);
  EXPECT_EQ(found.balances_compared, balances);
}

TEST(ClearingFirms, ABlockToEachAccount) {
  expect_both_accounts_agree(contents(source_dir() / "tests/fuzz/inputs/account_blocks/seed-cells"), 8);
  expect_both_accounts_agree(contents(source_dir() / "tests/fuzz/inputs/account_blocks/seed-printed"), 7);
  expect_both_accounts_agree(R"(As of,2025-06-18
Symbol,Qty
Account,MILL
ZCZ5,4
ZCWZ5 C90,2
Total Equity,"8,692.50"
Account,FARM
ZCZ5,-4
Total Equity,650
)",
                             2);
}

TEST(ClearingFirms, OpenTradeEquityMayStandBesideEachPosition) {
  expect_both_accounts_agree(R"(Date,Account,Symbol,Qty,Open Trade Equity,Total Equity
2025-06-18,MILL,ZCZ5,2,-200,
2025-06-18,MILL,ZCZ5,2,-475,
2025-06-18,MILL,ZCWZ5 C90,2,1100,
2025-06-18,MILL,,,,8692.50
2025-06-18,FARM,ZCZ5,-4,650,650
)",
                             4);
}

TEST(ClearingFirms, TheirOwnSettlementsAndMarginsAreRead) {
  const std::string text = contents(source_dir() / "tests/fuzz/inputs/account_blocks/seed-cells");
  const StatedAccount mill =
      read_statement({"s.csv", text}, grain_rules(), {}).accounts.at({day("2025-06-18"), "MILL"});
  EXPECT_EQ(mill.initial_margin, Money(440'000));
  EXPECT_EQ(mill.maintenance_margin, Money(400'000));
  Tables book = kGrainBook;
  book["settlements"].replace(book["settlements"].find("457.25"), 6, "475.25");
  EXPECT_THAT(causes_in(compared(text, with_headers(book))),
              testing::AllOf(testing::SizeIs(6),
                             testing::Each(Says("the statement settles ZCZ2025 at 457.25, and the book has 475.25"))));
}

TEST(ClearingFirms, PrintedTextMayHaveHardSpacesAccentsAndReturns) {
  std::string text = contents(source_dir() / "tests/fuzz/inputs/account_blocks/seed-printed");
  text.replace(text.find("TRADE        LONG"), 13, "TRADÉ" + fmt::to_string(fmt::join(Lines(8, "\u00a0"), "")));
  std::ranges::replace(text, '\n', '\r');
  const Reconciliation found = compared(text);
  EXPECT_TRUE(found.agrees) << reconciliation_text(found);
  EXPECT_EQ(found.positions_compared, 3);
}

TEST(BrokersStatements, ThinkorswimsBalanceIsFoundBelowANote) {
  std::string text = contents(source_dir() / "tests/fuzz/inputs/broker_statement/seed-thinkorswim");
  text.insert(text.find("Trade Date,"), "Checked by the office\n");
  const Reconciliation found = compared(text);
  EXPECT_TRUE(found.agrees) << reconciliation_text(found);
  EXPECT_EQ(found.balances_compared, 2);
}

TEST(ClearingFirms, AStatementAmongTheBooksFilesIsNotBooked) {
  for (const std::string& text :
       {contents(source_dir() / "tests/fuzz/inputs/account_blocks/seed-cells"),
        std::string("Date,Account,Symbol,Qty,Price,Total Equity\n2025-06-18,FARM,ZCZ5,-4,460.5,650\n")}) {
    std::vector<NamedBytes> book = with_headers(kGrainBook);
    book.push_back({"fcm4.csv", text});
    const Reconciliation found = compared(text, book);
    EXPECT_THAT(found.positions, IsEmpty());
    EXPECT_THAT(reconciliation_text(found), Says("give it to sheaf reconcile"));
  }
}

TEST(Brokers, TheirOwnExportsAgreeWithThemselves) {
  SKIP_WITHOUT_SHARED_DATA();
  for (const char* name : {"ib-activity/U0000001_20250616_20250624.csv", "ib-flex-xml/Grain.xml"}) {
    const fs::path file = shared_dir() / "exports" / name;
    const Reconciliation found = reconcile(read_book(file.parent_path(), grain_rules()),
                                           read_statement({name, contents(file)}, grain_rules(), {}), grain_rules(), 0);
    EXPECT_TRUE(found.agrees) << reconciliation_text(found);
    EXPECT_EQ(found.positions_compared, 3);
  }
}

TEST(Brokers, TheirStatementsAreTakenAsTheyAre) {
  for (const char* name : {"seed-activity", "seed-flex", "seed-thinkorswim"}) {
    std::string text = contents(source_dir() / "tests/fuzz/inputs/broker_statement" / name);
    const Reconciliation found = compared(text);
    EXPECT_TRUE(found.agrees) << name << reconciliation_text(found);
    EXPECT_EQ(found.positions_compared, 1) << name;
    EXPECT_EQ(found.balances_compared, 2) << name;
    text.replace(text.rfind("650."), 3, "646");
    EXPECT_THAT(causes_in(compared(text)), Contains(Says("FARM", "-4.00"))) << name;
  }
}

}  // namespace
}  // namespace sheaf::test
