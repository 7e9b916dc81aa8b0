// Ordinary exports that are easily misread. Every figure is made up.
#include "books.hpp"

namespace sheaf::test {
namespace {

Lines trades_in_export(const std::string& text) { return trades_of(book_of({{"export.csv", text}})); }

TEST(Misreadings, TheFillWinsOverTheOrder) {
  EXPECT_THAT(trades_in_export("Date,Trade Date,Account,Side,Quantity,Filled Qty,Symbol,Price,Avg Fill Price\n"
                               "2025-06-16,2025-06-13,A,B,10,4,ZWN25,461,460.5\n"),
              ElementsAre("2025-06-13 buy A ZWN2025 4 460.5 0.00"));
}

TEST(Misreadings, UnitsAreToldWhereASpreadsheetMadeDatesOfTheMonths) {
  const std::string row = "Date,Account,Side,Qty,Product,Month,Right,Strike,Price\n2025-06-13,A,B,1,ZCW,7/25/2026,P,";
  EXPECT_THAT(trades_in_export(row + "-0.30,0.15125"),
              ElementsAre("2025-06-13 buy A wheat-corn 2025-07 P -30 1 15.125 0.00"));
  EXPECT_THAT(trades_in_export(row + "0,0.25"), ElementsAre(HasSubstr("may be cents or dollars")));
}

TEST(Misreadings, AThousandWithAPointIsNotTakenForOne) {
  const std::string row = "Date;Account;Side;Qty;Symbol;Price\n2025-06-13;A;B;1.000;ZWN25;";
  EXPECT_THAT(trades_in_export(row + "460"), ElementsAre(HasSubstr("may mark decimals or thousands")));
  EXPECT_THAT(trades_in_export(row + "460,25"), ElementsAre("2025-06-13 buy A ZWN2025 1000 460.25 0.00"));
  EXPECT_THAT(trades_in_export(row + "460.25"), ElementsAre("2025-06-13 buy A ZWN2025 1 460.25 0.00"));
}

TEST(Misreadings, AFractionOfALotIsNotTakenForThousands) {
  const std::string row = "Date;Account;Side;Symbol;Qty;Price\n2025-06-13;A;B;ZWN25;";
  EXPECT_THAT(trades_in_export(row + "1.500;460.125"), ElementsAre(HasSubstr("may mark decimals or thousands")));
  EXPECT_THAT(trades_in_export(row + "1.500;460.25"), ElementsAre(HasSubstr("is not a whole number")));
  EXPECT_THAT(trades_in_export(row + "1,500;460,25"), ElementsAre(HasSubstr("is not a whole number")));
  for (const char* cells : {"1.500;460,25", "1,500;460.25"})
    EXPECT_THAT(trades_in_export(row + cells), ElementsAre("2025-06-13 buy A ZWN2025 1500 460.25 0.00")) << cells;
}

TEST(Misreadings, StrikesInOtherUnitsThanThePremiumsAreWarnedOf) {
  const std::string row =
      "date,account,side,quantity,product,month,right,strike,price\n2025-06-13,A,buy,1,wheat-corn,2025-07,C,";
  EXPECT_THAT(texts_of(book_of({{"trades.csv", row + "0.5,12"}}).warnings),
              ElementsAre(HasSubstr("strikes are taken as dollars")));
  const Book plain = book_of({{"trades.csv", row + "$0.50,12"}});
  EXPECT_THAT(plain.warnings, testing::IsEmpty());
  EXPECT_EQ(plain.files.at(0).units, "cents for premiums, dollars for strikes");
}

TEST(Misreadings, AMappingThatABrowserRenamedIsWarnedOf) {
  const Book book = book_of({{"mapping (1).toml", ""}, {"deposits.csv", "date,account,amount\n2025-06-13,A,5"}});
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr("rename this to use it")));
}

TEST(Misreadings, AnOwnerSpeltTwoWaysIsWarnedOf) {
  const Book book = book_of({{"owners.csv", "person,account,share\nCOOP,A,100\nCoop,B,100"}});
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr(R"("Coop" is taken as another person than "COOP")")));
}

TEST(Misreadings, ACommissionCountsOnce) {
  for (const char* fees : {"Commission,NFA Fee,Total Fees\n2025-06-13,A,B,1,ZWN25,460,15,7.50,22.50",
                           "Commission,NFA Fee,Total Fees\n2025-06-13,A,B,1,ZWN25,460,15,7.50,7.50",
                           "Commission,Fees,Total Commission and Fees\n2025-06-13,A,B,1,ZWN25,460,15,7.50,22.50",
                           "Fees & Comm\n2025-06-13,A,B,1,ZWN25,460,$22.50"}) {
    EXPECT_THAT(trades_in_export(std::string("Date,Account,Side,Qty,Symbol,Price,") + fees),
                ElementsAre("2025-06-13 buy A ZWN2025 1 460 22.50"))
        << fees;
  }
}

TEST(Misreadings, AnApostropheInAPriceMarksNoThousands) {
  EXPECT_THAT(trades_in_export("Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,ZCWN5 P-30,15'125"),
              ElementsAre(HasSubstr("is not a price")));
}

TEST(Misreadings, ALargePremiumMayBeDollarsForTheRow) {
  const std::string text = "Date,Account,Side,Qty,Symbol,Premium\n2025-06-13,A,B,10,ZCWN5 P-30,";
  EXPECT_THAT(trades_in_export(text + "7500.00"), ElementsAre(HasSubstr("dollars for a contract or the row")));
  EXPECT_THAT(trades_in_export(text + "15"), ElementsAre("2025-06-13 buy A wheat-corn 2025-07 P -30 10 15 0.00"));
  EXPECT_THAT(trades_of(book_of({{"export.csv", text + "150"}, {"mapping.toml", "units = 'cents'"}})),
              ElementsAre("2025-06-13 buy A wheat-corn 2025-07 P -30 10 150 0.00"));
}

TEST(Misreadings, StrikesAndFuturesThatDisagreeSettleNoUnit) {
  EXPECT_THAT(trades_in_export("Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,ZCWN5 P-30,0.25\n"
                               "2025-06-13,A,B,1,ZWN5,4.60\n"),
              ElementsAre(HasSubstr("may be cents or dollars")));
}

TEST(Misreadings, IdsThatASpreadsheetRoundedMakeNoRepeats) {
  const std::string row = "2025-06-13,A,B,1,ZWN25,460,1.23457E+11\n";
  const Book book = book_of({{"export.csv", "Date,Account,Side,Qty,Symbol,Price,Trade ID\n" + row + row}});
  EXPECT_EQ(book.trades.size(), 2U);
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr("has rounded")));
}

TEST(Misreadings, FootersAreToldFromRows) {
  const std::string text = "Account,Date,Side,Qty,Symbol,Price\n";
  EXPECT_THAT(trades_in_export(text + "A,20250613,B,1,ZWN25,460\n16 rows\n"),
              ElementsAre("2025-06-13 buy A ZWN2025 1 460 0.00"));
  EXPECT_THAT(trades_in_export(text + "Total Grain,20250613,B,1,ZWN25,4x0\n"),
              ElementsAre(HasSubstr("is not a price")));
}

TEST(Misreadings, AMonthMadeADateFollowsTheTablesOrder) {
  const std::string header = "Date,Account,Side,Qty,Product,Month,Price\n";
  EXPECT_THAT(trades_in_export(header + "6/13/2011,A,B,1,ZW,12/11/2026,800"),
              ElementsAre("2011-06-13 buy A ZWZ2011 1 800 0.00"));
  EXPECT_THAT(trades_in_export(header + "2011-06-13,A,B,1,ZW,12/11/2026,800"),
              ElementsAre(HasSubstr("both month-first and day-first")));
}

TEST(Misreadings, MoneyAndBushelsAsExcelFormatsThem) {
  EXPECT_THAT(
      trades_in_export("Date,Account,Side,Bushels,Symbol,Price,Fees\n2025-06-13,A,B,\"15,000\",ZWN25,460,\"$1,000\"\n"
                       "2025-06-13,A,B,5000,ZWN25,460, $-   \n"),
      ElementsAre("2025-06-13 buy A ZWN2025 3 460 1000.00", "2025-06-13 buy A ZWN2025 1 460 0.00"));
}

}  // namespace
}  // namespace sheaf::test
