// A live exchange: one engine thread over a ledger. Commands are committed in groups, and nothing is answered, read or
// published before it is durable. HTTP and FIX both stand on this. Any thread may call it.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "ledger/ledger.hpp"
#include "live/venue/access.hpp"
#include "live/venue/feed.hpp"
#include "live/venue/log.hpp"
#include "live/venue/metrics.hpp"
#include "live/venue/quotas.hpp"
#include "live/venue/tokens.hpp"

namespace sheaf::venue {

enum class Verdict : std::uint8_t {
  accepted,
  refused,  ///< by the rules; the refusal is recorded, and published as a Refused event
  // None of the rest leaves a trace in the ledger.
  forbidden,    ///< the caller may not send it
  conflict,     ///< its key was used for another command, or it would move the clock as the venue does not allow
  busy,         ///< too many are waiting
  unavailable,  ///< the disk is full or failing, or the venue is stopping
};
constexpr auto names_of(Verdict) {
  return std::array{"accepted", "refused", "forbidden", "conflict", "busy", "unavailable"};
}

struct Receipt {
  Verdict verdict = Verdict::accepted;
  Refusal refusal;        ///< unless accepted
  Entry entry;            ///< if accepted or refused. Others' events are among these: filter them with `may_see`
  bool repeated = false;  ///< the key had been used for this very command, and `entry` is that first one's
};

struct Submission {
  Caller caller;
  Command command;
  Origin origin;    ///< such as `http`; a Refused event carries it
  std::string key;  ///< empty for none. It lasts for good, so start it with the edge and with whose it is
};

/// The group that the engine is putting together. All that is done through it is committed at once, or lost at once.
class Group {
 public:
  virtual ~Group() = default;

  /// With the group's commands so far, and so not yet durable.
  virtual const State& state() const = 0;
  /// The group's events so far, which follow the feed's last.
  virtual const EventPage& uncommitted() const = 0;
  /// Checks access first.
  virtual Receipt send(const Submission& submission) = 0;
  /// In the venue's own name, as when a lost connection cancels its orders. The entry lasts until the next command.
  virtual const Entry& apply(const Command& command, const Origin& origin) = 0;

  // The ledger's side records.
  virtual void put(std::string_view space, std::string_view key, std::string_view value) = 0;
  virtual void erase(std::string_view space, std::string_view key) = 0;
  virtual std::optional<std::string> get(std::string_view space, std::string_view key) const = 0;
  virtual std::vector<SideRecord> range(std::string_view space, std::string_view from, std::string_view to) const = 0;
};

/// Acts on the engine's thread around each command that a caller is allowed to send. The demonstration is one.
class Companion {
 public:
  virtual ~Companion() = default;
  virtual void before(const Command& command, Group& group) = 0;
  virtual void after(Group& group) = 0;
};

struct VenueOptions {
  std::filesystem::path file;
  LedgerOptions ledger;
  /// Chicago time, for a clock that follows it. Without this, the operator moves the clock.
  std::function<Time()> real_time;
  Quotas quotas;
  LogLevel log = LogLevel::info;
  std::shared_ptr<Companion> companion;
  /// The fewest events between saves of the history, and so about the most that the first view after a start reads.
  std::int64_t history_every = 32'768;
};

/// What a Chicago clock shows now.
Time chicago_now();

class Venue {
 public:
  /// Throws BadInput.
  explicit Venue(VenueOptions options);
  Venue(const Venue&) = delete;
  Venue& operator=(const Venue&) = delete;
  ~Venue();

  // Commands are done in the order given, and so are reads. Each callback is called once: on the engine's thread, or at
  // once if the work is turned away. It must be quick, and never wait for the venue.

  /// `done` is called after the command's events have been published.
  void submit(Submission submission, std::function<void(Receipt)> done);
  /// For commands and side records that must be durable together. `done` is given `accepted` once they are, or else
  /// `busy` or `unavailable`, and then `work` may not have run at all.
  void transact(std::function<void(Group&)> work, std::function<void(Verdict, const Refusal&)> done);
  /// Shows the durable state, with the sequence number of its last event. False, and no call, if it is turned away.
  /// Reads go on when the disk is full.
  [[nodiscard]] bool read(std::function<void(const State&, std::int64_t)> look);

  // The same, waiting for the answer. Not for the engine's thread.
  Receipt submit(Submission submission);
  Checked<> transact(std::function<void(Group&)> work);
  /// Returns once every callback given so far has been called.
  void flush();

  Feed& feed();
  Tokens& tokens();
  const Directory& directory() const;
  Metrics& metrics();
  Log& log();
  const VenueOptions& options() const;
  const LedgerTerms& terms() const;

  /// As of the last durable event; nothing until the operator has set it. A real clock is recorded only when a command
  /// comes and on each minute, so this gives the time itself.
  std::optional<Time> now() const;
  /// False while the disk is full or failing.
  bool takes_commands() const;

  /// Finishes what is waiting, turns away the rest, and writes a snapshot. Stop the edges first.
  void stop();

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace sheaf::venue
