// The durable events, in sequence. A reader keeps only its own place: the latest events are held once, in a bounded
// queue, and one that falls behind it reads the ledger. So a slow reader costs no memory, and holds nobody up.
#pragma once

#include <atomic>
#include <deque>
#include <filesystem>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "ledger/entry.hpp"

namespace sheaf {
class LedgerReader;
}

namespace sheaf::venue {

/// In sequence, without gaps within a page, and everyone's: filter them with `may_see`.
using EventPage = std::vector<std::shared_ptr<const SequencedEvent>>;

class Feed {
 public:
  static constexpr std::size_t kEventsHeld = 32'768;

  Feed(const std::filesystem::path& ledger, std::int64_t last_event);
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;
  ~Feed();

  /// Of the last event published; events count from 1.
  std::int64_t sequence() const { return sequence_; }

  /// At most `most`, from `after` + 1 or past a restatement; empty at the end. It may read the disk, and then may throw
  /// LedgerError.
  EventPage events_after(std::int64_t after, std::size_t most = 1000) const;
  /// The same, but nothing where that would have to read the disk.
  std::optional<EventPage> held_after(std::int64_t after, std::size_t most = 1000) const;

  /// `wake` is called on the engine's thread whenever there is more, or a token has been revoked, for as long as the
  /// handle is kept. It must be quick, and neither subscribe nor drop a handle.
  [[nodiscard]] std::shared_ptr<void> subscribe(std::function<void()> wake);

  // For the engine.
  void publish(EventPage events);
  /// Events that are in the ledger, but were never in hand.
  void skip_to(std::int64_t sequence);

 private:
  using Stored = std::shared_ptr<const std::vector<SequencedEvent>>;
  static constexpr std::size_t kReadsKept = 4;

  void wake_all();

  mutable std::mutex held_mutex_;
  std::deque<std::shared_ptr<const SequencedEvent>> held_;
  std::atomic<std::int64_t> sequence_;

  mutable std::mutex reader_mutex_;
  std::unique_ptr<LedgerReader> reader_;
  /// An entry is read whole, and an expiry's may fill a thousand pages.
  mutable std::deque<Stored> last_read_;

  std::mutex subscribers_mutex_;
  std::list<std::function<void()>> subscribers_;
};

}  // namespace sheaf::venue
