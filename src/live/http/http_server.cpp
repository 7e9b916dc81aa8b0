// The sockets. Only this file sees Asio.
#include "live/http/http_server.hpp"

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <list>
#include <thread>

#include "live/http/connection.hpp"

namespace sheaf::http {
namespace {

namespace asio = boost::asio;
using Tcp = asio::ip::tcp;
using SocketError = boost::system::error_code;
// The default executor is polymorphic, which costs time both to compile and to run.
using Executor = asio::io_context::executor_type;
using Socket = asio::basic_stream_socket<Tcp, Executor>;
using SweepTimer =
    asio::basic_waitable_timer<std::chrono::steady_clock, asio::wait_traits<std::chrono::steady_clock>, Executor>;

constexpr std::chrono::milliseconds kSweepEvery{100};
/// How long a stop waits for clients to take their last replies.
constexpr std::chrono::seconds kStopWithin{3};
/// When the port is full, a connection that has shown no token and been idle for this long gives up its place.
constexpr std::chrono::milliseconds kStrangersTurn{500};
/// Connections past the limit that are being told so. Any more are closed unanswered.
constexpr std::size_t kMostTurnedAway = 128;
/// Left alone, the kernel would hold megabytes for each client that has stopped reading.
constexpr int kSendBufferBytes = 131'072;

class SocketConnection final : public Connection {
 public:
  SocketConnection(Port& port, Socket socket, const Tcp::endpoint& peer, std::size_t& count)
      : Connection(port, peer.address().to_string()), socket_(std::move(socket)), count_(count) {
    SocketError ignored;
    std::ignore = socket_.set_option(Tcp::no_delay(true), ignored);
    std::ignore = socket_.set_option(asio::socket_base::send_buffer_size(kSendBufferBytes), ignored);
    ++count_;
  }

 private:
  void read_some() override {
    socket_.async_read_some(asio::buffer(buffer_),
                            [this, alive = shared_from_this()](SocketError error, std::size_t count) {
                              error ? close() : on_read({buffer_.data(), count});
                            });
  }

  void write_some(std::string_view bytes) override {
    socket_.async_write_some(asio::const_buffer(bytes.data(), bytes.size()),
                             [this, alive = shared_from_this()](SocketError error, std::size_t count) {
                               error ? close() : on_written(count);
                             });
  }

  void stop_writing() override {
    SocketError ignored;
    std::ignore = socket_.shutdown(Socket::shutdown_send, ignored);
  }

  void close_socket() override {
    SocketError ignored;
    std::ignore = socket_.close(ignored);
    --count_;
  }

  Socket socket_;
  std::size_t& count_;
  std::array<char, 8192> buffer_{};
};

}  // namespace

class HttpServer::Listener {
 public:
  Listener(venue::Venue& venue, const std::string& address, std::uint16_t port)
      : api_(venue, [this](std::function<void()> task) { post(std::move(task)); }),
        port_{venue, api_, venue.metrics().figure("sheaf_http_streams", "Open event streams"),
              venue.metrics().figure("sheaf_http_timeouts_total", "Clients dropped for being slow")},
        open_figure_(venue.metrics().figure("sheaf_http_connections", "Open connections")) {
    listen(address, port);
    subscription_ = venue.feed().subscribe([this] {
      if (port_.streams > 0 && !woken_.exchange(true)) post([this] { feed_streams(); });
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
      if (served_ + turned_away_ == 0) io_.stop();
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
      take(std::move(next_));
      accept();
    });
  }

  void take(Socket socket) {
    const std::size_t most = port_.venue.options().limits.connections;
    const bool has_room = served_ < most || displace_a_stranger();
    if (!has_room && turned_away_ >= kMostTurnedAway) return;
    Connection& connection = *connections_.emplace_back(
        std::make_shared<SocketConnection>(port_, std::move(socket), peer_, has_room ? served_ : turned_away_));
    open_figure_ = static_cast<std::int64_t>(served_);
    if (has_room) return connection.start();
    connection.turn_away({.reason = fmt::format("at most {} connections may be open", most),
                          .mend = "use one again, or raise --max-connections"});
  }

  bool displace_a_stranger() {
    const Moment before = std::chrono::steady_clock::now() - kStrangersTurn;
    for (const auto& connection : connections_) {
      if (const auto since = connection->stranger_idle_since(); since && *since < before) {
        connection->close();
        return true;
      }
    }
    return false;
  }

  void feed_streams() {
    woken_ = false;
    for (const auto& connection : connections_) connection->follow_events();
  }

  void sweep() {
    const Moment now = std::chrono::steady_clock::now();
    timer_.expires_after(kSweepEvery);
    timer_.async_wait([this](SocketError /*error*/) { sweep(); });
    for (const auto& connection : connections_) {
      if (!connection->is_closed()) connection->check(now);
    }
    connections_.remove_if([](const auto& connection) { return connection->is_closed(); });
    open_figure_ = static_cast<std::int64_t>(served_);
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
  venue::Figure& open_figure_;
  std::list<std::shared_ptr<Connection>> connections_;
  std::size_t served_ = 0;
  std::size_t turned_away_ = 0;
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
