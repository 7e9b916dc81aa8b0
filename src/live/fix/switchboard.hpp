// All the sessions, worked in turns on the engine's thread. A turn is part of one commit, so a message's number, its
// command and the reports that it causes are durable together or not at all. Nothing here touches a socket.
#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "live/fix/reporter.hpp"

namespace sheaf::fix {

/// A connection. They count from 1.
using LinkId = std::int64_t;

struct Arrival {
  enum class Kind : std::uint8_t {
    logon,  ///< whose token has been checked
    message,
    too_fast,  ///< a message past the token's rate
    drained,   ///< all that was sent has gone
    fault,     ///< `text` says why the connection must end
    closed,    ///< always a link's last
  };

  LinkId link = 0;
  Kind kind = Kind::message;
  std::string text;
  venue::Caller caller;
};

struct Turn {
  std::vector<Arrival> arrivals;
  bool is_last = false;  ///< the venue is stopping

  std::vector<std::pair<LinkId, Output>> outputs;
  bool has_more = false;
  std::int64_t reported_through = 0;
};

/// A Logout for someone who has no session, and so outside any sequence.
std::string logon_refusal(std::string_view comp_id, std::string_view why);

class Switchboard {
 public:
  /// Loads the sessions. After a turn that was not committed, make another.
  Switchboard(venue::Venue& venue, venue::Group& group, const DataDictionary& dictionary);

  void take(venue::Group& group, Turn& turn);

 private:
  using SteadyClock = std::chrono::steady_clock;

  struct Link {
    std::deque<Arrival> waiting;
    Session* session = nullptr;  ///< while it is connected by this link
    Output output;
    SteadyClock::time_point opened = SteadyClock::now();
    bool gone = false;
  };

  /// False if its share of the turn ran out.
  bool serve(venue::Group& group, Link& link);
  void deal_with(venue::Group& group, Link& link, const Arrival& arrival);
  void log_on(venue::Group& group, Link& link, const Arrival& logon);
  void answer_all(venue::Group& group, Session& session, const std::vector<Message>& requests, bool too_fast);
  Session* find_session(const Arrival& logon);
  void notice_end(venue::Group& group, Link& link);
  void cancel_if_asked(venue::Group& group, Session& session);

  venue::Venue& venue_;
  const DataDictionary& dictionary_;
  SessionStore store_;
  std::deque<Session> sessions_;
  std::map<LinkId, Link> links_;
  Reporter reporter_;
  SteadyClock::time_point kept_alive_at_;
  bool recovered_ = false;
};

}  // namespace sheaf::fix
