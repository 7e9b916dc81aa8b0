// Reads a ledger, also while it is being written.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "ledger/entry.hpp"

namespace sheaf {

class Store;

/// The entries that give a ledger's state at one moment: those from its latest restatement then.
struct Edition {
  std::int64_t after = 0;  ///< the entry before its first
  std::int64_t last_entry = 0;
  std::string chain;  ///< the hash of that entry, in hex
  LedgerTerms terms;
  std::vector<Restatement> restatements;  ///< all that had been made, oldest first
  bool is_present = true;                 ///< no entry has followed it
};

/// Sees only what is committed, and never holds the writer up. Give each thread its own. All that it reads is checked
/// against the chain. Every failure throws LedgerError.
class LedgerReader {
 public:
  explicit LedgerReader(const std::filesystem::path& file);
  LedgerReader(const LedgerReader&) = delete;
  LedgerReader& operator=(const LedgerReader&) = delete;
  ~LedgerReader();

  /// As the user gave it.
  const std::string& name() const;
  /// The present one, or the one whose last entry has a hash that `sheaf verify` once printed.
  Edition edition(std::string_view chain = {}) const;
  std::int64_t last_event() const;

  /// In order from `sequence` + 1, and empty at the end. It stops with the entry that takes it to `enough` events.
  /// Nobody is told of a fill twice: a reader from 0 starts with the present edition, and one who comes to a
  /// restatement from the edition before is given only its last event, Restated. Either jump is at the start of an
  /// answer.
  std::vector<SequencedEvent> events_after(std::int64_t sequence, std::size_t enough = 1000) const;
  /// Every entry after number `after`, as the ledger stood when this began. `visit` may take the entry's parts,
  /// and must not ask this reader for more entries or events.
  void each_entry(std::int64_t after, const std::function<void(Entry&)>& visit) const;
  void each_entry(const Edition& edition, const std::function<void(Entry&)>& visit) const;
  Entry entry(std::int64_t number) const;
  std::optional<std::string> get(std::string_view space, std::string_view key) const;
  /// The record of this key, or else of the next key after it.
  std::optional<SideRecord> first_from(std::string_view space, std::string_view key) const;

  /// All that `read` asks of this reader is answered as of one moment.
  void at_one_moment(const std::function<void()>& read) const;

 private:
  std::unique_ptr<Store> store_;
};

}  // namespace sheaf
