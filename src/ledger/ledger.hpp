// The exchange behind its journal: one SQLite file, with one writer. docs/contributors/ledger-format.md gives the
// format.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>

#include "engine/exchange.hpp"
#include "ledger/entry.hpp"

namespace sheaf {

class EntryGroup;

struct LedgerOptions {
  /// A new ledger keeps these. An old one has its own, and refuses others.
  std::optional<std::uint64_t> seed;
  std::optional<std::vector<RuleFile>> rules;
  /// The fewest events between snapshots, and so about the most that opening replays.
  std::int64_t snapshot_every = 200'000;
};

/// Throws LedgerError if the options give a seed or rule files that are not those of the ledger.
void check_same_terms(const LedgerOptions& options, const LedgerTerms& terms, const std::string& file);

struct Answer {
  Entry entry;            ///< for a repeat, the first one's
  bool repeated = false;  ///< the key had been used, so nothing was done
  bool differs = false;   ///< and it had been used for another command
};

/// Changes take effect in memory at once, and are durable when `commit` returns: acknowledge nothing before that.
/// What is not committed is lost with the object. For one thread at a time. Every failure throws LedgerError.
class Ledger {
 public:
  /// Makes the file if there is none.
  explicit Ledger(const std::filesystem::path& file, const LedgerOptions& options = {});
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger();

  const LedgerTerms& terms() const;
  /// These two keep their addresses. What they hold moves with any `apply` or failed `commit`.
  const Exchange& exchange() const;
  const State& state() const { return exchange().state(); }

  /// Counting what is not yet committed.
  std::int64_t last_entry() const;
  std::int64_t last_event() const;
  bool has_uncommitted() const;

  /// A refusal is recorded too, as is one for an amount too large to hold. A key is the ledger's for good, so start it
  /// with whose it is. The answer lasts until the next call. If this throws, the command has had no effect.
  const Answer& apply(const Command& command, const Origin& origin, std::string_view request_key = {});
  /// The same for a row of a book.
  const Answer& apply_row(const Command& command, const Origin& origin);
  /// The entry that used this key.
  std::optional<Entry> find_request(std::string_view request_key) const;

  // Side records are committed with the commands around them. Use a few fixed names as spaces. Keys sort as bytes.
  // A space for values of more than a kilobyte or so has a name that begins `bulk-`, and a table that suits them.
  void put(std::string_view space, std::string_view key, std::string_view value);
  void erase(std::string_view space, std::string_view key);
  std::optional<std::string> get(std::string_view space, std::string_view key) const;
  /// From `from` up to but without `to`; an empty `to` is the end of the space.
  std::vector<SideRecord> range(std::string_view space, std::string_view from = {}, std::string_view to = {}) const;

  /// All since the last commit, or none of it: after a failure the state, the numbers, the keys and the side records
  /// are the disk's again, and later work may succeed. A group of side records alone is a cheap way to try the disk.
  void commit();
  /// Commits with a snapshot and with every request key filed, so that the next start reads no entry.
  void snapshot();
  /// Commits `history`, from an empty state, as a new edition. No command may be waiting; side records go with it.
  void restate(EntryGroup history, Restating restating);

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

}  // namespace sheaf
