// The ledger's tables, and reading them with their hashes checked. Inside the journal only.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>

#include "engine/state/state.hpp"
#include "ledger/database.hpp"
#include "ledger/digest.hpp"

namespace sheaf {

class EntryGroup;

/// Stands for a set of rows, whatever order they came and went in.
struct Tally {
  std::int64_t rows = 0;
  Digest mixed{};  ///< their hashes, by exclusive or

  /// `change` is 1 for a row that comes and -1 for one that goes.
  void count(std::string_view hash, int change);

  bool operator==(const Tally&) const = default;
  SHEAF_FIELDS(rows, mixed)
};

/// Where a restatement stands in the journal. Its last entry holds the Restating, and one event.
struct RestatedSpan {
  std::int64_t first_entry = 0;
  std::int64_t last_entry = 0;
  std::int64_t first_event = 0;
  std::int64_t last_event = 0;
  bool keeps_account_numbers = false;

  bool operator==(const RestatedSpan&) const = default;
  SHEAF_FIELDS(first_entry, last_entry, first_event, last_event, keeps_account_numbers)
};

/// Written with every commit. It says what the other tables hold, so that not even their last rows can go unseen.
struct Head {
  std::int64_t entries = 0;
  std::int64_t events = 0;
  Digest chain{};                            ///< the last entry's hash, or else the terms'
  std::map<std::int64_t, Digest> snapshots;  ///< by the last entry that each holds
  std::map<std::string, Tally> spaces;
  std::vector<RestatedSpan> restatements;
  /// The table `requests` may lack the keys of later entries. Unset where it lacks none.
  std::optional<std::int64_t> keys_filed_through;

  /// The entry before the first of the present edition.
  std::int64_t edition_start() const { return restatements.empty() ? 0 : restatements.back().first_entry - 1; }

  SHEAF_FIELDS(entries, events, chain, snapshots, spaces, restatements, keys_filed_through)
};

/// One record that is not as it was written.
class Damage : public LedgerError {
 public:
  Damage(const std::string& file, std::string in_table, std::string at_record, const std::string& what)
      : LedgerError(Kind::damaged, file, what, "run sheaf verify, and restore a backup"),
        table(std::move(in_table)),
        record(std::move(at_record)) {}

  std::string table;
  std::string record;
};

struct TableDefinition {
  std::string_view name;
  const char* sql;
};
std::span<const TableDefinition> ledger_tables();
/// Made with its first record, so a ledger need not have it.
const TableDefinition& bulk_table();

/// The statements for the table that holds a space.
struct SideTable {
  const char* records_from;
  const char* hash_of;
  const char* put;
  const char* erase;
};

Digest entry_hash(std::string_view previous, std::int64_t entry, std::int64_t last_event, std::string_view body);
Digest side_hash(std::string_view space, std::string_view key, std::string_view value);
/// Of this release's snapshots.
std::string_view snapshot_layout();

class Store {
 public:
  /// Refuses a file that is not a ledger, or is of a newer format. A writer makes a missing one, with `new_terms`.
  Store(const std::filesystem::path& file, Database::Access access, const LedgerTerms& new_terms = {});

  const Database& database() const { return database_; }
  const LedgerTerms& first_terms() const { return terms_; }
  LedgerTerms present_terms(const Head& head) const;
  Restating restating(const Head& head, const RestatedSpan& span) const;

  /// Within a write. Every record of format 1 is also one of format 2, so only the number changes.
  void take_present_format() const;

  Head head() const;
  void write_head(const Head& head) const;
  /// Within a write. The head moves on past them.
  void append(const EntryGroup& group, Head& head) const;
  /// Throws if the journal goes on past the head.
  void check_end(const Head& head) const;

  /// From entry `after` + 1 to the head's last, while `visit` returns true.
  void read_entries(const Head& head, std::int64_t after, const std::function<bool(Entry&)>& visit) const;
  Entry entry(const Head& head, std::int64_t number) const;
  /// The number of the entry with this hash, given in hex; 0 for the hash of the terms.
  std::optional<std::int64_t> entry_of_chain(std::string_view chain) const;
  /// The number of the entry that holds an event.
  std::int64_t entry_of_event(const Head& head, std::int64_t sequence) const;
  /// The number that the table `requests` gives for a key.
  std::optional<std::int64_t> filed_entry_of(std::string_view request_key) const;
  /// `evolve`, for an entry that was read.
  void replay(State& state, const Entry& entry) const;

  /// Nothing if another release wrote it.
  std::optional<std::string> snapshot(const Head& head, std::int64_t entry) const;
  std::vector<SideRecord> side_records(std::string_view space, std::string_view from, std::string_view to,
                                       std::size_t most = SIZE_MAX) const;
  std::optional<std::string> side_record(std::string_view space, std::string_view key) const;
  /// Within a write.
  const SideTable& table_to_write(std::string_view space) const;
  bool has_bulk_table() const;

  Damage entry_damage(std::int64_t entry, std::string_view what) const;
  Damage snapshot_damage(std::int64_t entry, std::string_view what) const;
  Damage side_damage(std::string_view space, std::string_view key, std::string_view what) const;

 private:
  bool is_blank() const;
  void create(const LedgerTerms& terms) const;
  std::string only_row(const char* sql, const std::string& table) const;
  [[noreturn]] void fail_as_newer(std::string_view holder, std::string_view unknown) const;

  Database database_;
  LedgerTerms terms_;
  Digest terms_hash_{};
};

/// A key as a message shows it: in quotes, or in hex if it is not plain text.
std::string shown_key(std::string_view key);

}  // namespace sheaf
