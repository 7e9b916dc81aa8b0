#include "ledger/request_keys.hpp"

#include <algorithm>
#include <utility>

namespace sheaf {

void RequestKeys::load(const Head& head) {
  batch_.clear();
  waiting_.clear();
  end_of_batch_ = head.keys_filed_through.value_or(head.entries);
  store_.read_entries(head, end_of_batch_, [&](const Entry& entry) {
    const std::string& key = entry.sender.request_key;
    if (!key.empty() && !store_.filed_entry_of(key)) add(key, entry.number);
    return true;
  });
}

std::optional<std::int64_t> RequestKeys::entry_of(std::string_view key) const {
  const auto found = waiting_.find(key);
  return found != waiting_.end() ? found->second : store_.filed_entry_of(key);
}

// Twice as fast as they come, so that a batch is done before the next is due, and no one commit waits for all of it.
void RequestKeys::file_some(Head& head, std::int64_t new_entries) { file(head, 2 * new_entries, kEntriesInBatch); }

void RequestKeys::file_all(Head& head) { file(head, INT64_MAX, 0); }

void RequestKeys::begin_batch(Head& head) {
  batch_.assign(waiting_.begin(), waiting_.end());
  std::ranges::sort(batch_, std::greater(), &KeyAndEntry::first);
  head.keys_filed_through = std::exchange(end_of_batch_, head.entries);
}

void RequestKeys::file(Head& head, std::int64_t most, std::int64_t least_batch) {
  for (; most > 0 && !waiting_.empty(); --most) {
    if (batch_.empty() && head.entries - end_of_batch_ < least_batch) break;
    if (batch_.empty()) begin_batch(head);
    const auto& [key, entry] = batch_.back();
    store_.database().run("INSERT INTO requests VALUES (?, ?)", key, entry);
    waiting_.erase(key);
    batch_.pop_back();
  }
  if (waiting_.empty()) {
    end_of_batch_ = head.entries;
    head.keys_filed_through.reset();
  } else if (batch_.empty()) {
    head.keys_filed_through = end_of_batch_;
  }
}

}  // namespace sheaf
