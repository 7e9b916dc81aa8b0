// The listening socket, and the thread that serves every connection.
#include "live/http/http_server.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <list>
#include <thread>

#include "live/http/connection.hpp"

namespace sheaf::http {
namespace {

using SocketError = boost::system::error_code;
using SweepTimer =
    asio::basic_waitable_timer<std::chrono::steady_clock, asio::wait_traits<std::chrono::steady_clock>, Executor>;

constexpr std::chrono::milliseconds kSweepEvery{100};
/// How long a stop waits for clients to take their last replies.
constexpr std::chrono::seconds kStopWithin{3};

}  // namespace

class HttpServer::Listener {
 public:
  Listener(venue::Venue& venue, const std::string& address, std::uint16_t port)
      : api_(venue, [this](std::function<void()> task) { post(std::move(task)); }),
        port_{venue, api_},
        open_streams_(venue.metrics().figure("sheaf_http_streams", "Open event streams")) {
    listen(address, port);
    subscription_ = venue.feed().subscribe([this] {
      if (open_streams_ > 0 && !woken_.exchange(true)) post([this] { feed_streams(); });
    });
    accept();
    sweep();
    thread_ = std::thread([this] { run(); });
  }

  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;

  ~Listener() {
    post([this] {
      stop_by_ = std::chrono::steady_clock::now() + kStopWithin;
      SocketError ignored;
      std::ignore = acceptor_.close(ignored);
      for (const auto& connection : connections_) connection->close_when_answered();
      forget_closed();
      if (connections_.empty()) io_.stop();
    });
    thread_.join();
  }

  Tcp::endpoint endpoint;

 private:
  void post(std::function<void()> task) { asio::post(io_, std::move(task)); }

  void listen(const std::string& address, std::uint16_t port) {
    SocketError error;
    endpoint = {asio::ip::make_address(address, error), port};
    if (error)
      throw BadInput({}, fmt::format("'{}' is no address to listen on", address),
                     "write one like 127.0.0.1, ::1 or 0.0.0.0");
    try {
      acceptor_.open(endpoint.protocol());
      acceptor_.set_option(asio::socket_base::reuse_address(true));
      acceptor_.bind(endpoint);
      acceptor_.listen();
      endpoint = acceptor_.local_endpoint();
    } catch (const boost::system::system_error& failure) {
      throw BadInput({}, fmt::format("cannot listen on port {} of {}: {}", port, address, failure.code().message()),
                     "choose another with --port");
    }
  }

  void run() {
    while (!io_.stopped()) {
      try {
        io_.run();
      } catch (const std::exception& error) {
        port_.venue.log().write(venue::LogLevel::error, "a connection failed", {{"error", error.what()}});
      }
    }
  }

  void accept() {
    accepting_ = true;
    acceptor_.async_accept(next_, peer_, [this](SocketError error) {
      // Out of descriptors, say: the next sweep tries again.
      accepting_ = false;
      if (error || stop_by_) return;
      connections_.emplace_back(std::make_shared<Connection>(port_, std::move(next_), peer_.address().to_string()))
          ->start();
      accept();
    });
  }

  void feed_streams() {
    woken_ = false;
    for (const auto& connection : connections_) connection->follow_events();
  }

  void forget_closed() {
    connections_.remove_if([](const auto& connection) { return connection->is_closed(); });
  }

  void sweep() {
    const Moment now = std::chrono::steady_clock::now();
    timer_.expires_after(kSweepEvery);
    timer_.async_wait([this](SocketError /*error*/) { sweep(); });
    for (const auto& connection : connections_) {
      if (!connection->is_closed()) connection->check(now);
    }
    forget_closed();
    api_.forget_idle_clients();
    if (stop_by_ && (connections_.empty() || now > *stop_by_)) io_.stop();
    if (!stop_by_ && !accepting_) accept();
  }

  // First, since whatever is posted to it may hold a connection.
  asio::io_context io_{1};
  asio::basic_socket_acceptor<Tcp, Executor> acceptor_{io_.get_executor()};
  SweepTimer timer_{io_.get_executor()};
  Socket next_{io_.get_executor()};
  Tcp::endpoint peer_;

  Api api_;
  Port port_;
  const venue::Figure& open_streams_;
  std::list<std::shared_ptr<Connection>> connections_;
  bool accepting_ = false;
  std::optional<Moment> stop_by_;
  std::atomic<bool> woken_ = false;
  std::shared_ptr<void> subscription_;
  std::thread thread_;
};

HttpServer::HttpServer(venue::Venue& venue, const std::string& address, std::uint16_t port)
    : listener_(std::make_unique<Listener>(venue, address, port)) {}

HttpServer::~HttpServer() = default;

std::uint16_t HttpServer::port() const { return listener_->endpoint.port(); }

std::string HttpServer::url() const {
  const asio::ip::address address = listener_->endpoint.address();
  const std::string host = address.is_unspecified() ? "localhost" : address.to_string();
  return fmt::format("http://{}:{}", host.contains(':') ? "[" + host + "]" : host, port());
}

}  // namespace sheaf::http
