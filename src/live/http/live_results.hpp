// The reports' view of a live venue.
#pragma once

#include <atomic>
#include <memory>

#include "live/venue/venue.hpp"

namespace sheaf {
struct Results;
}

namespace sheaf::http {

/// Follows the durable events with a state of its own, so the engine never waits for a report. It reads nothing until
/// it is first asked, so a large ledger starts as quickly as ever. For one thread, but for `abandon`.
class LiveResults {
 public:
  explicit LiveResults(venue::Venue& venue);
  LiveResults(const LiveResults&) = delete;
  LiveResults& operator=(const LiveResults&) = delete;
  ~LiveResults();

  /// With at least the events up to `sequence`. They last until the next call. Throws Failure.
  const Results& through(std::int64_t sequence);
  /// Of the last event in them.
  std::int64_t sequence() const;

  /// Cuts short a long first reading, when the server stops.
  void abandon() { abandoned_ = true; }

 private:
  struct Follower;
  void catch_up(Follower& follower) const;

  venue::Venue& venue_;
  std::unique_ptr<Follower> follower_;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace sheaf::http
