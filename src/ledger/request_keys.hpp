// Which entry used each request key. Inside the ledger only.
#pragma once

#include <tsl/robin_map.h>

#include <optional>
#include <vector>

#include "ledger/store.hpp"

namespace sheaf {

/// The journal holds every key, and the table `requests` is only its index. A group's keys lie far apart in that
/// index, so filing them at once would rewrite a page for each client. They wait in memory, and are filed in order.
class RequestKeys {
 public:
  /// Keys wait until this many entries have gathered.
  static constexpr std::int64_t kEntriesInBatch = 16'384;

  explicit RequestKeys(const Store& store) : store_(store) {}

  /// Forgets all, and takes the keys that the disk's journal has and its index lacks.
  void load(const Head& head);
  void add(std::string_view key, std::int64_t entry) { waiting_.emplace(key, entry); }
  std::optional<std::int64_t> entry_of(std::string_view key) const;

  /// Within a write, after the entries. If that write fails, `load` again.
  void file_some(Head& head, std::int64_t new_entries);
  void file_all(Head& head);

 private:
  using KeyAndEntry = std::pair<std::string, std::int64_t>;

  void begin_batch(Head& head);
  void file(Head& head, std::int64_t most, std::int64_t least_batch);

  const Store& store_;
  /// It keeps each key's hash, so that looking for a new key reads no old one.
  tsl::robin_map<std::string, std::int64_t, std::hash<std::string_view>, std::equal_to<>, std::allocator<KeyAndEntry>,
                 true>
      waiting_;
  std::vector<KeyAndEntry> batch_;  ///< of those, what is left of the batch in hand, with the next one last
  std::int64_t end_of_batch_ = 0;
};

}  // namespace sheaf
