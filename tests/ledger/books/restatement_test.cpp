#include "books.hpp"
#include "ledger/store.hpp"
#include "output/text/restatement_text.hpp"

namespace sheaf::test {
namespace {

class RestateBook : public testing::Test {
 protected:
  Scratch scratch;
  fs::path file = scratch / "ledger";
  Files right = small_book();
  /// With wheat at 541, the calls end 5 cents out of the money.
  Files wrong = edited(right, "settlements.csv", "ZWN2025,551", "ZWN2025,541");
};

TEST_F(RestateBook, AWrongFinalSettlementIsMendedAndTheOldHistoryStays) {
  const Files before = reports_of(add(file, wrong));
  const Verdict old = verify_ledger(file);
  const Restatement done = restate(file, right).value();

  // Ten spreads from 110, which stands at 110 on the last day: the futures come, and the cash ends the same.
  EXPECT_THAT(done.cash, IsEmpty());
  EXPECT_EQ(restatement_text(done),
            "    settlements.csv:8 changed: price was 541 and is now 551, in settlement (date 2025-06-20, contract "
            "ZWN2025, price 551)\n"
            "  As of 2025-06-23:\n"
            "    FUND's position in ZCN2025 goes from 0 to 10\n    FUND's position in ZWN2025 goes from 0 to -10\n"
            "    MILL's position in ZCN2025 goes from 0 to -10\n    MILL's position in ZWN2025 goes from 2 to 12\n");
  EXPECT_EQ(done.chain, old.chain);
  EXPECT_THAT(faults_in(file, old.chain), IsEmpty());
  EXPECT_GT(verify_ledger(file).entries, old.entries);
  EXPECT_EQ(verify_ledger(file).restatements, 1);
  expect_same_reports(reports_of(results_of_ledger(file, ReportSet::all)), reports_of(fresh_run(right)));
  const Results then = results_of_ledger(file, ReportSet::all, {.as_known = old.chain});
  EXPECT_THAT(then.restatements, IsEmpty());
  expect_same_reports(reports_of(then), before);

  right["settlements.csv"] += "2025-06-24,ZWN2025,550\n2025-06-24,ZCN2025,438\n";
  expect_same_reports(reports_of(add(file, right)), reports_of(fresh_run(right)));
}

TEST_F(RestateBook, WithoutTheFlagTheSameDifferenceIsShownAndNothingIsWritten) {
  add(file, right);
  const std::string bytes = contents(file);
  const Files mended = edited(right, "trades.csv", "buy,2,", "buy,3,");
  // One more contract gains 8 cents on 5,000 bushels.
  EXPECT_THAT(
      failure_of([&] { add(file, mended); }),
      AllOf(HasSubstr("trades.csv:2: has changed since the ledger took it: quantity was 2 and is now 3; put it back, "
                      "or if it is right, give --restate REASON"),
            HasSubstr("MILL's cash goes from $8,800.00 to $9,200.00, a change of $400.00"),
            HasSubstr("MILL's position in ZWN2025 goes from 12 to 13")));
  const auto tried = LedgerRun(file, {}, {.restates = true, .dry_run = true}).restate(unread(mended), {}, "x", {});
  EXPECT_EQ(tried.value().cash.at(0).after, dollars("9200"));
  EXPECT_TRUE(contents(file) == bytes);
}

TEST_F(RestateBook, NewDaysAreTakenWithItAndAreNoPartOfTheChange) {
  add(file, right, {.through = day("2025-06-18")});
  const Files mended = edited(right, "trades.csv", "buy,2,", "buy,3,");
  const Restatement done = restate(file, mended).value();
  ASSERT_EQ(done.cash.size(), 1U);
  EXPECT_EQ(done.cash[0].after - done.cash[0].before, dollars("200")) << "4 cents, to 544";
  expect_same_reports(reports_of(results_of_ledger(file, ReportSet::all)), reports_of(fresh_run(mended)));
}

TEST_F(RestateBook, AStatementShowsOnlyItsOwnAccountsRows) {
  add(file, right);
  restate(file, edited(right, "deposits.csv", "10000", "12000"));
  const Results results = results_of_ledger(file, ReportSet::all);
  const auto statement = [&](const char* name) {
    return Statements(results).of(results.state.house.accounts.find(name).value());
  };
  EXPECT_THAT(statement("MILL"),
              AllOf(HasSubstr("Restated on 2025-07-01 at 09:30"), HasSubstr("a test"),
                    HasSubstr("amount was 10000.00 and is now 12000.00"), HasSubstr("a change of $2,000.00")));
  EXPECT_THAT(statement("FUND"), testing::Not(HasSubstr("Restated")));
}

TEST_F(RestateBook, ABookThatAgreesIsNotRestatedAndABadOneIsRefused) {
  add(file, right);
  const std::string bytes = contents(file);
  EXPECT_FALSE(restate(file, right));
  EXPECT_THAT(failure_of([&] { restate(file, edited(right, "trades.csv", "C,110", "C,112")); }), HasSubstr("10N01.E"));
  EXPECT_THAT(failure_of([&] { restate(file, edited(right, "trades.csv", "buy,2", "buy,two")); }),
              HasSubstr("trades.csv:2"));
  EXPECT_TRUE(contents(file) == bytes);
  EXPECT_THAT(failure_of([&] { restate(scratch / "absent", right); }), HasSubstr("no such ledger to restate"));
  EXPECT_THAT(failure_of([&] { results_of_ledger(file, ReportSet::all, {.as_known = std::string(64, '0')}); }),
              HasSubstr("has never ended with the hash"));
}

TEST_F(RestateBook, AMistypedYearStopsTheRunAndCanBeTakenBack) {
  add(file, right, {.through = day("2025-06-18")});
  const std::string bytes = contents(file);
  Files stray = right;
  stray["settlements.csv"] += "2026-06-24,ZWN2026,548\n";
  EXPECT_THAT(failure_of([&] { add(file, stray); }), HasSubstr("settlements.csv:12: is dated 2026-06-24"));
  EXPECT_TRUE(contents(file) == bytes);

  EXPECT_EQ(add(file, stray, {.through = day("2026-06-24"), .reports = ReportSet::clearing}).last_day(),
            day("2026-06-24"));
  EXPECT_THAT(restatement_text(restate(file, right).value()),
              HasSubstr("had reached 2026-06-24, and goes back to 2025-06-23"));
  expect_same_reports(reports_of(add(file, right)), reports_of(fresh_run(right)));
}

TEST_F(RestateBook, ARowWithNoDateThatComesTooLateIsOfferedIt) {
  add(file, right);
  for (const auto& [name, text] :
       Files{{"accounts.csv", "account,member\nMILL,PRAIRIE\n"},
             {"assignments.csv", "account,product,month,right,strike,quantity\nFUND,wheat-corn,2025-07,C,110,4\n"}}) {
    right[name] = text;
    EXPECT_THAT(failure_of([&] { add(file, right); }), AllOf(HasSubstr("new row in the past"), HasSubstr("--restate")));
    restate(file, right);
    expect_same_reports(reports_of(add(file, right)), reports_of(fresh_run(right)));
  }
}

TEST_F(RestateBook, ARowThatWasTakenLateReachesBack) {
  add(file, right, {.through = day("2025-06-18")});
  right["volatilities.csv"] = "product,month,normal_vol\nwheat-corn,2025-07,90\n";
  const Files fresh = reports_of(fresh_run(right));
  EXPECT_NE(reports_of(add(file, right)), fresh);
  EXPECT_THAT(restate(file, right).value().rows.at(0).detail, HasSubstr("learnt late of 1 row"));
  expect_same_reports(reports_of(add(file, right)), fresh);
  EXPECT_FALSE(restate(file, right));
}

TEST_F(RestateBook, TakesAnotherSeedOrOtherRules) {
  add(file, right);
  const std::vector<RuleFile> rules{{"mine.toml", "id = \"wheat-corn\"\n[[version]]\nexercise_deadline = \"16:00\"\n"}};
  ASSERT_TRUE(LedgerRun(file, {.seed = 5, .rules = rules}, {.restates = true}).restate(unread(right), {}, "why", {}));
  const Ledger ledger(file, {.seed = 5, .rules = rules});
  EXPECT_EQ(ledger.state().rules.overrides(), rules);
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(RestateBook, VerifyFindsAHeadThatHidesOne) {
  add(file, wrong);
  restate(file, right);
  {
    const Store store(file, Database::Access::write);
    Head head = store.head();
    head.restatements.clear();
    store.write_head(head);
  }
  EXPECT_THAT(faults_in(file), testing::Not(IsEmpty()));
}

TEST_F(RestateBook, AnEarlierDayIsReportedAsARunThroughItWouldBe) {
  add(file, right);
  for (const char* through : {"2025-06-17", "2025-06-20", "2025-06-21"}) {
    expect_same_reports(reports_of(results_of_ledger(file, ReportSet::all, {.through = day(through)})),
                        reports_of(fresh_run(right, {.through = day(through)})));
  }
  EXPECT_THAT(failure_of([&] { results_of_ledger(file, ReportSet::all, {.through = day("2025-06-24")}); }),
              HasSubstr("has reached only 2025-06-23"));
}

}  // namespace
}  // namespace sheaf::test
