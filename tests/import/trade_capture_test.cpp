// FIXML trade capture reports, all made up.
#include "books.hpp"
#include "support/says.hpp"

namespace sheaf::test {
namespace {

struct Report {
  std::string id = "A";
  std::string transaction = "2";
  std::string minute = "00";
  std::string price = "0.15125";
  std::string side = "1";
  std::string account = "MILL";
  std::string more;
  std::string instrument = R"(<Instrmt ID="XCW" SecTyp="OOC" MMY="202507" PutCall="0" StrkPx="-0.3" Exch="CBT"/>)";
};

std::string fixml(const std::vector<Report>& reports) {
  std::string xml = "<?xml version=\"1.0\"?>\n<FIXML><Batch>";
  for (const Report& r : reports) {
    xml += fmt::format(R"(
        <TrdCaptRpt TrdID2="{0}" RptID="{0}{1}" TransTyp="{2}" LastUpdateTm="2025-06-02T11:{1}:00-05:00" TrdDt="2025-06-02" LastPx="{3}" LastQty="4" {4}>)",
                       r.id, r.minute, r.transaction, r.price, r.more);
    xml += fmt::format(
        R"({}<RptSide Side="{}"><Pty R="24" Src="H" ID="A-1"/><Pty R="24" Src="C" ID="{}"><Sub ID="1"/></Pty>)"
        R"(<TrdRegTS Typ="1" TS="2025-06-02T15:15:00Z"/></RptSide></TrdCaptRpt>)",
        r.instrument, r.side, r.account);
  }
  return xml + "</Batch></FIXML>";
}

std::string put(std::string_view price, std::string_view id = "A", std::string_view who = "buy MILL") {
  return fmt::format("2025-06-02 {} wheat-corn 2025-07 P -30 4 {} 0.00 {}", who, price, id);
}

TEST(TradeCapture, OneReport) {
  const Book book = book_of({{"stp.xml", fixml({{.more = R"(VenuTyp="E")"}})}});
  EXPECT_THAT(trades_of(book),
              ElementsAre("2025-06-02 buy electronic MILL wheat-corn 2025-07 P -30 4 15.125 0.00 A 10:15 2025-06-02"));
  EXPECT_EQ(book.files[0].taken_as, "trade capture reports");
  EXPECT_EQ(book.files[0].units, "dollars");
  EXPECT_EQ(book.origin(book.trades.at(0).place).line, 3);
}

TEST(TradeCapture, TheLastReportStandsWhateverTheOrderOfFiles) {
  const Report first{.transaction = "0"};
  const Report corrected{.minute = "05", .price = "0.16"};
  const Report cancelled{.transaction = "1", .minute = "09"};
  const Report other{.id = "B"};
  const Report other_side{.transaction = "0", .side = "2", .account = "FUND"};
  struct Case {
    std::vector<Report> one, two;
    Lines trades;
  };
  for (const Case& each : std::vector<Case>{
           {{first, corrected}, {}, {put("16")}},
           {{first}, {corrected}, {put("16")}},
           {{first, corrected}, {first, corrected}, {put("16")}},
           {{first, other}, {other, cancelled}, {put("15.125", "B")}},
           {{corrected, first, cancelled}, {first}, {}},
           {{first, other_side}, {cancelled}, {put("15.125", "A", "sell FUND")}},
           {{first}, {{.minute = "05", .account = "FUND"}}, {put("15.125", "A", "buy FUND")}},
           {{first}, {{.minute = "05", .side = "2"}}, {put("15.125", "A", "sell MILL")}},
           {{first}, {{.id = "C", .minute = "05", .price = "0.16", .more = R"(RptRefID="A00")"}}, {put("16", "C")}},
       }) {
    for (const char* second_name : {"a.xml", "z.xml"}) {
      const Book book = book_of({{"m.xml", fixml(each.one)}, {second_name, fixml(each.two)}});
      EXPECT_EQ(trades_of(book), each.trades) << fixml(each.one) << fixml(each.two);
      EXPECT_THAT(book.warnings, IsEmpty());
    }
    EXPECT_EQ(trades_of(book_of({{"feed", fixml(each.one) + "\n" + fixml(each.two)}})), each.trades);
  }
}

TEST(TradeCapture, TwoReportsThatDifferAtOneMomentAreAnError) {
  EXPECT_THAT(texts_of(book_of({{"a.xml", fixml({{}})}, {"b.xml", fixml({{.price = "0.16"}})}}).errors),
              ElementsAre(AllOf(test::HoldsWhole("b.xml:3"), test::HoldsWhole("a.xml:3"),
                                HasSubstr("price 16 here and 15.125 there"))));
}

TEST(TradeCapture, NothingIsDroppedInSilence) {
  for (const auto& [report, warning] : std::vector<std::pair<Report, std::string>>{
           {{.transaction = "1"}, "no earlier report"},
           {{.more = R"(TrdRptStat="1")"}, "rejected"},
           {{.instrument = R"(<Instrmt ID="14" SecTyp="FUT" MMY="202507"/>)"}, "1 row in 14"}}) {
    const Book book = book_of({{"a.xml", fixml({report})}});
    EXPECT_THAT(trades_of(book), IsEmpty());
    EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr(warning)));
  }
  for (const auto& [report, error] :
       std::vector<std::pair<Report, std::string>>{{{.price = "x"}, "LastPx \"x\""},
                                                   {{.side = "7"}, "Side \"7\""},
                                                   {{.transaction = "9"}, "TransTyp"},
                                                   {{.instrument = ""}, "Instrmt is missing"}}) {
    EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({report})}})),
                ElementsAre(AllOf(test::HoldsWhole("a.xml:3"), HasSubstr(error))));
  }
  EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({{}, {.id = "B"}}).substr(0, 600)}})),
              ElementsAre(HasSubstr("not sound XML")));
  EXPECT_THAT(trades_of(book_of({{"a.xml", "<FIXML><Batch>"}})), ElementsAre(HasSubstr("not sound XML")));
}

TEST(TradeCapture, OnlyAFileThatNamesNoAccountAtAllHasTheDefault) {
  const Book none = book_of({{"a.xml", fixml({{.account = ""}})}});
  EXPECT_THAT(trades_of(none), ElementsAre(put("15.125", "A", "buy MAIN")));
  EXPECT_THAT(texts_of(none.warnings), ElementsAre(HasSubstr("the default account")));
  EXPECT_THAT(texts_of(book_of({{"a.xml", fixml({{.account = ""}, {.id = "B"}})}}).errors),
              ElementsAre(AllOf(test::HoldsWhole("a.xml:3"), HasSubstr("names no account"))));
}

TEST(TradeCapture, AStandardOptionGoesByItsFuturesClearingCode) {
  const Book book = book_of(
      {{"a.xml", fixml({{.instrument = R"(<Instrmt ID="W" SecTyp="OOF" MMY="202507" PutCall="1" StrkPx="5"/>)"}})}});
  EXPECT_THAT(trades_of(book), ElementsAre("2025-06-02 buy MILL OZW 2025-07 C 500 4 15.125 0.00 A"));
  EXPECT_THAT(texts_of(book.warnings), IsEmpty());
}

TEST(TradeCapture, CabinetsAndCents) {
  for (const char* price : {"3", "0.0006"}) {
    EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({{.price = price, .more = R"(PxTyp="11")"}})}})),
                ElementsAre(put("$3")));
  }
  const Report in_cents{.price = "15.125",
                        .instrument = R"(<Instrmt Sym="ZCW" SecTyp="OPT" MMY="202507" PutCall="0" StrkPx="-30"/>)"};
  EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({in_cents})}})), ElementsAre(put("15.125")));
}

TEST(TradeCapture, AStrategyIsBookedOnceByItsLegs) {
  const Report strategy{.price = "0.5", .instrument = R"(<Instrmt ID="W" SecTyp="MLEG"/>
      <TrdLeg LastPx="5.0125" Qty="4" RefID="71"><Leg ID="W" SecTyp="FUT" MMY="202507" Side="1"/></TrdLeg>
      <TrdLeg LastPx="4.5125" Qty="4" RefID="72"><Leg ID="C" SecTyp="FUT" MMY="202507" Side="2"/></TrdLeg>)"};
  const Report leg{.id = "L",
                   .price = "5.0125",
                   .more = R"(TrdID="71")",
                   .instrument = R"(<Instrmt ID="W" SecTyp="FUT" MMY="202507"/>)"};
  const std::string corn = "2025-06-02 sell MILL ZCN2025 4 451.25 0.00 A/2";
  EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({strategy})}})),
              ElementsAre("2025-06-02 buy MILL ZWN2025 4 501.25 0.00 A/1", corn));
  EXPECT_THAT(trades_of(book_of({{"a.xml", fixml({strategy, leg})}})),
              ElementsAre(corn, "2025-06-02 buy MILL ZWN2025 4 501.25 0.00 L"));
}

}  // namespace
}  // namespace sheaf::test
