// The names and units of the whole account, as files write them.
#include "contracts/whole_account.hpp"

namespace sheaf::test {
namespace {

constexpr const char* kBySymbol = "Trade Date,Account,B/S,Qty,Symbol,Price\n";
constexpr const char* kByExpiry = "Trade Date,Account,B/S,Qty,Symbol,Expiry,Put/Call,Strike,Price\n";
constexpr const char* kByMonth = "Trade Date,Account,B/S,Qty,Symbol,Month,Put/Call,Strike,Price\n";

/// What one purchase is read as.
std::string read_as(const char* header, const std::string& cells, const std::string& mapping = "") {
  return fmt::to_string(
      fmt::join(trades_read("activity.csv", header + ("2025-06-02,A,B,1," + cells) + "\n", mapping), "; "));
}

TEST(Names, ThatAreCodesAndFuturesAtOnceAreToldByTheRestOfTheRow) {
  EXPECT_EQ(read_as(kBySymbol, "CZ5,430"), "ZCZ2025 at 430");
  EXPECT_EQ(read_as(kBySymbol, "SZ5 2025-07 C 20,8"), "SZ5 2025-07 C 20 at 8");
  EXPECT_EQ(read_as(kBySymbol, "SN5,1040"), "ZSN2025 at 1040");
  EXPECT_EQ(read_as(kBySymbol, "CZ5 C430,12"), "OZC 2025-12 C 430 at 12");
  EXPECT_EQ(read_as(kBySymbol, "ZC2M5 P430,4"), "ZC2 2025-06 P 430 at 4");
  EXPECT_EQ(read_as(kByMonth, "CZ2,2025-06,C,1040,5"), "ZS2 2025-06 C 1040 at 5");
  EXPECT_EQ(read_as(kByMonth, "CZ5,2025-12,C,430,12"), "OZC 2025-12 C 430 at 12");
  EXPECT_EQ(read_as(kByMonth, "CC6,2025-07,P,-10,4"), "CZ6 2025-07 P -10 at 4");
  EXPECT_EQ(read_as(kByMonth, "06,2025-07,C,290,4.35"), "OZM 2025-07 C 290 at 4.35");
  EXPECT_EQ(read_as(kByMonth, "Soybean Oil,2025-07,,,47.21"), "ZLN2025 at 47.21");
  EXPECT_EQ(read_as(kByMonth, "corn-wednesday-weekly,2025-06-W2,C,430,4"), "ZC-WED2 2025-06 C 430 at 4");
}

TEST(Names, TakeABrokersDateOfExpiryAsGiven) {
  EXPECT_EQ(read_as(kByExpiry, "ZC,2025-06-20,C,430,9"), "OZC 2025-07 C 430 at 9");
  EXPECT_EQ(read_as(kByExpiry, "OZC,2025-06-13,C,430,9"), "ZC2 2025-06 C 430 at 9");
  EXPECT_EQ(read_as(kByExpiry, "ZS,20250617,P,1040,9"), "ZS-TUE3 2025-06 P 1040 at 9");
  EXPECT_EQ(read_as(kByExpiry, "ZCZ5,2025-06-20,C,440,9"), "OCD 2025-07 C 440 at 9");
  EXPECT_EQ(read_as(kByExpiry, "ZCZ5,2025-09-26,C,440,9"), "OZC 2025-10 C 440 at 9");
  EXPECT_EQ(read_as(kByExpiry, "MZC,2025-06-20,,,431.5"), "MZCN2025 at 431.5");
  EXPECT_EQ(read_as(kBySymbol, "OZC   250620P00440000,9"), "OZC 2025-07 P 440 at 9");
}

TEST(Units, AreDecidedForEachContract) {
  const std::string rows = R"(2025-07-01,A,B,1,ZC,2025-09,,,406.25
2025-07-01,A,B,1,ZC,2025-12,,,422
2025-07-01,A,B,1,ZL,2025-08,,,32.50
2025-07-01,A,B,1,ZM,2025-08,,,$273.70
2025-07-01,A,B,1,MWE,2025-09,,,6.29
2025-07-01,A,B,1,OZL,2025-08,C,33,0.66
2025-07-01,A,B,1,OZM,2025-08,C,280,$3
2025-07-01,A,B,1,OZM,2025-08,C,$280,$3
)";
  EXPECT_THAT(
      trades_read("activity.csv", kByMonth + rows),
      ElementsAre("ZCU2025 at 406.25", "ZCZ2025 at 422", "ZLQ2025 at 32.5", "ZMQ2025 at 273.7", "MWEU2025 at 629",
                  "OZL 2025-08 C 33 at 0.66", "OZM 2025-08 C 280 at $3", "OZM 2025-08 C 280 at 3"));

  const std::string in_dollars = R"(2025-07-01,A,B,1,ZS,2025-08,,,10.2975
2025-07-01,A,B,1,ZL,2025-08,,,0.5368
2025-07-01,A,B,1,ZM,2025-08,,,273.7
2025-07-01,A,B,1,OZL,2025-08,C,0.545,0.01235
2025-07-01,A,B,1,CZL,2025-08,C,-0.001,0.0005
2025-07-01,A,B,1,OZM,2025-08,C,280,4.35
)";
  const auto expected =
      ElementsAre("ZSQ2025 at 1029.75", "ZLQ2025 at 53.68", "ZMQ2025 at 273.7", "OZL 2025-08 C 54.5 at 1.235",
                  "CZL 2025-08 C -0.1 at 0.05", "OZM 2025-08 C 280 at 4.35");
  EXPECT_THAT(trades_read("activity.csv", kByMonth + in_dollars), expected);
  EXPECT_THAT(trades_read("activity.csv", kByMonth + in_dollars, "units = \"dollars\""), expected);
}

TEST(Units, OfAHeadingAreDoubtedBesideAStrikeInCents) {
  const std::string text =
      "Date,Account,Side,Qty,Symbol,Right,Strike,Price (USD)\n2025-06-02,A,B,1,OZCN5,C,430,3.125\n";
  const Book book = read_book(std::vector<NamedBytes>{{"fills.csv", text}}, Rulebook());
  EXPECT_TRUE(book.trades.empty());
  ASSERT_EQ(book.warnings.size(), 1U);
  EXPECT_THAT(book.warnings[0].what.reason,
              HasSubstr("the heading says dollars, but premiums such as 3.125 look like cents"));
}

TEST(CmeFiles, GiveMealOilAndWeekliesInTheirOwnUnits) {
  const Book book =
      read_book(std::vector<NamedBytes>{{"cbt.settle.csv", R"(BizDt,Sym,ID,StrkPx,SecTyp,MMY,PutCall,Exch,SettlePrice
2025-06-02,ZM,06,,FUT,202507,,CBT,293.9
2025-06-02,ZL,07,,FUT,202507,,CBT,0.4628
2025-06-02,OZL,07,0.465,OOF,202507,1,CBT,0.01235
2025-06-02,ZC2,PY2,4.40,OOF,202506,0,CBT,0.0725
2025-06-02,OZC,C,4.40,OOF,202506w1,0,CBT,0.05
)"}},
                Rulebook());
  Lines read;
  for (const BookRow& row : book.rows) {
    if (const auto* future = std::get_if<Settlement>(&row.command))
      read.push_back(fmt::format("{} {}", future->contract, future->price));
    if (const auto* option = std::get_if<OptionSettlement>(&row.command))
      read.push_back(fmt::format("{} {}", option->series, option->price));
  }
  EXPECT_THAT(read, ElementsAre("ZMN2025 293.9", "ZLN2025 46.28", "OZL 2025-07 C 46.5 1.235", "ZC2 2025-06 P 440 7.25",
                                "ZC1 2025-06 P 440 5"));
}

}  // namespace
}  // namespace sheaf::test
