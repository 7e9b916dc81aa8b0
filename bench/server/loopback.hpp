// Clients of a venue's two ports, on loopback.
#pragma once

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "base/random.hpp"
#include "live/fix/gateway.hpp"
#include "live/http/http_server.hpp"
#include "traders.hpp"

namespace sheaf::bench {

using Clock = std::chrono::steady_clock;
using Trips = std::vector<Clock::duration>;

/// A venue with both its ports, as `sheaf serve` runs it.
struct Served {
  explicit Served(const std::filesystem::path& file) : venue(options_for(file)) {}

  venue::Venue venue;
  http::HttpServer http{venue, "127.0.0.1", 0};
  fix::Gateway fix{venue, "127.0.0.1", 0};
};

inline bool take_http_reply(std::string& input) {
  const std::size_t body = input.find("\r\n\r\n");
  if (body == std::string::npos) return false;
  if (input.size() < body + 4 + std::stoul(input.substr(input.find("Content-Length: ") + 16, 12))) return false;
  require(input.starts_with("HTTP/1.1 200"), "every request is accepted");
  input.clear();
  return true;
}

/// The reply to an order is its acknowledgement. Fills come when they will.
inline bool take_fix_reply(std::string& input) {
  bool answered = false;
  while (const std::size_t length = fix::first_message_length(input).value()) {
    const auto message = fix::Message::of_text(std::string_view(input).substr(0, length));
    const bool is_reply = message.type() == "A" || message.is(fix::Tag::ExecType, "0");
    require(is_reply || message.is(fix::Tag::ExecType, "F"), "every order is accepted");
    answered |= is_reply;
    input.erase(0, length);
  }
  return answered;
}

/// What each client sends, by its number.
struct Protocol {
  std::function<std::string(std::size_t)> request;
  bool (*take_reply)(std::string& input) = take_http_reply;
  std::function<std::string(std::size_t)> greeting;
};

class Socket {
 public:
  explicit Socket(std::uint16_t port) : descriptor(socket(AF_INET, SOCK_STREAM, 0)) {
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    const int on = 1;
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    require(connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0, "it connects");
  }
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket() { close(descriptor); }

  void send(const std::string& text) const {
    require(write(descriptor, text.data(), text.size()) == std::ssize(text), "a request is sent whole");
  }

  /// Reads what has come, and says whether that completes a reply.
  bool takes_reply(const Protocol& protocol) {
    std::array<char, 16'384> buffer;
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    require(count > 0, "the server keeps the connection");
    input_.append(buffer.data(), static_cast<std::size_t>(count));
    return protocol.take_reply(input_);
  }

  void await_reply(const Protocol& protocol) {
    while (!takes_reply(protocol)) {
    }
  }

  const int descriptor;

 private:
  std::string input_;
};

inline Protocol http_orders(std::vector<Trader>& traders) {
  return {[&](std::size_t i) { return traders[i].order_request(); }};
}

inline Protocol fix_orders(std::vector<Trader>& traders) {
  return {[&](std::size_t i) { return traders[i].fix_order(); }, take_fix_reply,
          [&](std::size_t i) { return traders[i].fix_logon(); }};
}

/// Waits for the answer, which must be 200.
inline void view(std::uint16_t port, std::string_view token, std::string_view target) {
  Socket socket(port);
  socket.send(fmt::format("GET {} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {}\r\n\r\n", target, token));
  socket.await_reply({});
}

template <class Work>
double seconds_of(const Work& work) {
  const auto start = Clock::now();
  work();
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Each client sends on a timetable with `gap` between requests, and a trip counts from when it was due, so that a
/// stall is charged to every request that it held up. With no gap, each sends again as soon as it is answered.
inline Trips over_loopback(std::uint16_t port, Clock::duration gap, const Protocol& protocol, Clock::duration length) {
  std::deque<Socket> sockets;
  std::vector<pollfd> polled(kClients);
  for (pollfd& each : polled) each = {sockets.emplace_back(port).descriptor, POLLIN, 0};
  for (std::size_t i = 0; protocol.greeting && i < kClients; ++i) {
    sockets[i].send(protocol.greeting(i));
    sockets[i].await_reply(protocol);
  }
  Random random(1);
  std::vector<Clock::time_point> due(kClients, Clock::now());
  for (Clock::time_point& first : due) first += Clock::duration(random.between(0, gap.count()));
  std::vector<bool> waiting(kClients);
  const auto end = Clock::now() + length;

  Trips trips;
  for (bool busy = true; busy;) {
    busy = false;
    auto wake = Clock::now() + std::chrono::milliseconds(100);
    for (std::size_t i = 0; i < kClients; ++i) {
      if (polled[i].revents != 0 && sockets[i].takes_reply(protocol)) {
        trips.push_back(Clock::now() - due[i]);
        due[i] = gap.count() == 0 ? Clock::now() : due[i] + gap;
        waiting[i] = false;
      }
      if (!waiting[i] && due[i] < end && due[i] <= Clock::now()) {
        sockets[i].send(protocol.request(i));
        waiting[i] = true;
      }
      if (!waiting[i] && due[i] < end) wake = std::min(wake, due[i]);
      busy = busy || waiting[i] || due[i] < end;
    }
    const timespec pause{0, std::max<long>(0, std::chrono::nanoseconds(wake - Clock::now()).count())};
    ppoll(polled.data(), polled.size(), &pause, nullptr);
  }
  return trips;
}

}  // namespace sheaf::bench
