#include "ledger/store.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "ledger/codec.hpp"

namespace sheaf {

std::vector<EmbeddedFile> format_1_rule_files();

namespace {

constexpr std::int64_t kApplicationId = 0x53484546;  // SHEF

constexpr std::array<TableDefinition, 6> kLedgerTables{{
    {"terms", "CREATE TABLE terms (id INTEGER PRIMARY KEY, body BLOB NOT NULL, hash BLOB NOT NULL) STRICT"},
    {"head", "CREATE TABLE head (id INTEGER PRIMARY KEY, body BLOB NOT NULL, hash BLOB NOT NULL) STRICT"},
    {"journal",
     "CREATE TABLE journal (entry INTEGER PRIMARY KEY, last_event INTEGER NOT NULL, body BLOB NOT NULL, "
     "hash BLOB NOT NULL) STRICT"},
    {"requests", "CREATE TABLE requests (key BLOB PRIMARY KEY, entry INTEGER NOT NULL) STRICT, WITHOUT ROWID"},
    {"side",
     "CREATE TABLE side (space BLOB, key BLOB, value BLOB NOT NULL, hash BLOB NOT NULL, PRIMARY KEY (space, key)) "
     "STRICT, WITHOUT ROWID"},
    {"snapshots",
     "CREATE TABLE snapshots (entry INTEGER PRIMARY KEY, layout BLOB NOT NULL, state BLOB NOT NULL) STRICT"},
}};

// To compare a key in `side`, SQLite reads the whole of its row. Here the keys are apart, so long values cost nothing.
constexpr TableDefinition kBulkTable{"bulk",
                                     "CREATE TABLE bulk (space BLOB, key BLOB, value BLOB NOT NULL, hash BLOB NOT "
                                     "NULL, PRIMARY KEY (space, key)) STRICT"};

constexpr SideTable kShortRecords{"SELECT key, value, hash FROM side WHERE space = ? AND key >= ? ORDER BY key",
                                  "SELECT hash FROM side WHERE space = ? AND key = ?",
                                  "INSERT OR REPLACE INTO side VALUES (?, ?, ?, ?)",
                                  "DELETE FROM side WHERE space = ? AND key = ?"};
constexpr SideTable kLongRecords{"SELECT key, value, hash FROM bulk WHERE space = ? AND key >= ? ORDER BY key",
                                 "SELECT hash FROM bulk WHERE space = ? AND key = ?",
                                 "INSERT OR REPLACE INTO bulk VALUES (?, ?, ?, ?)",
                                 "DELETE FROM bulk WHERE space = ? AND key = ?"};

bool is_bulk(std::string_view space) { return space.starts_with("bulk-"); }

/// Eight bytes each, lowest first.
class NumberPair {
 public:
  NumberPair(std::uint64_t first, std::uint64_t second) {
    for (std::size_t i = 0; i < 8; ++i) {
      bytes_[i] = static_cast<char>(first >> (8 * i));
      bytes_[8 + i] = static_cast<char>(second >> (8 * i));
    }
  }
  std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }

 private:
  std::array<char, 16> bytes_{};
};

}  // namespace

Rulebook rules_of(const LedgerTerms& terms) { return {terms.built_in, terms.rules}; }

std::span<const TableDefinition> ledger_tables() { return kLedgerTables; }

const TableDefinition& bulk_table() { return kBulkTable; }

void Tally::count(std::string_view hash, int change) {
  rows += change;
  for (std::size_t i = 0; i < std::min(mixed.size(), hash.size()); ++i) mixed[i] ^= static_cast<std::uint8_t>(hash[i]);
}

Digest entry_hash(std::string_view previous, std::int64_t entry, std::int64_t last_event, std::string_view body) {
  return digest_of({previous, NumberPair(entry, last_event).bytes(), body});
}

Digest side_hash(std::string_view space, std::string_view key, std::string_view value) {
  return digest_of({NumberPair(space.size(), key.size()).bytes(), space, key, value});
}

std::string_view snapshot_layout() {
  static const Digest digest = digest_of({state_layout()});
  return bytes_of(digest);
}

std::string shown_key(std::string_view key) {
  const bool plain = std::ranges::all_of(key, [](unsigned char c) { return c >= ' ' && c <= '~'; });
  return plain ? fmt::format("'{}'", key) : fmt::format("x'{}'", in_hex(key));
}

Store::Store(const std::filesystem::path& file, Database::Access access, const LedgerTerms& new_terms)
    : database_(file, access) {
  const bool blank = is_blank();
  if (access == Database::Access::write) {
    database_.become_the_writer();
    if (is_blank()) create(new_terms);
  } else if (blank) {
    throw LedgerError(LedgerError::Kind::unusable, database_.name(), "is empty",
                      "make a ledger with sheaf run --ledger");
  }
  const std::string body = only_row("SELECT id, body, hash FROM terms", "terms");
  terms_hash_ = digest_of({body});
  try {
    terms_ = wire::decoded<LedgerTerms>(body);
  } catch (const wire::Unknown& unknown) {
    fail_as_newer("its terms", unknown.what());
  }
  if (!terms_.built_in.empty()) return;
  for (const EmbeddedFile& rules : format_1_rule_files())
    terms_.built_in.push_back({std::string(rules.name), std::string(rules.text)});
}

bool Store::is_blank() const {
  const OneMoment moment(database_);
  const std::int64_t application = database_.integer("PRAGMA application_id");
  const std::int64_t format = database_.integer("PRAGMA user_version");
  if (application == 0 && database_.integer("SELECT count(*) FROM sqlite_schema") == 0) return true;
  if (application != kApplicationId || format < 1)
    throw LedgerError(LedgerError::Kind::unusable, database_.name(), "is not a Sheaf ledger", "check the name");
  if (format > kLedgerFormat) {
    throw LedgerError(
        LedgerError::Kind::too_new, database_.name(),
        fmt::format("is a ledger of format {}, and this Sheaf reads up to format {}", format, kLedgerFormat),
        "use a newer Sheaf");
  }
  return false;
}

void Store::create(const LedgerTerms& terms) const {
  static_assert(kApplicationId == 1397245254);
  database_.run("BEGIN IMMEDIATE");
  database_.run("PRAGMA application_id = 1397245254");
  take_present_format();
  for (const TableDefinition& table : kLedgerTables) database_.run(table.sql);
  const std::string body = wire::encoded(terms);
  const Digest hash = digest_of({body});
  database_.run("INSERT INTO terms VALUES (1, ?, ?)", body, bytes_of(hash));
  write_head({.chain = hash});
  database_.run("COMMIT");
}

void Store::take_present_format() const {
  static_assert(kLedgerFormat == 2);
  if (database_.integer("PRAGMA user_version") != kLedgerFormat) database_.run("PRAGMA user_version = 2");
}

std::string Store::only_row(const char* sql, const std::string& table) const {
  const auto damage = [&](std::string_view what) {
    return Damage(database_.name(), table, "1", fmt::format("the {} record {}", table, what));
  };
  Query row = database_.query(sql);
  if (!row.next()) throw damage("is missing");
  std::string body(row.bytes(1));
  if (row.integer(0) != 1 || row.bytes(2) != bytes_of(digest_of({body}))) throw damage("has been changed");
  if (row.next()) throw damage("has another beside it");
  return body;
}

Head Store::head() const {
  try {
    return wire::decoded<Head>(only_row("SELECT id, body, hash FROM head", "head"));
  } catch (const wire::Unknown& unknown) {
    fail_as_newer("its head", unknown.what());
  }
}

void Store::write_head(const Head& head) const {
  const std::string body = wire::encoded(head);
  database_.run("INSERT OR REPLACE INTO head VALUES (1, ?, ?)", body, bytes_of(digest_of({body})));
}

void Store::check_end(const Head& head) const {
  Query stray = database_.query("SELECT entry FROM journal WHERE entry > ?1 OR entry < 1 LIMIT 1", head.entries);
  if (stray.next())
    throw entry_damage(stray.integer(0), fmt::format("is not one of the {} that the head counts", head.entries));
}

void Store::read_entries(const Head& head, std::int64_t after, const std::function<bool(Entry&)>& visit) const {
  Query row = database_.query("SELECT entry, last_event, body, hash FROM journal WHERE entry >= ? ORDER BY entry",
                              std::max<std::int64_t>(after, 1));
  const auto step_to = [&](std::int64_t number) {
    if (!row.next() || row.integer(0) != number) throw entry_damage(number, "is missing");
  };
  std::string previous(bytes_of(terms_hash_));
  std::int64_t last_event = 0;
  if (after > 0) {
    step_to(after);
    previous = row.bytes(3);
    last_event = row.integer(1);
  }

  Entry entry;
  for (std::int64_t number = after + 1; number <= head.entries; ++number) {
    step_to(number);
    const std::string_view body = row.bytes(2);
    if (row.bytes(3) != bytes_of(entry_hash(previous, number, row.integer(1), body)))
      throw entry_damage(number, "has been changed");
    entry.number = number;
    entry.first_event = last_event + 1;
    try {
      decode_entry(body, entry);
    } catch (const wire::Unknown& unknown) {
      fail_as_newer(fmt::format("entry {}", number), unknown.what());
    } catch (const wire::Malformed&) {
      throw entry_damage(number, "cannot be decoded");
    }
    previous = row.bytes(3);
    last_event = row.integer(1);
    if (entry.last_event() != last_event) throw entry_damage(number, "miscounts its events");
    if (!visit(entry)) return;
  }
  if (previous != bytes_of(head.chain) || last_event != head.events)
    throw entry_damage(head.entries, "is not the one with which the head says that the chain ends");
}

Entry Store::entry(const Head& head, std::int64_t number) const {
  Entry found;
  read_entries(head, number - 1, [&](Entry& entry) {
    found = std::move(entry);
    return false;
  });
  return found;
}

Restating Store::restating(const Head& head, const RestatedSpan& span) const {
  std::optional<Restating> found = entry(head, span.last_entry).restating;
  if (!found || found->first_entry != span.first_entry)
    throw entry_damage(span.last_entry, "is not the restatement that the head lists");
  return *std::move(found);
}

LedgerTerms Store::present_terms(const Head& head) const {
  return head.restatements.empty() ? terms_ : restating(head, head.restatements.back()).terms;
}

std::optional<std::int64_t> Store::entry_of_chain(std::string_view chain) const {
  Query row = database_.query(
      "SELECT entry FROM journal WHERE hex(hash) = upper(?1) UNION ALL SELECT 0 FROM terms WHERE hex(hash) = upper(?1)",
      chain);
  return row.next() ? std::optional(row.integer(0)) : std::nullopt;
}

std::int64_t Store::entry_of_event(const Head& head, std::int64_t sequence) const {
  std::int64_t low = 1;
  for (std::int64_t high = head.entries; low < high;) {
    const std::int64_t middle = low + (high - low) / 2;
    Query row = database_.query("SELECT last_event FROM journal WHERE entry = ?", middle);
    if (!row.next()) throw entry_damage(middle, "is missing");
    if (row.integer(0) < sequence) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::optional<std::int64_t> Store::filed_entry_of(std::string_view request_key) const {
  Query row = database_.query("SELECT entry FROM requests WHERE key = ?", request_key);
  return row.next() ? std::optional(row.integer(0)) : std::nullopt;
}

void Store::replay(State& state, const Entry& entry) const {
  try {
    for (const Event& event : entry.events) evolve(state, event);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw entry_damage(entry.number, fmt::format("does not follow from those before it ({})", error.what()));
  }
}

std::optional<std::string> Store::snapshot(const Head& head, std::int64_t entry) const {
  Query row = database_.query("SELECT layout, state FROM snapshots WHERE entry = ?", entry);
  if (!row.next()) throw snapshot_damage(entry, "is missing");
  if (digest_of({row.bytes(0), row.bytes(1)}) != head.snapshots.at(entry))
    throw snapshot_damage(entry, "has been changed");
  return row.bytes(0) == snapshot_layout() ? std::optional(std::string(row.bytes(1))) : std::nullopt;
}

std::vector<SideRecord> Store::side_records(std::string_view space, std::string_view from, std::string_view to,
                                            std::size_t most) const {
  std::vector<SideRecord> records;
  if (is_bulk(space) && !has_bulk_table()) return records;
  Query row = database_.query((is_bulk(space) ? kLongRecords : kShortRecords).records_from, space, from);
  while (records.size() < most && row.next() && (to.empty() || row.bytes(0) < to)) {
    if (row.bytes(2) != bytes_of(side_hash(space, row.bytes(0), row.bytes(1))))
      throw side_damage(space, row.bytes(0), "has been changed");
    records.push_back({std::string(row.bytes(0)), std::string(row.bytes(1))});
  }
  return records;
}

std::optional<std::string> Store::side_record(std::string_view space, std::string_view key) const {
  std::vector<SideRecord> found = side_records(space, key, std::string(key) + '\0', 1);
  return found.empty() ? std::nullopt : std::optional(std::move(found.front().value));
}

bool Store::has_bulk_table() const {
  return database_.integer("SELECT count(*) FROM sqlite_schema WHERE name = 'bulk'") != 0;
}

const SideTable& Store::table_to_write(std::string_view space) const {
  if (!is_bulk(space)) return kShortRecords;
  if (!has_bulk_table()) database_.run(kBulkTable.sql);
  return kLongRecords;
}

Damage Store::entry_damage(std::int64_t entry, std::string_view what) const {
  return {database_.name(), "journal", std::to_string(entry), fmt::format("journal entry {} {}", entry, what)};
}

Damage Store::snapshot_damage(std::int64_t entry, std::string_view what) const {
  return {database_.name(), "snapshots", std::to_string(entry),
          fmt::format("the snapshot at entry {} {}", entry, what)};
}

Damage Store::side_damage(std::string_view space, std::string_view key, std::string_view what) const {
  const std::string record = fmt::format("{} {}", shown_key(space), shown_key(key));
  return {database_.name(), is_bulk(space) ? "bulk" : "side", record, fmt::format("side record {} {}", record, what)};
}

void Store::fail_as_newer(std::string_view holder, std::string_view unknown) const {
  throw LedgerError(
      LedgerError::Kind::too_new, database_.name(),
      fmt::format("was written by a newer Sheaf: in {} is {} that this one does not know", holder, unknown),
      "use a newer Sheaf");
}

}  // namespace sheaf
