// QuickFIX's session layer behind plain strings: logon, heartbeats, sequence checks and the data dictionary.
// This header is C++14 too. Nothing here does I/O or calls back: each call leaves its effects to be taken.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace sheaf {
namespace fix {

struct SequenceNumbers {
  std::int64_t next_in = 1;
  std::int64_t next_out = 1;
};

struct SessionEffects {
  bool reset = false;                                          ///< a Logon began the numbers again
  std::vector<std::pair<std::int64_t, std::string>> numbered;  ///< each message that took a number, sent or not
  std::string wire;                                            ///< what is to be sent
  std::vector<std::string> received;                           ///< application messages: valid, in order and once
  std::int64_t resend_first = 0;                               ///< of a ResendRequest, which the caller answers
  std::int64_t resend_last = 0;                                ///< zero for all
  bool hung_up = false;
};

class DataDictionary {
 public:
  explicit DataDictionary(const std::string& xml);

 private:
  friend class SessionLayer;
  struct Parsed;
  std::shared_ptr<Parsed> parsed_;
};

class SessionLayer {
 public:
  /// `numbers` must outlive this.
  SessionLayer(const DataDictionary& dictionary, const std::string& own_id, const std::string& peer_id,
               SequenceNumbers& numbers);
  SessionLayer(const SessionLayer&) = delete;
  SessionLayer& operator=(const SessionLayer&) = delete;
  ~SessionLayer();

  bool is_logged_on() const;

  /// What in a message the dictionary does not allow, with its tag. Empty if it allows all.
  std::string fault_in(const std::string& message) const;

  void connect();
  /// One whole message. A garbled one is ignored, as the standard asks.
  void receive(const std::string& message);
  /// MsgType and the body. While the client is away the message still takes its number.
  void send(const std::string& fields);
  /// The caller has numbered and sent a message itself, so no heartbeat is due for a while.
  void note_sent();
  /// Sends the heartbeats and test requests that are due, and hangs up on a client that has gone silent.
  void keep_alive();
  /// With a Logout, unless the reason is empty.
  void hang_up(const std::string& reason);

  SessionEffects take_effects();

 private:
  class Adapter;
  std::unique_ptr<Adapter> adapter_;
};

}  // namespace fix
}  // namespace sheaf
