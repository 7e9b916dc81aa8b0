#include "live/fix/gateway.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <thread>

#include "base/embedded.hpp"
#include "live/fix/connection.hpp"

namespace sheaf {
std::vector<EmbeddedFile> fix_dictionary_files();
}

namespace sheaf::fix {
namespace {

using Tcp = asio::ip::tcp;

constexpr std::chrono::milliseconds kListenerTick{100};
/// For the last Logouts to be taken.
constexpr std::chrono::milliseconds kTimeToStop{1000};

Tcp::acceptor listening_on(asio::io_context& io, const std::string& address, std::uint16_t port) {
  try {
    return {io, Tcp::endpoint(asio::ip::make_address(address), port)};
  } catch (const boost::system::system_error& error) {
    throw BadInput(
        {}, fmt::format("cannot listen for FIX on {} port {}: {}", printable(address), port, error.code().message()),
        "choose another --fix-port, or 0 for any that is free");
  }
}

}  // namespace

/// Owns the sockets, and keeps one turn at a time with the engine. All but the switchboard is for its own thread.
class Gateway::Listener {
 public:
  Listener(venue::Venue& venue, const std::string& address, std::uint16_t port_asked)
      : venue_(venue), acceptor_(listening_on(io_, address, port_asked)), port_(acceptor_.local_endpoint().port()) {
    accept();
    tick();
    subscription_ = venue.feed().subscribe([this] { asio::post(io_, [this] { ask_for_turn(); }); });
    thread_ = std::thread([this] { io_.run(); });
  }

  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;

  ~Listener() {
    subscription_.reset();
    asio::post(io_, [this] {
      boost::system::error_code ignored;
      std::ignore = acceptor_.close(ignored);
      stopping_ = turn_is_due_ = true;
      ask_for_turn();
    });
    thread_.join();
    // The engine may not yet have returned from handing back the last turn.
    venue_.flush();
  }

  std::uint16_t port() const { return port_; }

 private:
  void accept() {
    if (!acceptor_.is_open() || std::exchange(accepting_, true)) return;
    acceptor_.async_accept([this](boost::system::error_code error, Tcp::socket socket) {
      accepting_ = false;
      // Out of descriptors, perhaps: the next tick tries again.
      if (error) return;
      admit(std::move(socket));
      accept();
    });
  }

  void admit(Tcp::socket socket) {
    boost::system::error_code ignored;
    std::ignore = socket.set_option(Tcp::no_delay(true), ignored);
    const LinkId id = ++last_link_;
    (connections_[id] = std::make_shared<Connection>(door_, id, std::move(socket)))->start();
  }

  void forget_closed() {
    std::erase_if(connections_, [](const auto& entry) { return entry.second->is_closed(); });
  }

  void tick() {
    const auto now = Connection::SteadyClock::now();
    for (const auto& [id, connection] : connections_) connection->check_patience(now);
    forget_closed();
    door_.sign_ins.forget_the_quiet();
    if (stop_by_ && (connections_.empty() || now > *stop_by_)) return io_.stop();
    accept();
    // Heartbeats are due only while someone is connected.
    turn_is_due_ |= !connections_.empty();
    backing_off_ = false;
    ask_for_turn();
    timer_.expires_after(kListenerTick);
    timer_.async_wait([this](boost::system::error_code /*never cancelled*/) { tick(); });
  }

  void pass_in(Arrival arrival) {
    // After the handler in hand, so that all of one chunk goes in one turn.
    if (arrivals_.empty()) asio::post(io_, [this] { ask_for_turn(); });
    arrivals_.push_back(std::move(arrival));
  }

  void ask_for_turn() {
    if (turn_ || backing_off_ || stop_by_) return;
    if (!turn_is_due_ && arrivals_.empty() && reported_through_ >= venue_.feed().sequence()) return;
    turn_is_due_ = false;
    turn_ = Turn{.arrivals = std::exchange(arrivals_, {}), .is_last = stopping_};
    venue_.transact(
        [this](venue::Group& group) {
          if (!switchboard_) switchboard_.emplace(venue_, group, dictionary_);
          switchboard_->take(group, *turn_);
        },
        [this](venue::Verdict verdict, const Refusal& why) {
          asio::post(io_, [this, verdict, why] { end_turn(verdict, why); });
        });
  }

  void end_turn(venue::Verdict verdict, const Refusal& why) {
    Turn turn = *std::exchange(turn_, std::nullopt);
    backing_off_ = verdict != venue::Verdict::accepted;
    turn_is_due_ |= backing_off_ || turn.has_more;
    if (verdict == venue::Verdict::busy) {
      arrivals_.insert(arrivals_.begin(), turn.arrivals.begin(), turn.arrivals.end());
      return;
    }
    if (verdict == venue::Verdict::accepted) {
      reported_through_ = turn.reported_through;
      for (const auto& [id, output] : turn.outputs) {
        if (const auto found = connections_.find(id); found != connections_.end()) found->second->deliver(output);
      }
    } else {
      // The sessions have run ahead of the disk. Clients log on again, and recover as they would after a kill.
      switchboard_.reset();
      arrivals_.clear();
      for (const auto& [id, connection] : connections_) connection->abandon(why.reason);
    }
    if (turn.is_last && (backing_off_ || !turn.has_more)) return finish();
    ask_for_turn();
  }

  void finish() {
    stop_by_ = Connection::SteadyClock::now() + kTimeToStop;
    for (const auto& [id, connection] : connections_) {
      if (!connection->is_closing()) connection->close();
    }
    forget_closed();
    if (connections_.empty()) io_.stop();
  }

  venue::Venue& venue_;
  const DataDictionary dictionary_{std::string(fix_dictionary_files().front().text)};
  Door door_{venue_, [this](Arrival arrival) { pass_in(std::move(arrival)); }};

  asio::io_context io_{1};
  Tcp::acceptor acceptor_;
  const std::uint16_t port_;
  asio::steady_timer timer_{io_};
  std::map<LinkId, std::shared_ptr<Connection>> connections_;
  LinkId last_link_ = 0;
  bool accepting_ = false;

  std::vector<Arrival> arrivals_;
  std::optional<Turn> turn_;                ///< the engine's while it is set
  std::optional<Switchboard> switchboard_;  ///< likewise
  std::int64_t reported_through_ = 0;
  bool turn_is_due_ = true;
  bool backing_off_ = false;
  bool stopping_ = false;
  std::optional<Connection::SteadyClock::time_point> stop_by_;

  std::shared_ptr<void> subscription_;
  std::thread thread_;
};

Gateway::Gateway(venue::Venue& venue, const std::string& address, std::uint16_t port)
    : listener_(std::make_unique<Listener>(venue, address, port)) {}

Gateway::~Gateway() = default;

std::uint16_t Gateway::port() const { return listener_->port(); }

}  // namespace sheaf::fix
