// A ledger under a release that reads files, or rules, otherwise than the one that wrote it.
#include "books.hpp"
#include "ledger/store.hpp"

namespace sheaf::test {
namespace {

class LaterRelease : public testing::Test {
 protected:
  /// The earlier release takes these files as this one takes `as_it_read`.
  void write_as_earlier(const Files& as_it_read, bool with_marks = true) const {
    UnreadBook book = unread(as_it_read);
    book.bytes = with_marks ? unread(files).bytes : nullptr;
    LedgerRun(file, {}, {.release = "0.9"}).run(book, {.through = day("2025-06-18")});
  }

  static std::vector<std::string> offers(const Results& results) {
    std::vector<std::string> found;
    for (const Problem& warning : results.warnings()) {
      if (warning.what.mend.contains("--restate")) found.push_back(warning.what.reason);
    }
    return found;
  }

  Scratch scratch;
  fs::path file = scratch / "ledger";
  Files files = small_book();
  Files misread = edited(files, "trades.csv", "buy,2,", "buy,5,");
};

TEST_F(LaterRelease, TakesNewDaysWarnsOnceAndRestatesOnRequest) {
  write_as_earlier(misread);
  files["trades.csv"] += "2025-06-20,MILL,buy,2,ZW,2025-07,,,540\n";
  const Results first = add(file, files, {.through = day("2025-06-20")});
  EXPECT_THAT(offers(first), ElementsAre(AllOf(HasSubstr("reads 1 row"), HasSubstr("quantity was 5 and is now 2"))));
  const Results second = add(file, files);
  EXPECT_THAT(offers(second), IsEmpty());
  EXPECT_EQ(position_of(second.state, "MILL", "ZWN2025"), Quantity(5 + 2 + 10));

  EXPECT_THAT(failure_of([&] { add(file, edited(files, "deposits.csv", "10000", "1")); }), HasSubstr("deposits.csv:2"));
  restate(file, files);
  expect_same_reports(reports_of(add(file, files)), reports_of(fresh_run(files)));
}

TEST_F(LaterRelease, ARowThatWasPassedOverIsSetAsideAndOneAddedSinceIsRefused) {
  write_as_earlier(edited(files, "trades.csv", "2025-06-16,MILL,buy,2,ZW,2025-07,,,540", ""));
  Files late = files;
  late["trades.csv"] += "2025-06-18,MILL,buy,1,ZC,2025-07,,,434\n";
  EXPECT_THAT(failure_of([&] { add(file, late); }), testing::StartsWith("trades.csv:5: is a new row in the past"));
  const Results results = add(file, files);
  EXPECT_THAT(offers(results), testing::SizeIs(1));
  EXPECT_EQ(position_of(results.state, "MILL", "ZWN2025"), Quantity(10));
}

TEST_F(LaterRelease, TheUsersOwnChangeIsRefusedWhateverTheRelease) {
  for (const bool with_marks : {true, false}) {
    fs::remove(file);
    write_as_earlier(files, with_marks);
    EXPECT_THAT(failure_of([&] { add(file, misread); }), HasSubstr("quantity was 2 and is now 5")) << with_marks;
  }
}

TEST_F(LaterRelease, WithNoTraceOfTheBytesABrokersFileIsTakenToBeReadAnew) {
  files["activity.csv"] = "Trade Date,Account,B/S,Qty,Symbol,Price\n2025-06-17,FARM,B,2,ZCN5,432\n";
  write_as_earlier(edited(files, "activity.csv", "B,2", "B,4"), false);
  const Results results = add(file, files);
  EXPECT_THAT(offers(results), testing::SizeIs(1));
  EXPECT_EQ(position_of(results.state, "FARM", "ZCN2025"), Quantity(4));
}

TEST_F(LaterRelease, ALedgerKeepsItsRulesAndProductsUntilItIsRestated) {
  // The earlier release's rules closed June 18.
  LedgerTerms terms{.built_in = sheaf::built_in_rules()};
  terms.built_in.push_back({"then.toml", "[holidays.\"A day of mourning\"]\nday = \"2025-06-18\"\n"});
  std::ignore = Store(file, Database::Access::write, terms);
  const RunOptions on_that_day{.through = day("2025-06-18")};
  EXPECT_THAT(offers(add(file, files, {.through = day("2025-06-17")})), IsEmpty());

  const Results kept = add(file, files, on_that_day);
  EXPECT_EQ(balance_of(kept.state, "MILL"), dollars("8200")) << "marked at 542, and not at 544";
  EXPECT_THAT(offers(kept), ElementsAre(HasSubstr("keeps the rules and products of an earlier release")));
  EXPECT_THAT(offers(add(file, files, on_that_day)), IsEmpty());

  EXPECT_EQ(restate(file, files, on_that_day).value().cash.at(0).after, dollars("8400"));
  EXPECT_EQ(LedgerReader(file).edition().terms.built_in, sheaf::built_in_rules());
  EXPECT_THAT(faults_in(file), IsEmpty());
}

}  // namespace
}  // namespace sheaf::test
