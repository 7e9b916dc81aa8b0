// Cash that is no trade: which way it goes, and how often it counts. Every figure is made up.
#include "books.hpp"

namespace sheaf::test {
namespace {

Book book_of_cash(const std::string& name, const std::string& text) { return book_of({{name, text}}); }

TEST(CashRows, AWithdrawalIsToldByItsSignItsWordOrItsColumn) {
  for (const char* text : {"date,account,amount\n2025-06-16,A,150\n2025-06-17,A,-40",
                           "date,account,type,amount\n2025-06-16,A,Deposit,150\n2025-06-17,A,Withdrawal,40",
                           "date,account,Activity,amount\n2025-06-16,A,Wire In,150\n2025-06-17,A,Wire Out,-40",
                           "date,account,Dr/Cr,amount\n2025-06-16,A,CR,150\n2025-06-17,A,DR,40",
                           "date,account,deposit,withdrawal\n2025-06-16,A,150,0\n2025-06-17,A,0,40",
                           "date,account,Credit,Debit\n2025-06-16,A,150,\n2025-06-17,A,,-40"}) {
    const Book book = book_of_cash("deposits.csv", text);
    EXPECT_THAT(rows_of<Deposit>(book), ElementsAre("deposit 2025-06-16 A 150.00", "deposit 2025-06-17 A -40.00"))
        << text;
    EXPECT_THAT(book.warnings, IsEmpty()) << text;
  }
}

TEST(CashRows, ANoteThatSpeaksAgainstADepositIsWarnedOf) {
  const std::string header = "date,account,amount,memo\n";
  EXPECT_THAT(texts_of(book_of_cash("deposits.csv", header + "2025-06-17,A,40,Withdrawn for seed").warnings),
              ElementsAre(AllOf(HasSubstr("deposits.csv:2"), HasSubstr("is booked as a deposit"))));
  EXPECT_THAT(book_of_cash("deposits.csv", header + "2025-06-17,A,-40,Withdrawn for seed").warnings, IsEmpty());
  EXPECT_THAT(book_of_cash("deposits.csv", header + "2025-06-17,OUT,40,From the bank").warnings, IsEmpty());
}

TEST(CashRows, AFeeAboveZeroIsARefundOnlyBesideFeesBelowZero) {
  const std::string fee = "date,account,activity,amount,side,quantity,product,price\n2025-06-17,A,Fee,50,,,,\n";
  const Book alone = book_of_cash("export.csv", fee);
  EXPECT_THAT(rows_of<Charge>(alone), ElementsAre("charge 2025-06-17 A 50.00"));
  EXPECT_THAT(alone.warnings, IsEmpty());

  const Book by_a_withdrawal = book_of_cash("export.csv", fee + "2025-06-18,A,Withdrawal,-1000,,,,");
  EXPECT_THAT(rows_of<Charge>(by_a_withdrawal), ElementsAre("charge 2025-06-17 A 50.00"));
  EXPECT_THAT(texts_of(by_a_withdrawal.warnings), ElementsAre(HasSubstr("is taken as paid out")));

  const Book by_a_fee = book_of_cash("export.csv", fee + "2025-06-18,A,Fee,-2,,,,");
  EXPECT_THAT(rows_of<Charge>(by_a_fee), ElementsAre("charge 2025-06-17 A -50.00", "charge 2025-06-18 A 2.00"));
  EXPECT_THAT(texts_of(by_a_fee.warnings), ElementsAre(HasSubstr("is taken as a refund")));
}

TEST(CashRows, AChargeCountsOnceWhereTheExportHasItToo) {
  const Book book =
      book_of({{"charges.csv", "date,account,amount\n2025-06-17,A,15\n2025-06-18,A,-2"},
               {"export.csv", "date,account,activity,amount,side,quantity,product,price\n2025-06-17,A,Fee,-15,,,,"}});
  EXPECT_THAT(rows_of<Charge>(book), ElementsAre("charge 2025-06-17 A 15.00", "charge 2025-06-18 A -2.00"));
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(AllOf(HasSubstr("charges.csv:3"), HasSubstr("refund"))));
}

TEST(CashRows, TheUsersOwnTablesNeverRepeatEachOther) {
  const Book book = book_of({{"charges.csv", "date,account,amount\n2025-06-17,A,25"},
                             {"deposits.csv", "date,account,amount\n2025-06-17,A,-25"}});
  EXPECT_THAT(rows_of<Charge>(book), ElementsAre("charge 2025-06-17 A 25.00"));
  EXPECT_THAT(rows_of<Deposit>(book), ElementsAre("deposit 2025-06-17 A -25.00"));
}

TEST(CashRows, OneWireUnderTwoDatesIsWarnedOf) {
  const auto warnings_with = [](const std::string& date) {
    return texts_of(book_of({{"deposits.csv", "date,account,amount\n2025-06-13,A,900\n" + date + ",A,5000"},
                             {"export.csv",
                              "date,account,activity,amount,side,quantity,product,price\n"
                              "2025-06-16,A,Deposit,5000,,,,"}})
                        .warnings);
  };
  EXPECT_THAT(warnings_with("2025-06-13"),
              ElementsAre(HasSubstr("deposits.csv:3 has the same $5,000.00 on 2025-06-13")));
  EXPECT_THAT(warnings_with("2025-06-16"), IsEmpty());
  EXPECT_THAT(warnings_with("2025-06-02"), IsEmpty());
}

TEST(CashRows, ADebitIsAChargeAndACreditARefund) {
  const Book book = book_of({{"charges.csv", "date,account,amount\n2025-06-17,A,50.00 CR\n2025-06-18,A,7.00 DR"},
                             {"trades.csv",
                              "date,account,side,quantity,product,price,fee\n"
                              "2025-06-13,A,buy,1,ZWN25,460,5.00 DR\n2025-06-13,A,buy,2,ZWN25,460,1.00 CR"}});
  EXPECT_THAT(rows_of<Charge>(book), ElementsAre("charge 2025-06-17 A -50.00", "charge 2025-06-18 A 7.00"));
  EXPECT_THAT(trades_of(book),
              ElementsAre("2025-06-13 buy A ZWN2025 1 460 5.00", "2025-06-13 buy A ZWN2025 2 460 -1.00"));
  EXPECT_THAT(book.warnings, IsEmpty());
}

TEST(CashRows, AnOpeningBalanceFilledDownItsColumnIsWarnedOf) {
  const std::string first = "date,account,product,month,quantity,price,balance\n2025-06-16,A,ZC,2025-12,-2,440,120\n";
  EXPECT_THAT(texts_of(book_of_cash("opening.csv", first + "2025-06-16,A,ZW,2025-12,1,540,120").warnings),
              ElementsAre(AllOf(HasSubstr("opening.csv:3"), HasSubstr("$120.00 on more than one row"))));
  EXPECT_THAT(book_of_cash("opening.csv", first + "2025-06-16,B,ZW,2025-12,1,540,120").warnings, IsEmpty());
}

}  // namespace
}  // namespace sheaf::test
