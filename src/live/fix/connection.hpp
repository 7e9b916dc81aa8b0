// One client's socket: cuts what comes into messages, checks its token and its limits, and writes without ever waiting.
#pragma once

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include "live/fix/switchboard.hpp"
#include "live/venue/places.hpp"
#include "live/venue/sign_ins.hpp"

namespace sheaf::fix {

namespace asio = boost::asio;

/// What all connections share. For the listener's thread.
struct Door {
  venue::Venue& venue;
  std::function<void(Arrival)> pass_in;
  std::map<std::int64_t, venue::RateLimit> rates;  ///< by token
  venue::Admissions admissions{venue.options().quotas.connections,
                               venue.metrics().figure("sheaf_fix_connections", "Open FIX connections")};
  venue::SignIns sign_ins{venue.log()};
  venue::Figure& messages = venue.metrics().figure("sheaf_fix_messages_total", "FIX messages received");
  venue::Figure& faults =
      venue.metrics().figure("sheaf_fix_faults_total", "FIX connections refused, or ended for passing a limit");
};

class Connection final : public std::enable_shared_from_this<Connection>, private venue::Occupant {
 public:
  using SteadyClock = std::chrono::steady_clock;

  Connection(Door& door, LinkId id, asio::ip::tcp::socket socket) : door_(door), id_(id), socket_(std::move(socket)) {}

  void start();
  void deliver(const Output& output);
  /// For one that has no session yet.
  void turn_away(std::string_view why);
  /// Its session is lost to it, with whatever was not committed.
  void abandon(std::string_view why);
  /// Called several times a second.
  void check_patience(SteadyClock::time_point now);

  bool is_closed() const { return !socket_.is_open(); }
  bool is_closing() const { return closing_; }
  void close() override;

 private:
  /// A session that is logged on is in use, however quiet.
  venue::Use use() const override { return caller_ && !closing_ ? venue::Use::busy : venue::Use::idle; }
  void read();
  void take_messages();
  void take_logon(std::string text);
  void pass_in(Arrival::Kind kind, std::string text = {});
  void fail(const std::string& why);
  void write();

  Door& door_;
  LinkId id_;
  asio::ip::tcp::socket socket_;
  venue::Caller caller_;  ///< set while the switchboard knows this link
  std::string address_;
  std::string comp_id_;

  std::array<char, 16'384> chunk_{};
  std::string unread_;
  SteadyClock::time_point awaited_since_ = SteadyClock::now();  ///< the logon, or the rest of a message
  SteadyClock::time_point resting_until_;                       ///< after it has passed its rate
  bool reading_ = false;
  bool waits_for_engine_ = false;
  bool deaf_ = false;  ///< what comes now is thrown away

  std::string writing_;
  std::size_t written_ = 0;
  std::string unwritten_;
  SteadyClock::time_point last_written_;
  bool write_pending_ = false;
  bool tells_when_drained_ = false;
  bool closing_ = false;
};

}  // namespace sheaf::fix
