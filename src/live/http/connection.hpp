// One client's conversation: requests and their replies in turn, or a stream. It knows no socket.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "live/http/http_message.hpp"

namespace sheaf::http {

using Moment = std::chrono::steady_clock::time_point;

/// What every connection of a port shares.
struct Port {
  venue::Venue& venue;
  Api& api;
  venue::Figure& streams;
  venue::Figure& timeouts;
  std::int64_t streams_without_token = 0;
};

/// For the network's thread. The socket's side derives from it.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(Port& port, std::string address);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  virtual ~Connection() = default;

  void start();
  /// Instead of `start`.
  void turn_away(const Refusal& why);
  /// There may be more events, or its token may have gone.
  void follow_events();
  /// Acts on a deadline that has passed.
  void check(Moment now);
  /// At once, unless a request is being answered.
  void close_when_answered();
  void close();

  bool is_closed() const { return stage_ == Stage::closed; }
  /// Since when a client that has never shown a token has left the connection unused.
  std::optional<Moment> stranger_idle_since() const;

 protected:
  // Each of the first two is answered by one call of its partner, or by `close`. `bytes` last until then.
  virtual void read_some() = 0;
  virtual void write_some(std::string_view bytes) = 0;
  virtual void stop_writing() = 0;
  virtual void close_socket() = 0;
  void on_read(std::string_view bytes);
  void on_written(std::size_t count);

 private:
  enum class Stage : std::uint8_t { idle, head, body, inviting, answering, replying, streaming, lingering, closed };

  void await_request(std::chrono::milliseconds patience);
  void take_request();
  void reply(const Reply& reply);
  void begin_stream();
  void send(std::string bytes);
  void wait(Stage stage, std::chrono::milliseconds patience);
  void read();

  Port& port_;
  const std::chrono::milliseconds patience_;
  Stage stage_ = Stage::idle;
  Moment since_;
  Moment deadline_;
  bool reading_ = false;
  bool closing_ = false;
  bool has_shown_token_ = false;
  std::string input_;
  std::string output_;
  std::size_t written_ = 0;

  std::optional<RequestReader> reader_;
  Head head_;
  Request request_;
  venue::Caller caller_;
  Moment began_;

  Following following_;
  bool fetching_ = false;
};

}  // namespace sheaf::http
