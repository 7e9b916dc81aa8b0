// The round trip of an order over HTTP and over FIX on loopback, with 100 clients. docs/contributors/methods.md gives
// the method.
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <future>

#include "base/random.hpp"
#include "live/fix/gateway.hpp"
#include "live/fix/message.hpp"
#include "live/http/http_server.hpp"

namespace sheaf {
namespace {

using Clock = std::chrono::steady_clock;
using Trips = std::vector<Clock::duration>;

constexpr std::size_t kClients = 100;
constexpr std::chrono::seconds kEachRun{3};
constexpr std::string_view kSeries = "wheat-corn 2025-07 P -10";

/// Half the clients buy and half sell, at one price, so about every other order trades.
struct Trader {
  std::string account;
  Side side = Side::buy;
  venue::IssuedToken token;
  std::int64_t sent = 0;

  std::string next_id() { return fmt::format("{:09}", ++sent); }

  std::string order_request() {
    const std::string id = next_id();
    const std::string body =
        fmt::format(R"({{"account":"{}","client_id":"{}","series":"{}","side":"{}","quantity":1,"price":"2.5"}})",
                    account, id, kSeries, side);
    return fmt::format(
        "POST /v1/orders HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {}\r\nIdempotency-Key: {}\r\n"
        "Content-Length: {}\r\n\r\n{}",
        token.secret, id, body.size(), body);
  }

  std::string in_fix(const fix::Message& message) { return fix::framed(message, {account, fix::kVenueId, ++sent}); }

  std::string fix_logon() {
    using fix::Tag;
    return in_fix(
        fix::Message("A").add(Tag::EncryptMethod, "0").add(Tag::HeartBtInt, 30).add(Tag::Password, token.secret));
  }

  std::string fix_order() {
    using fix::Tag;
    fix::Message order("D");
    order.add(Tag::ClOrdID, sent).add(Tag::SecurityID, kSeries).add(Tag::Side, side == Side::buy ? "1" : "2");
    return in_fix(order.add(Tag::OrderQty, 1).add(Tag::OrdType, "2").add(Tag::Price, "2.5"));
  }
};

std::vector<Trader> open_market(venue::Venue& venue) {
  std::vector<Trader> traders(kClients);
  const auto opened = venue.transact([&](venue::Group& group) {
    const Date day = parse_date("2025-06-16").value();
    group.apply(AdvanceClock{Time(day)}, {});
    for (const char* leg : {"ZWN2025", "ZCN2025"})
      group.apply(Settlement{day, parse_contract(leg).value(), parse_quote("460").value()}, {});
    group.apply(AdvanceClock{Time(day + 1, TimeOfDay::at(10, 0))}, {});
    for (std::size_t i = 0; i < kClients; ++i) {
      traders[i] = {fmt::format("A{}", i), i % 2 == 0 ? Side::buy : Side::sell};
      group.apply(OpenAccount{traders[i].account}, {});
    }
  });
  require(opened.has_value(), "the market opens");
  for (Trader& trader : traders)
    trader.token = issue_token(venue, {trader.account, {venue::Role::trader}, {trader.account}}).value();
  return traders;
}

/// The baseline: the same orders, as durable, with no socket, HTTP or JSON.
Trips straight_to_the_venue(venue::Venue& venue, std::vector<Trader>& traders) {
  const Instrument series = parse_instrument(kSeries).value();
  const auto end = Clock::now() + kEachRun;
  Trips trips;
  std::promise<void> finished;
  std::size_t stopped = 0;
  std::function<void(Trader&)> send = [&](Trader& trader) {
    const std::string id = trader.next_id();
    const NewOrder order{trader.account, id, series, trader.side, Quantity(1), parse_quote("2.5")};
    venue.submit({trader.token.holder, order, {"bench"}, fmt::format("http:{}:{}", trader.token.holder->id, id)},
                 [&, began = Clock::now()](const venue::Receipt& receipt) {
                   require(receipt.verdict == venue::Verdict::accepted, "every order is accepted");
                   trips.push_back(Clock::now() - began);
                   if (Clock::now() < end) return send(trader);
                   if (++stopped == kClients) finished.set_value();
                 });
  };
  std::ranges::for_each(traders, send);
  finished.get_future().wait();
  venue.flush();
  return trips;
}

bool take_http_reply(std::string& input) {
  const std::size_t body = input.find("\r\n\r\n");
  if (body == std::string::npos) return false;
  if (input.size() < body + 4 + std::stoul(input.substr(input.find("Content-Length: ") + 16, 12))) return false;
  require(input.starts_with("HTTP/1.1 200"), "every request is accepted");
  input.clear();
  return true;
}

/// The reply to an order is its acknowledgement. Fills come when they will.
bool take_fix_reply(std::string& input) {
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

  const int descriptor;

 private:
  std::string input_;
};

/// Each client sends on a timetable with `gap` between requests, and a trip counts from when it was due, so that a
/// stall is charged to every request that it held up. With no gap, each sends again as soon as it is answered.
Trips over_loopback(std::uint16_t port, Clock::duration gap, const Protocol& protocol) {
  std::deque<Socket> sockets;
  std::vector<pollfd> polled(kClients);
  for (pollfd& each : polled) each = {sockets.emplace_back(port).descriptor, POLLIN, 0};
  for (std::size_t i = 0; protocol.greeting && i < kClients; ++i) {
    sockets[i].send(protocol.greeting(i));
    while (!sockets[i].takes_reply(protocol)) {
    }
  }
  Random random(1);
  std::vector<Clock::time_point> due(kClients, Clock::now());
  for (Clock::time_point& first : due) first += Clock::duration(random.between(0, gap.count()));
  std::vector<bool> waiting(kClients);
  const auto end = Clock::now() + kEachRun;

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

double milliseconds_at(Trips& trips, std::size_t percent) {
  const auto place = trips.begin() + static_cast<std::ptrdiff_t>(trips.size() * percent / 100);
  std::ranges::nth_element(trips, place);
  return std::chrono::duration<double, std::milli>(*place).count();
}

void show(std::string_view what, Trips& trips) {
  fmt::print("{}: median, 99th percentile\t{:.2f} ms, {:.2f} ms\t{} a second\t-\n", what, milliseconds_at(trips, 50),
             milliseconds_at(trips, 99), grouped(std::ssize(trips) / kEachRun.count()));
}

void measure(const std::filesystem::path& folder) {
  const auto on_a_new_venue = [&](const char* name, const auto& run) {
    venue::Venue venue({.file = folder / name, .quotas = {.rate = 1'000'000}, .log = venue::LogLevel::error});
    std::vector<Trader> traders = open_market(venue);
    return run(venue, traders);
  };
  const auto orders = [](Clock::duration gap) {
    return [gap](venue::Venue& venue, std::vector<Trader>& traders) {
      const http::HttpServer http(venue, "127.0.0.1", 0);
      return over_loopback(http.port(), gap, {[&](std::size_t i) { return traders[i].order_request(); }});
    };
  };
  const auto fix_orders = [](Clock::duration gap) {
    return [gap](venue::Venue& venue, std::vector<Trader>& traders) {
      const fix::Gateway gateway(venue, "127.0.0.1", 0);
      return over_loopback(gateway.port(), gap,
                           {[&](std::size_t i) { return traders[i].fix_order(); }, take_fix_reply,
                            [&](std::size_t i) { return traders[i].fix_logon(); }});
    };
  };
  Trips fix_paced = on_a_new_venue("fix-paced", fix_orders(std::chrono::milliseconds(100)));
  Trips fix_flat_out = on_a_new_venue("fix-flat-out", fix_orders({}));
  Trips paced = on_a_new_venue("paced", orders(std::chrono::milliseconds(100)));
  Trips flat_out = on_a_new_venue("flat-out", orders({}));
  Trips direct = on_a_new_venue("direct", straight_to_the_venue);
  Trips health = on_a_new_venue("health", [](venue::Venue& venue, std::vector<Trader>& /*traders*/) {
    const http::HttpServer http(venue, "127.0.0.1", 0);
    return over_loopback(http.port(), {},
                         {[](std::size_t) { return "GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n"; }});
  });

  show("HTTP order, 100 clients at 10 a second", paced);
  show("HTTP order, 100 clients flat out", flat_out);
  show("FIX order, 100 clients at 10 a second", fix_paced);
  show("FIX order, 100 clients flat out", fix_flat_out);
  show("baseline, the same orders with no HTTP", direct);
  show("baseline, HTTP with no order", health);
  fmt::print("HTTP order flat out: median against both baselines' together\t{:.2f}x\t-\t-\n",
             milliseconds_at(flat_out, 50) / (milliseconds_at(direct, 50) + milliseconds_at(health, 50)));
  fmt::print("FIX order flat out: median against the same orders with no socket\t{:.2f}x\t-\t-\n",
             milliseconds_at(fix_flat_out, 50) / milliseconds_at(direct, 50));
}

}  // namespace
}  // namespace sheaf

int main() {
  // Not under /tmp, which may be memory, where a sync costs nothing.
  const std::filesystem::path folder = "build/bench-server-ledgers";
  int status = 0;
  try {
    std::filesystem::remove_all(folder);
    std::filesystem::create_directories(folder);
    sheaf::measure(folder);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    status = 1;
  }
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
  return status;
}
