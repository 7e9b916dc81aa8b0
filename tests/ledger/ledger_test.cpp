#include <atomic>
#include <thread>

#include "ledgers.hpp"

namespace sheaf::test {
namespace {

class LedgerTest : public testing::Test {
 protected:
  LedgerTest() {
    restart();
    ledger->apply(AdvanceClock{Time(kFirstDay)}, {});
    ledger->commit();
  }
  void restart(const LedgerOptions& options = {}) { ledger.emplace(file, options); }

  std::vector<std::string> keys(std::string_view from = {}, std::string_view to = {}) const {
    std::vector<std::string> found;
    for (const SideRecord& record : ledger->range("s", from, to)) found.push_back(record.key + "=" + record.value);
    return found;
  }

  Scratch scratch;
  fs::path file = scratch / "a ledger?#%.db";
  std::optional<Ledger> ledger;
};

TEST_F(LedgerTest, KeepsWhatWasCommittedAndNothingElse) {
  ledger->apply(deposit(5), {});
  ledger->commit();
  ledger->apply(deposit(70), {});
  EXPECT_EQ(mill_balance(ledger->state()), Money(75));
  restart();
  EXPECT_EQ(mill_balance(ledger->state()), Money(5));
  ledger.reset();
  EXPECT_THAT(files_in(scratch.path()), ElementsAre(testing::Key("a ledger?#%.db")));
}

TEST_F(LedgerTest, ARepeatGetsTheFirstAnswer) {
  ledger->apply(deposit(5), {"http"}, "k");
  ledger->apply(CancelOrder{"MILL", "none"}, {}, "refused");
  for (int round = 0; round < 3; ++round) {
    const Answer answer = ledger->apply(deposit(5), {"fix"}, "k");
    EXPECT_TRUE(answer.repeated && !answer.differs && answer.entry.result());
    EXPECT_EQ(answer.entry.first_event, 2);
    EXPECT_EQ(std::get<CashMoved>(answer.entry.events.at(1)).amount, Money(5));
    EXPECT_TRUE(ledger->apply(deposit(6), {}, "k").differs);
    EXPECT_FALSE(ledger->apply(CancelOrder{"MILL", "none"}, {}, "refused").entry.result());
    EXPECT_EQ(mill_balance(ledger->state()), Money(5));
    EXPECT_EQ(ledger->last_entry(), 3);
    round == 0 ? ledger->commit() : restart();
  }
}

TEST_F(LedgerTest, ASecondWriterIsToldSoByAnyName) {
  fs::create_symlink(file, scratch / "link");
  fs::create_directory(scratch / "elsewhere");
  fs::create_hard_link(file, scratch / "elsewhere/hard");
  EXPECT_THAT(failure_of([&] { verify_ledger(scratch / "elsewhere/hard"); }), HasSubstr("under another of its names"));
  for (const fs::path& name : {file, scratch / "link", scratch / "elsewhere/hard"})
    EXPECT_THAT(failure_of([&] { const Ledger second(name); }), HasSubstr("is in use by another writer"));
  ledger->apply(deposit(5), {});
  ledger->commit();
  const LedgerReader lingering(file);
  restart();
  EXPECT_EQ(mill_balance(ledger->state()), Money(5));
}

TEST_F(LedgerTest, KeepsItsSeedAndRules) {
  const std::vector<RuleFile> rules{{"mine.toml", "# nothing\n"}};
  file = scratch / "other";
  restart({.seed = 7, .rules = rules});
  restart();
  EXPECT_EQ(ledger->terms().seed, 7U);
  EXPECT_EQ(ledger->state().rules.overrides(), rules);
  EXPECT_THAT(failure_of([&] { restart({.seed = 8}); }), HasSubstr("was made with seed 7"));
  EXPECT_THAT(failure_of([&] { restart({.rules = std::vector<RuleFile>()}); }), HasSubstr("other rules"));
}

TEST_F(LedgerTest, LeavesAloneWhatItCannotRead) {
  ledger.reset();
  run_sql(file, "PRAGMA user_version = 3");
  run_sql(scratch / "foreign", "CREATE TABLE t (x)");
  scratch.write("text", std::string(600, 'x'));
  const auto before = files_in(scratch.path());
  for (const auto& [name, message] :
       std::map<fs::path, std::string>{{file, "format 3, and this Sheaf reads up to format 2"},
                                       {scratch / "foreign", "is not a Sheaf ledger"},
                                       {scratch / "text", "is not a Sheaf ledger"},
                                       {scratch.path(), "is not a file"}}) {
    EXPECT_THAT(failure_of([&] { const Ledger opened(name); }), HasSubstr(message));
    EXPECT_THAT(failure_of([&] { verify_ledger(name); }), HasSubstr(message));
  }
  EXPECT_THAT(failure_of([&] { verify_ledger(scratch / "absent"); }), HasSubstr("no such ledger"));
  EXPECT_TRUE(files_in(scratch.path()) == before);
}

TEST_F(LedgerTest, AnOverflowIsRefusedWhole) {
  const Trade huge{.date = kFirstDay,
                   .account = "MILL",
                   .instrument = instrument("wheat-corn 2024-07 C 0"),
                   .quantity = kMaxQuantity,
                   .price = Quote::of(kMaxPrice)};
  ledger->apply(deposit(1), {}, "in the same group");
  std::int64_t taken = 0;
  while (ledger->apply(huge, {}).entry.result()) ++taken;
  EXPECT_EQ(taken, 184);  // 2^63 cents over 5e16 for each
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(ledger->state().house.positions.find(huge.instrument)->open_interest(), kMaxQuantity * 184);
    EXPECT_TRUE(ledger->apply(deposit(1), {}, "in the same group").repeated);
    ledger->commit();
    restart();
  }
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(LedgerTest, SideRecordsReadTheSameBeforeAndAfterACommit) {
  const std::string zero("b\0", 2);
  for (const std::string& key : {std::string("a"), std::string("b"), zero, std::string("c"), std::string("\xff")})
    ledger->put("s", key, "1");
  ledger->put("t", "a", "other");
  ledger->commit();
  ledger->put("s", "b", "2");
  ledger->put("s", "", "");
  ledger->erase("s", "c");
  ledger->erase("s", "never");
  for (int round = 0; round < 2; ++round) {
    EXPECT_THAT(keys(), ElementsAre("=", "a=1", "b=2", zero + "=1", "\xff=1"));
    EXPECT_THAT(keys("a", zero), ElementsAre("a=1", "b=2"));
    EXPECT_EQ(ledger->get("s", "b"), "2");
    EXPECT_EQ(ledger->get("s", "c"), std::nullopt);
    ledger->commit();
    restart();
  }
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(LedgerTest, EventsResumeFromAnySequenceNumber) {
  for (int i = 0; i < 5; ++i) {
    ledger->apply(deposit(1), {});
    ledger->apply(AdvanceClock{Time(kFirstDay)}, {});  // has no event
  }
  ledger->commit();
  ledger->apply(deposit(1), {});
  const LedgerReader reader(file);
  ASSERT_EQ(reader.last_event(), 7);
  for (std::int64_t after = 0; after < 7; ++after) {
    const auto events = reader.events_after(after);
    ASSERT_EQ(std::ssize(events), 7 - after);
    EXPECT_EQ(events.front().sequence, after + 1);
    EXPECT_EQ(std::holds_alternative<AccountOpened>(events.front().event), after == 1);
  }
  EXPECT_THAT(reader.events_after(7), IsEmpty());
  EXPECT_EQ(reader.events_after(3, 2).size(), 2U);
}

TEST_F(LedgerTest, CanBeReadVerifiedAndCopiedWhileItIsWritten) {
  restart({.snapshot_every = 20});
  const std::jthread writer([&](const std::stop_token& stop) {
    for (int group = 0; !stop.stop_requested(); ++group) {
      for (int i = 0; i < 10; ++i) ledger->apply(deposit(1), {}, fmt::format("{}.{}", group, i));
      ledger->put("s", "groups", std::to_string(group + 1));
      ledger->commit();
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  });
  const LedgerReader reader(file);
  std::int64_t seen = 0;
  for (int round = 0; round < 5; ++round) {
    for (const std::int64_t before = seen; seen < before + 12; std::this_thread::yield()) {
      for (const SequencedEvent& event : reader.events_after(seen)) ASSERT_EQ(event.sequence, ++seen);
    }
    EXPECT_THAT(faults_in(file), IsEmpty());
    const fs::path copy = scratch / fmt::format("copy{}", round);
    EXPECT_GE(back_up_ledger(file, copy).events, seen);
    const Ledger restored(copy);
    EXPECT_EQ(mill_balance(restored.state()), Money(10) * parse_integer(*restored.get("s", "groups")).value());
  }
  EXPECT_THAT(failure_of([&] { back_up_ledger(file, scratch / "copy0"); }), HasSubstr("exists already"));
}

}  // namespace
}  // namespace sheaf::test
