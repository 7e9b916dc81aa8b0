// A restatement, and the move from format 1, are whole or are not at all.
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <thread>

#include "base/random.hpp"
#include "books.hpp"
#include "ledger/database.hpp"
#include "ledger/test_disk.hpp"

namespace sheaf::test {
namespace {

RunOptions clearing_only() { return {.reports = ReportSet::clearing}; }

class Interrupted : public testing::Test {
 protected:
  Interrupted() {
    for (int i = 0; i < 150; ++i)
      wrong["trades.csv"] += fmt::format("2025-06-18,A{},buy,{},ZC,2025-07,,,434\n", i % 9, 1 + i % 7);
    right = edited(wrong, "trades.csv", "buy,2,", "buy,3,");
    old_reports = reports_of(add(scratch / "start", wrong, clearing_only()));
    new_reports = reports_of(fresh_run(right, clearing_only()));
    old_chain = verify_ledger(scratch / "start").chain;
  }

  void start_again(const fs::path& from) const {
    fs::remove_all(file.parent_path());
    fs::create_directories(file.parent_path());
    fs::copy_file(from, file);
  }
  void restate_once() const {
    LedgerRun(file, {}, {.restates = true}).restate(unread(right), clearing_only(), "a test", kRestatedAt);
  }

  /// Returns whether it is the restated ledger.
  bool expect_old_or_new(const fs::path& ledger) const {
    const Verdict verdict = verify_ledger(ledger, old_chain);
    EXPECT_TRUE(verdict.faults.empty()) << verdict.faults.front().reason;
    EXPECT_TRUE(reports_of(results_of_ledger(ledger, ReportSet::clearing)) ==
                (verdict.chain == old_chain ? old_reports : new_reports));
    return verdict.chain != old_chain;
  }

  Scratch scratch;
  fs::path file = scratch / "trial/ledger";
  Files wrong = small_book();
  Files right;
  Files old_reports;
  Files new_reports;
  std::string old_chain;
};

TEST_F(Interrupted, TwoHundredKillsLoseNothing) {
  using Clock = std::chrono::steady_clock;
  start_again(scratch / "start");
  const auto began = Clock::now();
  restate_once();
  const auto whole = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - began).count();
  const std::string new_chain = verify_ledger(file).chain;
  const std::int64_t old_events = verify_ledger(scratch / "start").events;

  Random random(1);
  const std::int64_t wanted = number_from_environment("SHEAF_KILLS", 200);
  std::int64_t kills = 0;
  std::int64_t kept = 0;
  for (std::int64_t round = 0; kills < wanted && round < 10 * wanted && !HasFailure(); ++round) {
    start_again(scratch / "start");
    const pid_t child = fork();
    ASSERT_GE(child, 0);
    if (child == 0) _exit(failure_of([&] { restate_once(); }) == "no failure" ? 0 : 1);
    // One in four comes at any moment, two as the commit reaches the log, and one as soon as it can be read.
    std::error_code absent;
    const auto is_writing = [&] { return fs::file_size(file.string() + "-wal", absent) > 0 && !absent; };
    const auto has_come = [&] {
      return is_writing() && (round % 4 != 3 || LedgerReader(file).last_event() > old_events);
    };
    for (siginfo_t ended{}; round % 4 != 0 && ended.si_pid == 0 && !has_come(); std::this_thread::yield())
      waitid(P_PID, static_cast<id_t>(child), &ended, WEXITED | WNOHANG | WNOWAIT);
    if (round % 4 != 3)
      std::this_thread::sleep_for(std::chrono::microseconds(random.below(round % 4 != 0 ? 1500 : whole)));
    kill(child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);
    ASSERT_TRUE(WIFSIGNALED(status) || status == 0);
    if (!WIFSIGNALED(status)) continue;
    ++kills;
    if (expect_old_or_new(file)) {
      ++kept;
    } else if (kills % 5 == 0) {
      restate_once();
    } else {
      continue;
    }
    EXPECT_EQ(verify_ledger(file).chain, new_chain);
  }
  EXPECT_EQ(kills, wanted);
  RecordProperty("kills_after_the_commit", static_cast<int>(kept));
}

TEST_F(Interrupted, EachWriteOfARestatementFailsInTurn) {
  std::int64_t turn = 1;
  for (; !HasFailure(); ++turn) {
    start_again(scratch / "start");
    TestDisk disk;
    disk.fail_from = turn;
    const bool acknowledged = failure_of([&] { restate_once(); }) == "no failure";
    if (disk.failures == 0) break;
    disk.fail_from = TestDisk::kNever;
    EXPECT_TRUE(expect_old_or_new(file) || !acknowledged) << turn;
  }
  EXPECT_GT(turn, 10) << "the test disk is in use";
}

TEST_F(Interrupted, AFullDiskLeavesTheOldEditionInMemoryAndOnTheDisk) {
  start_again(scratch / "start");
  TestDisk disk;
  LedgerRun run(file, {}, {.restates = true});
  disk.room = 40'000;
  EXPECT_THAT(failure_of([&] { run.restate(unread(right), {}, "a test", kRestatedAt); }),
              HasSubstr("the disk is full"));
  EXPECT_FALSE(expect_old_or_new(file));
  disk.room = TestDisk::kNever;
  run.restate(unread(right), {}, "a test", kRestatedAt);
  EXPECT_TRUE(expect_old_or_new(file));
}

TEST_F(Interrupted, Format1BecomesFormat2WithItsFirstCommitOrNotAtAll) {
  const fs::path released = source_dir() / "tests/ledger/format-1.ledger";
  const Verdict before = verify_ledger(released);
  std::int64_t turn = 1;
  for (; !HasFailure(); ++turn) {
    start_again(released);
    TestDisk disk;
    disk.fail_from = turn;
    failure_of([&] {
      Ledger ledger(file);
      ledger.apply(Deposit{day("2024-07-15"), "MILL", dollars("1")}, {});
      ledger.commit();
    });
    const bool unbroken = disk.failures == 0;
    disk.fail_from = TestDisk::kNever;
    const Verdict after = verify_ledger(file, before.chain);
    EXPECT_THAT(after.faults, IsEmpty()) << turn;
    EXPECT_EQ(Database(file, Database::Access::read).integer("PRAGMA user_version"),
              1 + after.entries - before.entries);
    if (unbroken) {
      EXPECT_EQ(after.entries, before.entries + 1);
      break;
    }
  }
  EXPECT_GT(turn, 10) << "the test disk is in use";
}

}  // namespace
}  // namespace sheaf::test
