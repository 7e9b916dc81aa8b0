#include "ledgers.hpp"
#include "test_disk.hpp"

namespace sheaf::test {
namespace {

constexpr int kGroups = 4;

/// Group n deposits 10^n cents twice, so a balance says how often each took effect.
Money balance_after(std::int64_t groups) { return Money(std::array{0, 2, 22, 222, 2222}.at(groups)); }

void send_group(Ledger& ledger, int group) {
  const std::int64_t cents = std::array{1, 10, 100, 1000}.at(group);
  ledger.apply(AdvanceClock{Time(kFirstDay)}, {}, fmt::format("clock {}", group));
  for (const char* which : {"a", "b"}) ledger.apply(deposit(cents), {}, fmt::format("{} {}", which, group));
  ledger.put("test", "groups", std::to_string(group + 1));
  group == 2 ? ledger.snapshot() : ledger.commit();
}

/// How many groups a ledger holds, each of which must be whole.
std::int64_t whole_groups_in(const Ledger& ledger) {
  const std::int64_t groups = parse_integer(ledger.get("test", "groups").value_or("0")).value();
  EXPECT_EQ(ledger.last_entry(), 3 * groups);
  EXPECT_EQ(mill_balance(ledger.state()), balance_after(groups));
  EXPECT_FALSE(ledger.find_request(fmt::format("a {}", groups)));
  return groups;
}

/// Makes a ledger, writes, closes, opens and writes again, until the first failure.
void work_until_failure(const fs::path& file, int& acknowledged, const std::function<void(Ledger&, int)>& on_failure) {
  for (const int through : {2, kGroups}) {
    std::optional<Ledger> ledger;
    try {
      ledger.emplace(file);
      for (; acknowledged < through; ++acknowledged) send_group(*ledger, acknowledged);
    } catch (const LedgerError& error) {
      EXPECT_EQ(error.kind(), LedgerError::Kind::storage) << error.what();
      if (ledger) on_failure(*ledger, acknowledged);
      return;
    }
  }
}

TEST(FailingDisk, EachWriteAndSyncFailingInTurnLosesAndDoublesNothing) {
  for (const bool for_good : {false, true}) {
    std::int64_t turn = 1;
    for (;; ++turn) {
      SCOPED_TRACE(fmt::format("operation {} fails{}", turn, for_good ? ", and all after it" : ""));
      const Scratch scratch;
      TestDisk disk;
      disk.fail_from = turn;
      disk.fail_through = for_good ? TestDisk::kNever : turn;
      int acknowledged = 0;
      work_until_failure(scratch / "ledger", acknowledged, [&](Ledger& ledger, int kept) {
        EXPECT_EQ(whole_groups_in(ledger), kept) << "memory is as the disk is";
        if (for_good) return;
        send_group(ledger, acknowledged++);
      });
      if (disk.failures == 0) break;
      disk.fail_from = TestDisk::kNever;

      // After a restart, or a power cut, the client sends everything again.
      disk.cut_power_into(scratch / "cut");
      for (const fs::path& file : {scratch / "ledger", scratch / "cut/ledger"}) {
        Ledger ledger(file);
        EXPECT_GE(whole_groups_in(ledger), acknowledged) << file;
        for (int group = 0; group < kGroups; ++group) send_group(ledger, group);
        EXPECT_EQ(whole_groups_in(ledger), kGroups);
        ASSERT_THAT(faults_in(file), IsEmpty());
      }
      ASSERT_FALSE(HasFailure());
    }
    EXPECT_GT(turn, 50) << "the test disk is in use";
  }
}

TEST(FailingDisk, ACommitOutlastsAPowerCut) {
  const Scratch scratch;
  const TestDisk disk;
  Ledger ledger(scratch / "ledger");
  for (int group = 0; group < kGroups; ++group) {
    send_group(ledger, group);
    disk.cut_power_into(scratch / fmt::format("cut{}", group));
    EXPECT_EQ(whole_groups_in(Ledger(scratch / fmt::format("cut{}/ledger", group))), group + 1);
    fs::remove_all(scratch / fmt::format("cut{}", group));
  }
}

TEST(FailingDisk, AFullDiskRefusesNewWorkKeepsTheOldAndRecovers) {
  const Scratch scratch;
  TestDisk disk;
  Ledger ledger(scratch / "ledger");
  send_group(ledger, 0);
  disk.room = 5000;
  for (int attempt = 0; attempt < 3; ++attempt) {
    EXPECT_THAT(failure_of([&] { send_group(ledger, 1); }), HasSubstr("the disk is full"));
    EXPECT_EQ(whole_groups_in(ledger), 1);
    EXPECT_FALSE(ledger.has_uncommitted());
  }
  EXPECT_THAT(faults_in(scratch / "ledger"), IsEmpty());
  EXPECT_THAT(failure_of([&] { back_up_ledger(scratch / "ledger", scratch / "copies"); }),
              HasSubstr("copies: the disk is full"));
  EXPECT_THAT(files_in(scratch.path()), testing::Each(testing::Key(testing::StartsWith("ledger"))));

  disk.room = TestDisk::kNever;
  send_group(ledger, 1);
  EXPECT_EQ(whole_groups_in(ledger), 2);
  EXPECT_THAT(faults_in(scratch / "ledger"), IsEmpty());
}

TEST(FailingDisk, ADiskThatCannotBeReadNeverShowsWhatWasNotKept) {
  const Scratch scratch;
  TestDisk disk;
  Ledger ledger(scratch / "ledger");
  send_group(ledger, 0);
  ledger.apply(deposit(5), {});
  disk.fail_from = disk.operations + 1;
  disk.reads_fail = true;
  EXPECT_THROW(ledger.commit(), LedgerError);
  EXPECT_THROW(ledger.state(), LedgerError);

  disk.fail_from = TestDisk::kNever;
  disk.reads_fail = false;
  EXPECT_EQ(whole_groups_in(ledger), 1);
}

}  // namespace
}  // namespace sheaf::test
