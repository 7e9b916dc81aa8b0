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

/// Sees only what is committed, and never holds the writer up. Give each thread its own. All that it reads is checked
/// against the chain. Every failure throws LedgerError.
class LedgerReader {
 public:
  explicit LedgerReader(const std::filesystem::path& file);
  LedgerReader(const LedgerReader&) = delete;
  LedgerReader& operator=(const LedgerReader&) = delete;
  ~LedgerReader();

  const LedgerTerms& terms() const;
  std::int64_t last_event() const;

  /// In order from `sequence` + 1, and empty at the end. It stops with the entry that takes it to `enough` events.
  std::vector<SequencedEvent> events_after(std::int64_t sequence, std::size_t enough = 1000) const;
  /// Every entry after number `after`, as the ledger stood when this began. `visit` may take the entry's parts,
  /// and must not ask this reader for more entries or events.
  void each_entry(std::int64_t after, const std::function<void(Entry&)>& visit) const;
  std::optional<std::string> get(std::string_view space, std::string_view key) const;

  /// All that `read` asks of this reader is answered as of one moment.
  void at_one_moment(const std::function<void()>& read) const;

 private:
  std::unique_ptr<Store> store_;
};

}  // namespace sheaf
