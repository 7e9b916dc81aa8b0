// A user who may only read a ledger, while its owner writes.
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#include "ledgers.hpp"

namespace sheaf::test {
namespace {

constexpr uid_t kNobody = 65534;

void add_deposits(const fs::path& file, int count) {
  Ledger ledger(file);
  ledger.apply(AdvanceClock{Time(kFirstDay)}, {});
  for (int i = 0; i < count; ++i) ledger.apply(deposit(1), {}, fmt::format("{} of {}", i, count));
  ledger.snapshot();
}

TEST(ReadOnlyUser, SeesOneSoundMomentWhateverTheOwnerWritesMeanwhile) {
  const Scratch scratch;
  const fs::path file = scratch / "ledger";
  add_deposits(file, 3);
  fs::permissions(scratch.path(), fs::perms::all);
  fs::permissions(file, fs::perms::owner_read | fs::perms::group_read | fs::perms::others_read);

  std::array<int, 2> opened{};
  std::array<int, 2> written{};
  ASSERT_TRUE(pipe(opened.data()) == 0 && pipe(written.data()) == 0);
  char signal = 0;
  const pid_t child = fork();
  if (child == 0) {
    // Permissions do not bind the superuser.
    if (geteuid() == 0 && setuid(kNobody) != 0) _exit(3);
    std::int64_t deposits = 0;
    const std::string failure = failure_of([&] {
      const LedgerReader reader(file);
      if (write(opened[1], &signal, 1) != 1 || read(written[0], &signal, 1) != 1) _exit(4);
      reader.each_entry(
          0, [&](const Entry& entry) { deposits += std::holds_alternative<Deposit>(entry.command) ? 1 : 0; });
    });
    _exit(failure == "no failure" && deposits == 3 && verify_ledger(file).faults.empty() ? 0 : 1);
  }
  close(opened[1]);
  ASSERT_EQ(read(opened[0], &signal, 1), 1);
  EXPECT_THAT(files_in(scratch.path()), testing::SizeIs(1)) << "it leaves no file that would shut the owner out";
  fs::permissions(file, fs::perms::owner_write, fs::perm_options::add);
  add_deposits(file, 2000);
  EXPECT_EQ(write(written[1], &signal, 1), 1);
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  for (const int end : {opened[0], written[0], written[1]}) close(end);
}

}  // namespace
}  // namespace sheaf::test
