#include "ledger/request_keys.hpp"

#include "ledgers.hpp"
#include "test_disk.hpp"

namespace sheaf::test {
namespace {

constexpr std::int64_t kBatch = RequestKeys::kEntriesInBatch;

/// A hundred clients take turns, and each request deposits a cent.
std::string key_of_request(std::int64_t number) { return fmt::format("client {}:{:060}", number % 100, number); }

void send_requests(Ledger& ledger, std::int64_t first, std::int64_t end) {
  if (!ledger.state().clock) ledger.apply(AdvanceClock{Time(kFirstDay)}, {});
  for (std::int64_t number = first; number < end; ++number) {
    ledger.apply(deposit(1), {}, key_of_request(number));
    if (number % 500 == 499) ledger.commit();
  }
  ledger.commit();
}

std::int64_t filed_keys_in(const fs::path& file) {
  return Database(file, Database::Access::read).integer("SELECT count(*) FROM requests");
}

TEST(RequestKeys, NoneIsForgottenByAKillBeforeDuringOrAfterItsFiling) {
  const Scratch scratch;
  const fs::path file = scratch / "ledger";
  std::vector<std::int64_t> filed;
  for (const std::int64_t sent : {std::int64_t{1000}, kBatch + 2000, kBatch + 15'000}) {
    {
      Ledger ledger(file);
      send_requests(ledger, 0, sent);
      EXPECT_EQ(mill_balance(ledger.state()), Money(sent));
    }
    filed.push_back(filed_keys_in(file));
    EXPECT_THAT(faults_in(file), IsEmpty());
  }
  EXPECT_THAT(filed, ElementsAre(0, AllOf(testing::Gt(0), testing::Lt(kBatch)), testing::Ge(kBatch)));

  Ledger ledger(file);
  send_requests(ledger, 0, kBatch + 15'001);
  EXPECT_EQ(mill_balance(ledger.state()), Money(kBatch + 15'001));
  ledger.snapshot();
  EXPECT_EQ(filed_keys_in(file), kBatch + 15'001);
}

TEST(RequestKeys, ThoseOfAFilingThatFailsStillWait) {
  const Scratch scratch;
  TestDisk disk;
  Ledger ledger(scratch / "ledger");
  send_requests(ledger, 0, 10);
  disk.room = 0;
  EXPECT_THROW(ledger.snapshot(), LedgerError);
  disk.room = TestDisk::kNever;
  send_requests(ledger, 0, 11);
  ledger.snapshot();
  EXPECT_EQ(mill_balance(ledger.state()), Money(11));
  EXPECT_EQ(filed_keys_in(scratch / "ledger"), 11);
}

TEST(RequestKeys, AFewDoNotMakeAStartReadAllThatFollowsThem) {
  const Scratch scratch;
  Ledger ledger(scratch / "ledger");
  send_requests(ledger, 0, 3);
  for (std::int64_t row = 0; row < kBatch; ++row) ledger.apply_row(deposit(1), {});
  ledger.commit();
  EXPECT_EQ(Store(scratch / "ledger", Database::Access::read).head().keys_filed_through, std::nullopt);
}

// Filed at once, each group would rewrite a page for each of the hundred clients.
TEST(RequestKeys, AGroupWritesFewerPagesThanItHasClients) {
  const Scratch scratch;
  const auto writes_for = [&](const fs::path& file, std::int64_t first, std::int64_t end) {
    const TestDisk disk;
    Ledger ledger(file);
    send_requests(ledger, first, end);
    return disk.operations;
  };
  writes_for(scratch / "ledger", 0, 25'000);
  // A page is written to the log as two pieces, and later to the file.
  EXPECT_LT(writes_for(scratch / "ledger", 25'000, 50'000) / 50, 2 * 100);
}

}  // namespace
}  // namespace sheaf::test
