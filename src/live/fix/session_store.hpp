// What the sessions keep in the ledger: their numbers, the messages that may be asked for again, and their answers.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ledger/wire.hpp"
#include "live/venue/venue.hpp"

namespace sheaf::fix {

/// Writing each session's records in their own places would dirty hundreds of pages at every commit. So a turn's
/// changes are one record at the end of a log, and are held in memory too until the log is long enough to file.
class SessionStore {
 public:
  /// Of sequence numbers. No stored run of messages crosses a multiple of it.
  static constexpr std::int64_t kBlock = 256;

  /// Reads the log.
  explicit SessionStore(const venue::Group& group);

  void set_numbers(std::int64_t session, std::string_view text) { log({Kind::numbers, session, 0, {}, text}); }
  std::optional<std::string> numbers(const venue::Group& group, std::int64_t session) const;

  /// In order of number.
  void keep(std::int64_t session, std::int64_t number, std::string_view message) {
    log({Kind::message, session, number, {}, message});
  }
  /// Both numbers are included.
  std::vector<std::string> messages(const venue::Group& group, std::int64_t session, std::int64_t first,
                                    std::int64_t last) const;
  /// All the session's messages, none of which is numbered past `last`.
  void forget(venue::Group& group, std::int64_t session, std::int64_t last);
  /// Release 1.0.0 could leave messages of a turn that failed part way, which were never sent.
  static void forget_strays(venue::Group& group, std::int64_t session, std::int64_t first);

  void remember(std::int64_t session, std::string_view id, std::string_view answer) {
    log({Kind::answer, session, 0, id, answer});
  }
  std::optional<std::string> recall(const venue::Group& group, std::int64_t session, std::string_view id) const;

  /// Ends a turn.
  void save(venue::Group& group);

 private:
  /// Stored by number.
  enum class Kind : std::uint8_t { numbers, message, answer, forget };
  struct Change {
    Kind kind = Kind::numbers;
    std::int64_t session = 0;
    std::int64_t number = 0;
    std::string_view id;
    std::string_view text;
  };
  /// Some messages of one block, each after its number.
  struct Run {
    std::int64_t last = 0;
    wire::Encoder messages;
  };
  struct Unfiled {
    std::string numbers;
    std::vector<Run> runs;
    std::unordered_map<std::string, std::string> answers;
  };

  void log(const Change& change);
  void take(const Change& change);
  void file(venue::Group& group);

  std::map<std::int64_t, Unfiled> unfiled_;  ///< by session
  wire::Encoder turn_;
  std::int64_t logged_turns_ = 0;
  std::size_t logged_bytes_ = 0;
};

}  // namespace sheaf::fix
