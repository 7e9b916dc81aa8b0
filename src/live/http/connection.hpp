// One client's conversation: requests and their replies in turn, or a stream.
#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <chrono>
#include <memory>
#include <optional>

#include "live/http/http_message.hpp"
#include "live/venue/places.hpp"

namespace sheaf::http {

namespace asio = boost::asio;
using Tcp = asio::ip::tcp;
// The default executor is polymorphic, which costs time both to compile and to run.
using Executor = asio::io_context::executor_type;
using Socket = asio::basic_stream_socket<Tcp, Executor>;
using Moment = std::chrono::steady_clock::time_point;

/// What every connection of a port shares.
struct Port {
  venue::Venue& venue;
  Api& api;
  venue::Admissions admissions{venue.options().quotas.connections,
                               venue.metrics().figure("sheaf_http_connections", "Open connections")};
  /// Streams never end by themselves, so they are kept from taking every connection.
  venue::Places streams{venue.options().quotas.connections / 2,
                        &venue.metrics().figure("sheaf_http_streams", "Open event streams")};
  venue::Figure& timeouts = venue.metrics().figure("sheaf_http_timeouts_total", "Clients dropped for being slow");
  std::size_t streams_without_token = 0;
};

/// For the network's thread.
class Connection final : public std::enable_shared_from_this<Connection>, private venue::Occupant {
 public:
  Connection(Port& port, Socket socket, std::string address);

  void start();
  /// There may be more events, or its token may have gone.
  void follow_events();
  /// Acts on a deadline that has passed.
  void check(Moment now);
  /// At once, unless a request is being answered.
  void close_when_answered();
  void close() override;

  bool is_closed() const { return stage_ == Stage::closed; }

 private:
  enum class Stage : std::uint8_t { idle, reading, answering, replying, streaming, lingering, closed };
  using Next = void (Connection::*)();

  venue::Use use() const override;

  void await_request();
  void begin_request();
  void read_on();
  void take_head();
  void answer();
  void fail(const Failure& failure);
  void reply(const Reply& reply);
  void after_reply();
  void begin_stream();
  void discard_input();
  void send(std::string bytes, Next next);
  void wait(Stage stage, std::chrono::milliseconds patience);

  Port& port_;
  Socket socket_;
  const std::chrono::milliseconds patience_;
  Stage stage_ = Stage::idle;
  Moment deadline_;
  bool closing_ = false;
  beast::flat_buffer input_{kMaxHeadBytes + venue::kMaxMessageBytes};
  std::string output_;

  std::optional<RequestParser> parser_;
  Head head_;
  Request request_;
  venue::Caller caller_;
  Moment began_;

  Following following_;
  bool fetching_ = false;
};

}  // namespace sheaf::http
