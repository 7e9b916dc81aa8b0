// The reports' view of a live venue.
#pragma once

#include <atomic>
#include <memory>

#include "live/venue/venue.hpp"

namespace sheaf {
struct Results;
}

namespace sheaf::history {

class Archive;

/// Follows the durable events with a state of its own, so the engine never waits for a report. For one thread, which
/// is not the engine's, but for `abandon`.
class LiveResults {
 public:
  explicit LiveResults(venue::Venue& venue);
  LiveResults(const LiveResults&) = delete;
  LiveResults& operator=(const LiveResults&) = delete;
  ~LiveResults();

  /// Takes in the events so far, and saves their history as it goes. Called now and then, it leaves the next start
  /// little to read. False if it was abandoned.
  bool keep_up();

  /// As of the last `keep_up`, and until the next; null until the clock is set. They have no order books, their trades
  /// are each day's sums, and their only refusals are of instructions: the archive has the single rows.
  const Results* results();
  /// Likewise as of the last `keep_up`.
  const Archive& archive() const { return *archive_; }

  /// Cuts short a long first reading, when the server stops.
  void abandon() { abandoned_ = true; }

 private:
  struct Follower;

  venue::Venue& venue_;
  std::unique_ptr<Archive> archive_;
  std::unique_ptr<Follower> follower_;  ///< made when results are first asked for
  std::atomic<bool> abandoned_ = false;
};

}  // namespace sheaf::history
