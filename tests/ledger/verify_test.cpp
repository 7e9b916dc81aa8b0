#include "ledger/store.hpp"
#include "ledgers.hpp"

namespace sheaf::test {
namespace {

/// Nine entries, of which the last eight have keys, with snapshots at 3 and 6. The last three keys are not yet filed.
class VerifyTest : public testing::Test {
 protected:
  VerifyTest() {
    Ledger ledger(sound);
    ledger.apply(AdvanceClock{Time(kFirstDay)}, {});
    for (int entry = 2; entry <= 9; ++entry) {
      ledger.apply(deposit(100), {}, fmt::format("k{}", entry));
      if (entry == 3 || entry == 6) ledger.snapshot();
    }
    for (const char* key : {"a", "b"}) ledger.put("tokens", key, "x");
    ledger.commit();
  }

  const fs::path& after(const std::string& sql) const {
    fs::copy_file(sound, file, fs::copy_options::overwrite_existing);
    run_sql(file, sql);
    return file;
  }

  /// With true hashes, as a faulty or a later release would.
  void append(std::string_view body, std::int64_t events) const {
    const Store store(after(""), Database::Access::write);
    Head head = store.head();
    head.events += events;
    head.chain = entry_hash(bytes_of(head.chain), ++head.entries, head.events, body);
    store.database().run("INSERT INTO journal VALUES (?, ?, ?, ?)", head.entries, head.events, body,
                         bytes_of(head.chain));
    store.write_head(head);
  }
  void append(const Command& command, const Events& events) const {
    wire::Encoder body;
    encode_entry(body, {}, command, events);
    append(body.bytes(), std::ssize(events));
  }
  void replace_snapshot(std::string_view layout, const std::string& state) const {
    const Store store(after(""), Database::Access::write);
    Head head = store.head();
    head.snapshots[6] = digest_of({layout, state});
    store.database().run("UPDATE snapshots SET layout = ?, state = ? WHERE entry = 6", layout, state);
    store.write_head(head);
  }

  Scratch scratch;
  fs::path sound = scratch / "sound";
  fs::path file = scratch / "ledger";
};

TEST_F(VerifyTest, CountsWhatItChecked) {
  const Verdict verdict = verify_ledger(sound);
  EXPECT_THAT(verdict.faults, IsEmpty());
  EXPECT_THAT((std::array{verdict.entries, verdict.events, verdict.request_keys, verdict.side_records,
                          verdict.snapshots_compared}),
              ElementsAre(9, 10, 8, 2, 2));
}

TEST_F(VerifyTest, NamesTheFirstBadRecord) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"DELETE FROM journal WHERE entry IN (4, 7)", "journal entry 4 is missing"},
      {"DELETE FROM journal WHERE entry = 9; DELETE FROM requests WHERE entry = 9", "journal entry 9 is missing"},
      {"DELETE FROM journal", "journal entry 1 is missing"},
      {"UPDATE journal SET body = (SELECT body FROM journal WHERE entry = 4) WHERE entry > 4",
       "journal entry 5 has been changed"},
      {"INSERT INTO journal SELECT 10, last_event, body, hash FROM journal WHERE entry = 9",
       "journal entry 10 is not one of the 9"},
      {"DELETE FROM requests WHERE entry = 5", "request key 'k5' of entry 5 is missing"},
      {"UPDATE requests SET entry = 2 WHERE entry = 5", "request key 'k5' of entry 5 has been changed"},
      {"INSERT INTO requests VALUES (CAST('k8' AS BLOB), 2)", "request key 'k8' of entry 8 has been changed"},
      {"INSERT INTO requests VALUES (x'00', 3)", "request key x'00' belongs to no entry"},
      {"DELETE FROM snapshots WHERE entry = 3", "the snapshot at entry 3 is missing"},
      {"UPDATE snapshots SET state = x'00' WHERE entry = 6", "the snapshot at entry 6 has been changed"},
      {"INSERT INTO snapshots VALUES (7, x'', x'')", "the snapshot at entry 7 is not one that the head lists"},
      {"UPDATE side SET value = x'00' WHERE key = x'62'", "side record 'tokens' 'b' has been changed"},
      {"DELETE FROM side WHERE key = x'62'", "side space 'tokens' has 1 record, and should have 2"},
      {"DELETE FROM head", "the head record is missing"},
      {"UPDATE terms SET body = x'020100'", "the terms record has been changed"},
      {"DROP TABLE requests", "'requests' is a table that is missing"},
      {"CREATE TRIGGER t AFTER INSERT ON side BEGIN DELETE FROM requests; END",
       "'t' is a table or trigger that is no part"},
  };
  for (const auto& [sql, fault] : cases)
    EXPECT_THAT(faults_in(after(sql)), ElementsAre(testing::StartsWith(fault))) << sql;
}

TEST_F(VerifyTest, NoticesAnyRowLostAndAnyCellChangedInAnyTable) {
  const Database original(sound, Database::Access::read);
  int trials = 0;
  for (Query column =
           original.query("SELECT t.name, c.name, c.type, c.cid FROM sqlite_schema t, pragma_table_info(t.name) c");
       column.next();) {
    const std::string_view table = column.bytes(0);
    const std::string_view name = column.bytes(1);
    const std::string_view key = table == "side" || table == "requests" ? "key" : "rowid";
    const int rows = std::map<std::string_view, int>{{"terms", 1},    {"head", 1}, {"journal", 9},
                                                     {"requests", 5}, {"side", 2}, {"snapshots", 2}}
                         .at(table);
    for (int row = 0; row < rows; ++row) {
      const std::string where = fmt::format("WHERE {0} = (SELECT {0} FROM {1} LIMIT 1 OFFSET {2})", key, table, row);
      const std::string other =
          column.bytes(2) == "INTEGER" ? fmt::format("{} + 100", name) : fmt::format("CAST({} || 'x' AS BLOB)", name);
      std::vector<std::string> changes{fmt::format("UPDATE {} SET {} = {} {}", table, name, other, where)};
      if (column.integer(3) == 0) changes.push_back(fmt::format("DELETE FROM {} {}", table, where));
      for (const std::string& sql : changes) EXPECT_THAT(faults_in(after(sql)), testing::Not(IsEmpty())) << sql;
      trials += static_cast<int>(changes.size());
    }
  }
  EXPECT_EQ(trials, 86);
}

TEST_F(VerifyTest, NoticesAKeyUsedTwiceWhetherItIsFiledOrWaits) {
  for (const char* key : {"k2", "k8"}) {
    wire::Encoder body;
    encode_entry(body, {.request_key = key}, deposit(0), {});
    append(body.bytes(), 0);
    EXPECT_THAT(faults_in(file), ElementsAre(HasSubstr(fmt::format("request key '{}' of entry 10", key))));
  }
}

TEST_F(VerifyTest, NoticesAFileCutShort) {
  fs::resize_file(after(""), fs::file_size(sound) - 16384);
  EXPECT_THAT(faults_in(file), ElementsAre(HasSubstr("is damaged")));
  // SQLite reads what is lost of a last page as zeros, so only our own checks can tell.
  for (const int lost : {100, 4096}) {
    fs::resize_file(after(""), fs::file_size(sound) - lost);
    EXPECT_THAT(faults_in(file), testing::Not(IsEmpty())) << lost;
  }
}

TEST_F(VerifyTest, AnEarlierChainHashCatchesAnOlderCopy) {
  const std::string earlier = verify_ledger(sound).chain;
  append(deposit(0), {});
  EXPECT_THAT(faults_in(file, earlier), IsEmpty());
  EXPECT_THAT(faults_in(sound, verify_ledger(file).chain), ElementsAre(HasSubstr("an older copy")));
}

TEST_F(VerifyTest, ChecksTheBalancesBehindTrueHashes) {
  const Instrument series = instrument("wheat-corn 2024-07 C 0");
  append(deposit(0), {OptionExpired{kFirstDay, kMarket, series, Outcome::exercised, Quantity(3)}});
  EXPECT_THAT(faults_in(file),
              ElementsAre("journal entry 10 does not balance: longs and shorts of wheat-corn 2024-07 C 0 differ by 3"));
  append(deposit(0), {Traded{kFirstDay, kFees, series, Quantity(1), quote("1"), dollars("50")}});
  EXPECT_THAT(faults_in(file), ElementsAre(HasSubstr("premium paid and traded differ by $50.00")));
  append(deposit(0), {CashMoved{kFirstDay, AccountId{99}, kBank, CashKind::deposit, {}, Money(1)}});
  EXPECT_THAT(faults_in(file), ElementsAre(HasSubstr("entry 10 does not follow from those before it")));

  replace_snapshot(snapshot_layout(), encode_state(Ledger(sound).state()));
  EXPECT_THAT(faults_in(file),
              ElementsAre(HasSubstr("entry 6 gives HOUSE:BANK a balance of -8.00, and the events give -5.00")));
}

TEST_F(VerifyTest, OpeningBelievesTheEventsAndNotTheCommands) {
  append(deposit(1), {CashMoved{kFirstDay, AccountId{3}, kBank, CashKind::deposit, {}, Money(50)}});
  EXPECT_EQ(mill_balance(Ledger(file).state()), Money(850));
}

TEST_F(VerifyTest, OpeningStartsFromASnapshotThatFitsAndOtherwiseReplays) {
  EXPECT_EQ(mill_balance(Ledger(after("DELETE FROM journal WHERE entry < 6")).state()), Money(800));
  EXPECT_EQ(mill_balance(Ledger(after("UPDATE snapshots SET state = x'00'")).state()), Money(800));
  replace_snapshot("another release's", "unreadable");
  EXPECT_EQ(mill_balance(Ledger(file).state()), Money(800));
  EXPECT_THAT(faults_in(file), IsEmpty());
}

TEST_F(VerifyTest, ADamagedLedgerIsNeitherWrittenNorCopied) {
  after("DELETE FROM journal WHERE entry = 9");
  EXPECT_THAT(failure_of([&] { const Ledger ledger(file); }), HasSubstr("journal entry 9 is missing"));
  EXPECT_THAT(back_up_ledger(file, scratch / "copy").faults, testing::SizeIs(1));
  EXPECT_THAT(files_in(scratch.path()), testing::SizeIs(2));
}

TEST_F(VerifyTest, ALaterReleasesRecordIsRefusedAndIsNoDamage) {
  wire::Encoder body;
  body.write(Sender());
  body.text("margin-call");
  append(body.bytes(), 0);
  const auto says_so = HasSubstr("newer Sheaf: in entry 10 is a record named 'margin-call'");
  EXPECT_THAT(failure_of([&] { const Ledger ledger(file); }), says_so);
  EXPECT_THAT(failure_of([&] { verify_ledger(file); }), says_so);
}

}  // namespace
}  // namespace sheaf::test
