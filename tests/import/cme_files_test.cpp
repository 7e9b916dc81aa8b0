// CME's settlement files and vendors' daily files. Every price written here is made up; the real files lie in
// ../shared.
#include <set>

#include "apps/files/book_folder.hpp"
#include "books.hpp"
#include "rulebook/expiry_dates.hpp"
#include "support/files.hpp"
#include "support/says.hpp"

namespace sheaf::test {
namespace {

using testing::Contains;

const std::string kReportTop =
    "         FINAL PRE-CLEARING PRICES AS OF 06/02/25 06:00 PM (CST)\n"
    "MTH/                 ---- DAILY ---                        PT\n"
    "STRIKE     OPEN      HIGH      LOW       LAST      SETT    CHGE     EST.VOL       SETT\n";

const std::string kReportBlocks =
    "W Wheat Futures\n"
    "JLY25     500'0     503'6B    499'2A    501'0B    501'2    +1'2         100      500'0\n"
    "SEP25                                             510'0    UNCH                  510'0\n"
    "DEC25      ----      ----      ----      ----      ----                          520'0\n"
    "TOTAL                                                               EST.VOL\n"
    "48 Live Cattle Futures\n"
    "JLY25      ----      ----      ----      ----   200.025    UNCH\n"
    "XCW JLY25 WHEAT-CORN ICSO OPTION PUT\n"
    "-100       ----      ----      ----      ----        '4     -'2                     '6\n"
    "-900       ----      ----      ----      ----       CAB    UNCH                    CAB\n"
    "WZ1 JLY25 WHEAT WEEK 1 OPTION CALL\n"
    "5000       ----      ----      ----      ----       9'1    UNCH\n"
    "WZ JLY25 Wheat Options CALL\n"
    "5000       ----      ----      ----      ----      21'1A   UNCH\n"
    "*** END OF REPORT ***\n";

Lines prices_of(const Book& book) {
  Lines lines = rows_of<Settlement>(book);
  for (const Lines& more : {rows_of<OptionSettlement>(book), texts_of(book.errors)})
    lines.insert(lines.end(), more.begin(), more.end());
  return lines;
}

Book shared_book(const std::string& file) { return read_book(shared_dir() / "data" / file, built_in_rules()); }

TEST(SettlementReport, ColumnsAreKnownByPlace) {
  const Book book = book_of({{"download", kReportTop + kReportBlocks + kReportBlocks}});
  EXPECT_THAT(prices_of(book), ElementsAre("settlement 2025-06-02 ZWN2025 501.25", "settlement 2025-06-02 ZWU2025 510",
                                           "option-settlement 2025-06-02 wheat-corn 2025-07 P -10 0.5",
                                           "option-settlement 2025-06-02 wheat-corn 2025-07 P -90 $1",
                                           "option-settlement 2025-06-02 ZW1 2025-07 C 500 9.125",
                                           "option-settlement 2025-06-02 OZW 2025-07 C 500 21.125"));
  EXPECT_EQ(book.files[0].taken_as, "CME settlement report");
  EXPECT_EQ(book.files[0].rows_used, 6);
  EXPECT_EQ(book.files[0].note, "2 rows of other products; 2 rows with no price; 6 rows given before");
  EXPECT_THAT(book.warnings, IsEmpty());
}

TEST(SettlementReport, DamageIsNeverReadAsAPrice) {
  for (const auto& [row, cause] :
       {std::pair{"JLY25      ----      ----      ----      ----     50", "no price stands under SETT"},
        {"JLY25  500'0  503'6  499'2  501'0  501'2  +1'2  100  500'0  7", "no price stands under SETT"},
        {"JLY25      ----      ----      ----      ----     501.2", "is not cents and eighths"},
        {"JXX25      ----      ----      ----      ----     501'2", "is not a contract month"}}) {
    EXPECT_THAT(prices_of(book_of({{"stlags", kReportTop + "W Wheat Futures\n" + row}})),
                ElementsAre(AllOf(test::HoldsWhole("stlags:5"), HasSubstr(cause))));
  }
  EXPECT_THAT(prices_of(book_of({{"stlags", kReportTop.substr(kReportTop.find('\n')) + kReportBlocks}})),
              ElementsAre(HasSubstr("has no date")));
  EXPECT_THAT(texts_of(book_of({{"stlags", kReportTop.substr(14) + kReportBlocks}}).warnings),
              ElementsAre(HasSubstr("not marked FINAL")));
}

TEST(SettlementReport, OurSpreadsEqualCmesOwn) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::string file = "exchange/stlags_20170106.txt";
  const Book book = shared_book(file);
  EXPECT_THAT(book.errors, IsEmpty());
  EXPECT_THAT(book.warnings, IsEmpty());
  std::map<Contract, Price> settled;
  for (const BookRow& row : book.rows) {
    if (const auto* future = std::get_if<Settlement>(&row.command))
      settled[future->contract] = future->price.price().value();
  }
  const std::string text = contents(shared_dir() / "data" / file);
  for (const auto& [id, least_months] : {std::pair{"wheat-corn", 9}, {"mgex-cbot", 3}, {"kc-wheat", 2}}) {
    const Product& product = *built_in_rules().find_product(id);
    // These blocks have no blank columns, so the test can read them by other means than the reader's.
    std::istringstream lines(text.substr(text.find('\n', text.find("\n" + product.spread_codes.at(0) + " ") + 1) + 1));
    int compared = 0;
    for (std::string line; std::getline(lines, line) && line.find(' ') == 5 && line.contains('\'');) {
      const auto words = split(line, " '");
      const int number =
          static_cast<int>(std::string_view("JANFEBMARAPRMAYJUNJLYAUGSEPOCTNOVDEC").find(line.substr(0, 3))) / 3 + 1;
      const MonthTerms terms =
          month_terms(built_in_rules(), product, {Month(2000 + std::stoi(line.substr(3)), number)}).value();
      if (!settled.contains(terms.leg1) || !settled.contains(terms.leg2)) continue;
      EXPECT_EQ(settled[terms.leg1] - settled[terms.leg2],
                kEighth * (*parse_integer(words[5]) * 8 + *parse_integer(words[6])))
          << id << line;
      ++compared;
    }
    EXPECT_GE(compared, least_months) << id;
  }
  EXPECT_THAT(rows_of<OptionSettlement>(book),
              AllOf(Contains("option-settlement 2017-01-06 kc-wheat 2017-07 C -10 21.125"),
                    Contains("option-settlement 2017-01-06 wheat-corn 2017-03 C 130 0.625"),
                    Contains("option-settlement 2017-01-06 OZC 2017-02 C 255 103.125")));
}

TEST(SettlementFiles, TheCsvAndTheFixmlAgree) {
  const Book csv =
      book_of({{"a.csv",
                "BizDt,Sym,ID,StrkPx,SecTyp,MMY,PutCall,Exch,SettlePrice,SettleDelta\n"
                "2025-06-02,ZW,W,,FUT,202507,,CBT,5.0125,\n2025-06-02,ZCW,XCW,-0.1,OOC,202507.0,0.0,CBT,0.00625,0.04\n"
                "2025-06-02,OZW,W,9.0,OOF,202507,1,CBT,9999999,0.0\n2025-06-02,W,W,,FUT,202507,,NYM,61.5,\n"
                "2025-06-02,OZW,W,5.0,OOF,202506W2,1,CBT,0.1,\n2025-06-02,ZCW,QCW,,FUT,202507,,CBT,0.3,\n"}});
  const Book xml = book_of({{"a.xml", R"(<FIXML><Batch>
      <MktDataFull BizDt="2025-06-02"><Instrmt ID="W" SecTyp="FUT" MMY="202507"/><Full Typ="6" Px="5.0125"/><Full Typ="7" Px="6"/></MktDataFull>
      <MktDataFull BizDt="2025-06-02"><Instrmt ID="XCW" SecTyp="OOC" MMY="202507" StrkPx="-0.1" PutCall="0"/>
        <Undly ID="QCW" MMY="202509"/><Full Typ="6" Px="0.00625" PxDelta="-0.04"/></MktDataFull>
      <MktDataFull BizDt="2025-06-02"><Instrmt ID="W" SecTyp="OOF" MMY="202507" StrkPx="9" PutCall="1"/><Full Typ="6" Px="9999999" PxDelta="0"/></MktDataFull>
      <MktDataFull BizDt="2025-06-02"><Instrmt ID="WZ2" SecTyp="OOF" MMY="202506" StrkPx="5" PutCall="1"/><Full Typ="6" Px="0.1"/></MktDataFull>
      </Batch></FIXML>)"}});
  EXPECT_THAT(prices_of(csv), ElementsAre("settlement 2025-06-02 ZWN2025 501.25",
                                          "option-settlement 2025-06-02 wheat-corn 2025-07 P -10 0.625 -40000",
                                          "option-settlement 2025-06-02 OZW 2025-07 C 900 $1 0",
                                          "option-settlement 2025-06-02 ZW2 2025-06 C 500 10"));
  EXPECT_EQ(prices_of(xml), prices_of(csv));
  EXPECT_EQ(csv.files[0].units, "dollars");
  EXPECT_EQ(csv.files[0].rows_passed_over, 2);
}

TEST(SettlementFiles, CentsWhereDollarsAreDueAreQuestioned) {
  const NamedBytes file{"a.csv", "BizDt,Sym,SecTyp,MMY,SettlePrice\n2025-06-02,ZW,FUT,202507,501.25\n"};
  EXPECT_THAT(prices_of(book_of({file})), ElementsAre(HasSubstr("looks like cents")));
  EXPECT_THAT(prices_of(book_of({file, {"mapping.toml", "units = 'cents'"}})),
              ElementsAre("settlement 2025-06-02 ZWN2025 501.25"));
}

TEST(SettlementFiles, CmesOwn) {
  SKIP_WITHOUT_SHARED_DATA();
  EXPECT_THAT(
      prices_of(shared_book("exchange/cbt.settle.20121105.s.xml")),
      ElementsAre("settlement 2012-11-05 ZWZ2012 866", "option-settlement 2012-11-05 OZW 2012-12 C 100 766 999540",
                  "option-settlement 2012-11-05 OZW 2012-12 P 100 0.125 -460",
                  "option-settlement 2012-11-05 CZW 2012-12 P -25 0.125 -40030",
                  "option-settlement 2012-11-05 CZW 2012-12 C -20 7 905870"));
  const Book no_grain = shared_book("exchange/cbt.settle.20191220.s.head.csv");
  EXPECT_THAT(prices_of(no_grain), IsEmpty());
  EXPECT_EQ(no_grain.files[0].taken_as, "CME settlement file");
  EXPECT_THAT(texts_of(shared_book("exchange/cme_stp_multiple_trade_capture_reports.xml").warnings),
              ElementsAre(test::HoldsWhole("3 rows in ON")));
}

TEST(DailyFiles, EachVendorsLayout) {
  for (const NamedBytes& file : std::vector<NamedBytes>{
           {"a.csv",
            "symbol,timestamp,tradingDay,open,close\n\"ZWN25\",\"2025-06-01T23:00:00-06:00\",\"2025-06-02\",\"1\","
            "\"501.25\"\n"},
           {"CME-WN2025.csv",
            "\"\",\"Date\",\"Last\",\"Settle\"\n\"1\",2025-06-02,499,501.25\n\"2\",2025-05-30,NA,NA\n\"3\",2025-05-29,"
            "0,0\n"},
           {"zwn25_daily_historical-data-06-13-2025.csv",
            "Time,Open,Last,%Chg\n06/02/2025,499,501.25,+0.25%\n05/30/2025,499,N/A,\n\"Downloaded from a vendor as of "
            "06-13-2025 05:00pm CDT\"\n"},
           {"prices.txt", "Symbol: ZWN5\n\nDate\tClose\n2-Jun-25\t5.0125\n"},
           {"eod.txt", "<TICKER>,<DATE>,<CLOSE>\nWN25,20250602,501'2\nCLN25,20250602,62.52\nQQQ,20250602,500\n"}}) {
    EXPECT_THAT(prices_of(book_of({file})), ElementsAre("settlement 2025-06-02 ZWN2025 501.25")) << file.name;
  }
}

TEST(DailyFiles, WhatIsPassedOverIsNamed) {
  const Book book = book_of({{"settlements.csv", "date,contract,settle\n"},
                             {"wheat.csv", "Date,Settle\n2025-06-02,501.25\n"},
                             {"notes.txt", "Call the broker on Monday"},
                             {"logo.png", "\x89PNG"},
                             {"feed.xml", "<?xml version='1.0'?><rss/>"},
                             {"export.xls", "<html><table></table></html>"}});
  for (const BookFile& file : book.files) EXPECT_EQ(file.taken_as.empty(), file.name != "settlements.csv") << file.name;
  EXPECT_EQ(book.files.size(), 6U);
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr("wheat.csv: passed over: prices of no named contract")));
  EXPECT_THAT(texts_of(book.errors), ElementsAre(AllOf(HasSubstr("export.xls"), HasSubstr("Save As"))));
}

}  // namespace
}  // namespace sheaf::test
