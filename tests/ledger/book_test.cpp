// sheaf run --ledger, held against the same run without one.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ranges>
#include <thread>

#include "apps/files/book_folder.hpp"
#include "apps/files/report_folder.hpp"
#include "base/random.hpp"
#include "ledger/books/ledger_run.hpp"
#include "ledgers.hpp"
#include "output/write_reports.hpp"
#include "simulator.hpp"

namespace sheaf::test {
namespace {

class LedgerBook : public testing::Test {
 protected:
  LedgerBook() { fs::copy(source_dir() / "tests/support/small_book", book); }

  /// Returns how many entries it added.
  std::int64_t run(const RunOptions& options = {}) const {
    LedgerRun run(file, {});
    const Results results = run.run(read_book(book, run.rules()), "book", options);
    if (!options.through) write_reports(results, scratch / "with");
    return run.entries_added();
  }
  std::string failure(const RunOptions& options = {}) const {
    const std::string before = contents(file);
    const std::string message = failure_of([&] { run(options); });
    EXPECT_TRUE(contents(file) == before);
    return message;
  }

  void expect_reports_of_plain_run(const Book& whole, const std::string& ending = "") const {
    Results plain = run_book(whole, Rulebook(), {});
    plain.facts.book = "book";
    write_reports(plain, scratch / "plain");
    write_reports(results_of_ledger(file, ReportSet::all), scratch / "alone");
    EXPECT_THAT(files_that_differ(scratch / "plain", scratch / "with"),
                testing::Each(testing::Not(testing::EndsWith(ending))));
    EXPECT_THAT(files_that_differ(scratch / "with", scratch / "alone"), IsEmpty());
    EXPECT_THAT(faults_in(file), IsEmpty());
  }
  void expect_reports_of_plain_run() const { expect_reports_of_plain_run(read_book(book, Rulebook())); }

  void append(const char* name, const std::string& rows) const { std::ofstream(book / name, std::ios::app) << rows; }
  void edit(const char* name, const std::string& from, const std::string& to) const {
    std::string text = contents(book / name);
    scratch.write(book / name, text.replace(text.find(from), from.size(), to));
  }
  void reverse_rows(const char* name) const {
    const std::string text = contents(book / name);
    std::vector<std::string_view> lines = split(text, "\n");
    std::reverse(lines.begin() + 1, lines.end());
    scratch.write(book / name, fmt::format("{}\n", fmt::join(lines, "\n")));
  }

  pid_t start_program(const fs::path& ledger, const fs::path& out) const {
    std::vector<std::string> words{
        std::getenv("SHEAF_PROGRAM"), "run", book, "--out", out, "--ledger", ledger, "--reports", "clearing"};
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
      posix_spawn_file_actions_addopen(&quiet, stream, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    const int error = posix_spawn(&child, argv[0], &quiet, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&quiet);
    if (error != 0) throw std::runtime_error("cannot start " + words[0]);
    return child;
  }
  static int status_of(pid_t child) {
    int status = 0;
    waitpid(child, &status, 0);
    return status;
  }

  Scratch scratch;
  fs::path book = scratch / "book";
  fs::path file = scratch / "ledgers/ledger";
};

TEST_F(LedgerBook, GrowsDayByDayAndAddsNothingWhenRunAgain) {
  for (const char* through : {"2025-05-12", "2025-05-13", "2025-05-24", "2025-06-18"})
    EXPECT_GT(run({.through = day(through)}), 0);
  // The morning of the expiry has neither its prices nor its instructions.
  const std::string prices = contents(book / "settlements.csv");
  const std::string instructions = contents(book / "instructions.csv");
  scratch.write(book / "settlements.csv", prices.substr(0, prices.find("2025-06-20")));
  scratch.write(book / "instructions.csv", instructions.substr(0, instructions.find("2025-06-20 17:45")));
  run({.through = day("2025-06-20"), .intraday = true});
  scratch.write(book / "settlements.csv", prices);
  scratch.write(book / "instructions.csv", instructions);
  run();
  expect_reports_of_plain_run();

  const std::string before = contents(file);
  EXPECT_EQ(run(), 0);
  EXPECT_TRUE(contents(file) == before);
}

TEST_F(LedgerBook, RowsThatMovedAreCitedWhereTheyNowStand) {
  append("trades.csv", "2025-06-03,FUND,buy,1,wheat-corn,2025-12,C,400,0.125,T90,\n");  // warned of
  append("deposits.csv", "2025-06-03,FUND,5.00\n2025-06-03,FUND,5.00\n");
  run();
  for (const char* name : {"trades.csv", "settlements.csv", "accounts.csv", "deposits.csv"}) reverse_rows(name);
  edit("instructions.csv", "\n", "\n\n\n");
  edit("trades.csv", ",4.625,T1,15.00", ",4.6250,T1,15");
  append("settlements.csv", "2025-05-12,KEN2025,503\n");
  EXPECT_EQ(run(), 0);
  // A statement keeps a day's trades in the order in which the ledger took them.
  expect_reports_of_plain_run(read_book(book, Rulebook()), ".csv");
  EXPECT_THAT(contents(scratch / "alone/refusals.csv"), HasSubstr("instructions.csv,5,"));
  EXPECT_THAT(contents(scratch / "alone/warnings.csv"), HasSubstr("trades.csv,2,"));
}

TEST_F(LedgerBook, NamesAPastRowThatIsChangedAddedOrRemoved) {
  append("instructions.csv",
         "2025-06-20 12:00,MILL,kc-wheat,2025-07,C,10,abandon,1,,\n2025-06-20 "
         "12:00,MILL,kc-wheat,2025-07,C,10,abandon,2,,\n");
  run();
  const std::vector<std::array<std::string, 4>> cases{
      {"trades.csv", "FUND,buy,6,", "FUND,buy,7,",
       "trades.csv:4: has changed since the ledger took it: quantity was 6 and is now 7;"},
      {"settlements.csv", "2025-05-12,KEN2025,503", "\n2025-05-12,KEN2025,503.25",
       "settlements.csv:3: has changed since the ledger took it: price was 503 and is now 503.25;"},
      {"accounts.csv", "FARM,PRAIRIE", "FARM,LAKESIDE",
       "accounts.csv:3: has changed since the ledger took it: member was PRAIRIE and is now LAKESIDE;"},
      {"instructions.csv", "15:10", "15:11",
       "instructions.csv:2: has changed since the ledger took it: time was 2025-06-20T15:10:00"},
      {"deposits.csv", "2025-05-12,MILL,25000.00\n", "",
       "deposits.csv:2: the ledger took a row from here that the book no longer has: deposit (date 2025-05-12, account "
       "MILL, amount 25000.00);"},
      {"deposits.csv", "2025-05-12,MILL", "2025-05-12,MILL,25000.00\n2025-05-12,MILL",
       "deposits.csv:3: is a new row in the past: the ledger has closed 2025-05-12;"},
      {"instructions.csv", "1,,\n2025-06-20 12:00,MILL,kc-wheat,2025-07,C,10,abandon,2",
       "2,,\n2025-06-20 12:00,MILL,kc-wheat,2025-07,C,10,abandon,1",
       "instructions.csv:5: came after instructions.csv:6 when the ledger took them"},
      {"trades.csv", "FUND,buy,6,", "FUND,buy,six,", "trades.csv:4: "},
  };
  for (const auto& [name, from, to, message] : cases) {
    const std::string original = contents(book / name);
    edit(name.c_str(), from, to);
    const std::string refusal = failure();
    EXPECT_THAT(refusal, testing::StartsWith(message));
    // Every other line is about the ledger: what a restatement would do.
    for (const std::string_view line : split(refusal, "\n") | std::views::drop(1))
      EXPECT_THAT(std::string(line), testing::StartsWith(file.string() + ": with --restate, "));
    scratch.write(book / name, original);
  }
  EXPECT_THAT(failure({.through = day("2025-06-02")}),
              HasSubstr("has reached 2025-06-24, and cannot go back to 2025-06-02"));
  EXPECT_THAT(failure({.intraday = true}), HasSubstr("has closed 2025-06-24"));
}

TEST_F(LedgerBook, ABadBookLeavesTheLedgerAsItWas) {
  append("trades.csv", "2025-06-24,FUND,buy,1,wheat-corn,2025-12,C,32,5,T90,\n");
  EXPECT_THAT(failure_of([&] { run(); }), HasSubstr("10N01.E"));
  EXPECT_FALSE(fs::exists(file.parent_path()));
  run({.through = day("2025-06-02")});
  EXPECT_THAT(failure(), HasSubstr("10N01.E"));
}

TEST_F(LedgerBook, SharesALedgerWithAServer) {
  run();
  {
    Ledger ledger(file);
    ledger.apply(AdvanceClock{moment("2025-06-26T10:00")}, {"http"});
    ledger.apply(Deposit{day("2025-06-26"), "MILL", dollars("77")}, {"http"}, "k");
    ledger.commit();
    EXPECT_EQ(mill_balance(results_of_ledger(file, ReportSet::clearing).state), mill_balance(ledger.state()));
    EXPECT_THAT(failure_of([&] { run(); }), HasSubstr("in use"));
  }
  EXPECT_EQ(run(), 0);
  EXPECT_THAT(contents(scratch / "with/cash.csv"), HasSubstr("2025-06-26,MILL,PRAIRIE,deposit,,77.00"));
}

TEST_F(LedgerBook, ASimulatedBookWithOrdersTakenInPiecesGivesTheSameReports) {
  const Book whole =
      simulated_book({.seed = static_cast<std::uint64_t>(number_from_environment("SHEAF_SEED", 1)), .rows_a_day = 12});
  const Schedule schedule(whole, Rulebook(), std::nullopt);
  for (Date through = schedule.first_day(); through < schedule.last_day();
       through = through + static_cast<int>(number_from_environment("SHEAF_STRIDE", 13)))
    LedgerRun(file, {}).run(whole, "book", {.through = through, .reports = ReportSet::clearing});
  write_reports(LedgerRun(file, {}).run(whole, "book", {}), scratch / "with");
  expect_reports_of_plain_run(whole);
}

// SHEAF_KILLS=200 for the full trial.
TEST_F(LedgerBook, ResumesAfterKillsAtRandomMoments) {
  for (int i = 0; i < 600; ++i)
    append("trades.csv",
           fmt::format("2025-06-{},FUND,buy,{},wheat-corn,2025-12,C,60,17,K{},\n", 10 + i % 4, 1 + i % 7, i));
  ASSERT_EQ(status_of(start_program(scratch / "unbroken", scratch / "plain")), 0);
  const Verdict whole = verify_ledger(scratch / "unbroken");
  const auto events_kept = [&]() -> std::int64_t {
    try {
      return LedgerReader(file).last_event();
    } catch (const LedgerError&) {
      return -1;
    }
  };

  Random random(1);
  const std::int64_t wanted = number_from_environment("SHEAF_KILLS", 6);
  std::int64_t kills = 0;
  for (std::int64_t round = 0; kills < wanted && round < 10 * wanted; ++round) {
    fs::remove_all(file.parent_path());
    for (std::int64_t kept = -1; kept < whole.events;) {
      const pid_t child = start_program(file, scratch / "with");
      // From the moment that the file appears, or that it passes some point.
      const std::int64_t point =
          kept < 0 && round % 2 == 0 ? -1 : std::min(whole.events, kept + random.between(1, whole.events / 3));
      std::int64_t seen = -1;
      for (siginfo_t ended{};
           ended.si_pid == 0 && (!fs::exists(file) || (point >= 0 && (seen = events_kept()) < point));) {
        std::this_thread::sleep_for(std::chrono::microseconds(300));
        waitid(P_PID, static_cast<id_t>(child), &ended, WEXITED | WNOHANG | WNOWAIT);
      }
      std::this_thread::sleep_for(std::chrono::microseconds(random.below(3000)));
      kill(child, SIGKILL);
      const int status = status_of(child);
      ASSERT_TRUE(WIFSIGNALED(status) || status == 0);
      kept = std::max<std::int64_t>(events_kept(), 0);
      ASSERT_GE(kept, seen) << "what could be read before the kill is kept";
      ASSERT_TRUE(kept == 0 || faults_in(file).empty());
      if (kept < whole.events) ++kills;
    }
    ASSERT_EQ(status_of(start_program(file, scratch / "with")), 0);
    ASSERT_EQ(verify_ledger(file).chain, whole.chain);
    for (const auto& [name, text] : files_in(scratch / "plain"))
      ASSERT_TRUE(contents(scratch / "with" / name) == text) << name;
  }
  EXPECT_GE(kills, wanted) << "kills that cut a run short";
}

}  // namespace
}  // namespace sheaf::test
