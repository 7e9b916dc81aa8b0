// Books that ran before these products were cleared go on running, and say what they lack.
#include "contracts/whole_account.hpp"
#include "output/page/page.hpp"
#include "output/text/statements.hpp"
#include "output/text/summary_text.hpp"
#include "support/files.hpp"

namespace sheaf::test {
namespace {

TEST(ImpossibleRows, AreLeftOutAndTheAccountIsIncomplete) {
  for (const auto& [row, reason] :
       {std::pair{"2025-06-18,A,buy,1,OZC,2025-07,C,432,5", "strike 432 is not a multiple of 5 cents"},
        {"2025-06-18,A,buy,1,OZM,2025-07,C,290,2.12", "not a multiple of 0.05 dollars"},
        {"2025-06-18,A,buy,1,OZC,2025-06,C,430,5", "last traded on 2025-05-23"},
        {"2025-06-18,A,buy,1,ZC3,2025-06,C,430,5", "there is no ZC3 2025-06"},
        {"2025-06-18,A,buy,0,ZS,2025-07,,,1050", "the quantity is 0"},
        {"2025-06-18,A,buy,1,ZS,2025-12,,,1050", "ZS has no December future"},
        {"2025-06-18,A,buy,1,ZL,2025-07,,,54.475", "not a multiple of 0.01 cents per pound"},
        {"2025-06-18,A,buy,1,ZM,2025-07,,,2.84", "cannot be a price of soybean meal"},
        {"2025-06-18,A,buy,ten,ZS,2025-07,,,1050", "\"ten\""},
        {"2025-06-18,A,buy,1,OZS,,C,1050,5", "month"}}) {
    const Cleared run(
        {{"settlements", kJune2025}, {"trades", std::string(row) + "\n2025-06-18,B,buy,1,ZC,2025-07,,,430"}});
    ASSERT_THAT(run.errors(), IsEmpty()) << row;
    EXPECT_THAT(run.warnings(),
                ElementsAre(testing::AllOf(HasSubstr("trades.csv:2: "), HasSubstr(reason), HasSubstr("left out"))));
    EXPECT_THAT(gaps_in(run.results()), ElementsAre(testing::AllOf(HasSubstr("A: trades.csv:2: "), HasSubstr(reason))));
    EXPECT_THAT(run.rows("positions"), ElementsAre("B,ZCN2025,1", "MARKET,ZCN2025,-1"));
  }
}

TEST(ImpossibleRows, StillStopARunInWhatWasAlwaysCleared) {
  for (const char* row : {"2025-06-18,A,buy,1,ZC,2025-08,,,430", "2025-06-18,A,buy,1,wheat-corn,2025-07,C,32,5"})
    EXPECT_THAT(Cleared({{"settlements", kJune2025}, {"trades", row}}).errors(),
                ElementsAre(HasSubstr("trades.csv:2")));
}

TEST(ImpossibleRows, InABrokersLayoutAreForgivenByTheirProductToo) {
  const auto read = [](const char* symbol) {
    return trades_read("fills.csv",
                       fmt::format("Date,Account,Side,Qty,Symbol,Price\n2025-06-13,A,B,1,{},4x0\n", symbol));
  };
  EXPECT_THAT(read("ZWN25"), ElementsAre(HasSubstr("is not a price")));
  EXPECT_THAT(read("ZWN25 C550"), IsEmpty());
  EXPECT_THAT(read("ZSN25"), IsEmpty());
}

TEST(ImpossibleRows, KeepTheOpeningBalanceBesideThem) {
  const Cleared run({{"settlements", kJune2025}, {"opening", "2025-06-17,A,ZS,2025-07,,,3,,5000"}});
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre("2025-06-17,A,A,opening,,5000.00"));
  EXPECT_THAT(gaps_in(run.results()), ElementsAre(HasSubstr("has no price")));
}

TEST(AMissingFinalSettlement, IsSaidFirstInTheSummaryTheStatementAndThePage) {
  const Cleared run({{"settlements", kJune2025},
                     {"trades", "2025-06-18,A,buy,2,OZS,2025-07,C,1050,5\n2025-06-18,B,buy,1,ZC,2025-07,,,430"}},
                    {.reports = ReportSet::all});
  const Results& results = run.results();
  const std::string why = "OZS 2025-07 has not been expired, since ZSN2025 has no settlement for 2025-06-20";
  EXPECT_THAT(gaps_in(results), ElementsAre("A: " + why));
  EXPECT_THAT(run.rows("positions", "A,"), ElementsAre("A,OZS 2025-07 C 1050,2"));

  const auto says_first = [&](const std::string& text, std::string_view before) {
    return text.find("incomplete") < text.find(why) && text.find(why) < text.find(before) && text.contains(before);
  };
  const auto statement = [&](const char* name) {
    return Statements(results).of(results.state.house.accounts.find(name).value());
  };
  EXPECT_TRUE(says_first(summary_text(summarise(results)), "Cash"));
  EXPECT_TRUE(says_first(statement("A"), "Cash"));
  EXPECT_THAT(statement("B"), testing::Not(HasSubstr("incomplete")));
  EXPECT_TRUE(says_first(page::part_json(results, {}, "overview", "").value(), "cannot expire yet"));
}

TEST(AMissingPrice, OfAHeldFutureLeavesItsAccountIncomplete) {
  const Cleared run({{"settlements", kJune2025},
                     {"trades", "2025-06-18,A,buy,2,ZS,2025-11,,,1050\n2025-06-18,B,buy,2,MZW,2025-07,,,570"}});
  EXPECT_THAT(gaps_in(run.results()), ElementsAre("A: ZSX2025 has no settlement, so no variation has been paid on it",
                                                  "B: MZWN2025 has no settlement for 2025-06-20, its last day"));
}

TEST(PricesThatWerePassedOver, DoNotCarryABookIntoAnExpiryThatStopsIt) {
  const Tables book{{"settlements", "2025-06-17,ZWN2025,549\n2025-06-17,ZCN2025,430\n2025-06-23,ZSN2025,1058.75"},
                    {"trades", "2025-06-17,A,buy,1,wheat-corn,2025-07,C,120,2"}};
  const Cleared run(book);
  ASSERT_THAT(run.errors(), IsEmpty());
  EXPECT_THAT(gaps_in(run.results()), ElementsAre(HasSubstr("wheat-corn 2025-07 has not been expired")));
  EXPECT_THAT(Cleared(book, {.through = "2025-06-23"}).errors(),
              Contains(HasSubstr("ZWN2025 has no settlement for 2025-06-20")));
}

TEST(PricesThatWerePassedOver, OfAMicroGiveWayToTheFullContracts) {
  const Cleared run({{"settlements", "2025-06-17,MZCN2025,430.5\n2025-06-17,ZCN2025,430.25\n2025-06-18,MZCN2025,433.5"},
                     {"trades", "2025-06-17,A,buy,1,MZC,2025-07,,,430"}});
  EXPECT_THAT(run.rows("cash", ",A,"), ElementsAre(HasSubstr("MZCN2025,1.25"), HasSubstr("MZCN2025,16.25")));
  EXPECT_THAT(run.warnings(), ElementsAre(HasSubstr("settlements.csv:2: ZCN2025 has two settlements")));
}

TEST(TheRuleFilesOfTheFirstRelease, AsAUsersOwnResizeNoNewFuture) {
  const Rulebook rules(
      std::vector<RuleFile>{{"futures.toml", contents(source_dir() / "src/ledger/format-1-rules/futures.toml")}});
  const auto terms = [&](const char* code) { return rules.future(Code(code))->terms.on(day("2025-06-02")); };
  EXPECT_EQ(terms("ZM").point_value(), dollars("100"));
  EXPECT_EQ(terms("MZS").point_value(), dollars("5"));
  EXPECT_THAT(terms("MZS").months, ElementsAre(1, 3, 5, 7, 8, 9, 11));
  EXPECT_EQ(terms("ZS").all_months_limit, Quantity(27'300));
}

TEST(AMapping, KeepsAProductCountedOrIgnored) {
  auto files =
      with_headers({{"settlements", kJune2025},
                    {"option_settlements", "2025-06-20,OZC,2025-12,C,440,20,0.5"},
                    {"trades", "2025-06-18,A,buy,10,PY,2025-12,C,440,20\n2025-06-18,A,buy,1,S,2025-11,,,1050"}});
  files.push_back({"mapping.toml", R"(products = { OZC = "count", ZS = "ignore" })"});
  const Results results = run_files(files, Rulebook(), ReportSet::all);
  EXPECT_THAT(report_rows(results, "cash"), IsEmpty());
  EXPECT_THAT(report_rows(results, "positions"), IsEmpty());
  EXPECT_THAT(report_rows(results, "limits"),
              ElementsAre(HasSubstr("A,ZC,single,2025-12,5,"), HasSubstr("A,ZC,all,,5,")));
  EXPECT_THAT(gaps_in(results), IsEmpty());
}

TEST(TheRuleFilesOfTheFirstRelease, OnlyCountAStandardOptionAndPassOverSoybeans) {
  std::map<std::string, std::string> by_name;
  for (const auto& file : fs::directory_iterator(source_dir() / "src/ledger/format-1-rules")) {
    if (file.path().extension() == ".toml") by_name[file.path().filename()] = contents(file);
  }
  std::vector<RuleFile> released;
  released.reserve(by_name.size());
  for (const auto& [name, text] : by_name) released.push_back({name, text});
  const Results results =
      run_files(with_headers({{"settlements", kJune2025}, {"trades", R"(2025-06-18,A,buy,10,OZC,2025-12,C,440,20
                                                                2025-06-18,A,buy,1,ZS,2025-11,,,1050
                                                                2025-06-18,A,buy,1,HRS,2025-09,,,640)"}}),
                Rulebook(released, {}));
  EXPECT_THAT(report_rows(results, "positions"), ElementsAre("A,MWEU2025,1", "MARKET,MWEU2025,-1"));
  EXPECT_THAT(report_rows(results, "cash"), IsEmpty());
  EXPECT_EQ(results.state.declarations.uncleared.begin()->first, instrument("OZC 2025-12 C 440"));
}

}  // namespace
}  // namespace sheaf::test
