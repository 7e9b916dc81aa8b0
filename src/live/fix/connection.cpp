#include "live/fix/connection.hpp"

#include <algorithm>

#include "live/fix/session_quotas.hpp"

namespace sheaf::fix {
namespace {

constexpr std::chrono::milliseconds kRestAfterFlood{100};
/// Closing with bytes unread would reset the connection, and the client might never see why it was ended.
constexpr std::chrono::milliseconds kLinger{500};

Checked<> check_logon(const Message& logon) {
  if (logon.type() != "A") return refuse("", "the first message must be a Logon");
  if (!logon.is(Tag::TargetCompID, kVenueId)) return refuse("", fmt::format("TargetCompID must be {}", kVenueId));
  const std::string_view id = logon[Tag::SenderCompID];
  if (id.empty() || id.size() > kMaxIdBytes || printable(id) != id)
    return refuse("", fmt::format("SenderCompID must be 1 to {} bytes of plain text", kMaxIdBytes));
  if (!logon.is(Tag::EncryptMethod, "0")) return refuse("", "EncryptMethod must be 0", "put TLS in front instead");
  const std::int64_t seconds = parse_integer(logon[Tag::HeartBtInt]).value_or(0);
  if (seconds < 1 || seconds > kMaxHeartbeatSeconds)
    return refuse("", fmt::format("HeartBtInt must be 1 to {} seconds", kMaxHeartbeatSeconds));
  return {};
}

}  // namespace

void Connection::start() {
  boost::system::error_code gone;
  address_ = socket_.remote_endpoint(gone).address().to_string();
  door_.admissions.arrive(*this, address_);
  read();
}

// One chunk at a time is with the engine, so a client that sends faster than it is served is slowed by TCP.
void Connection::read() {
  const bool paused = waits_for_engine_ || SteadyClock::now() < resting_until_;
  if (reading_ || is_closed() || (paused && !deaf_)) return;
  reading_ = true;
  socket_.async_read_some(asio::buffer(chunk_),
                          [this, self = shared_from_this()](boost::system::error_code error, std::size_t count) {
                            reading_ = false;
                            if (error || is_closed()) return close();
                            if (!deaf_) {
                              if (unread_.empty() && caller_) awaited_since_ = SteadyClock::now();
                              unread_.append(chunk_.data(), count);
                              take_messages();
                            }
                            read();
                          });
}

void Connection::take_messages() {
  std::string_view rest = unread_;
  while (!deaf_ && !rest.empty()) {
    const auto length = first_message_length(rest);
    if (!length) return fail(to_string(length.error()));
    if (*length == 0) break;
    std::string text(rest.substr(0, *length));
    rest.remove_prefix(*length);
    ++door_.messages;
    awaited_since_ = SteadyClock::now();
    if (!caller_) {
      take_logon(std::move(text));
    } else if (door_.rates[caller_->id].allows(door_.venue.options().quotas.rate)) {
      pass_in(Arrival::Kind::message, std::move(text));
    } else {
      resting_until_ = awaited_since_ + kRestAfterFlood;
      pass_in(Arrival::Kind::too_fast, std::move(text));
    }
  }
  unread_.erase(0, unread_.size() - rest.size());
}

void Connection::take_logon(std::string text) {
  const Message logon = Message::of_text(text);
  comp_id_ = logon[Tag::SenderCompID];
  venue::Caller caller = door_.venue.tokens().authenticate(logon[Tag::Password]);
  if (!caller && !door_.sign_ins.allows_failure(address_, logon[Tag::Password]))
    return turn_away(to_string(venue::SignIns::refusal()));
  if (!caller) return turn_away("a Logon needs a valid token in Password (554); the venue's operator issues them");
  if (const auto valid = check_logon(logon); !valid) return turn_away(to_string(valid.error()));
  if (const auto placed = door_.admissions.place(*this, caller, address_); !placed)
    return turn_away(to_string(placed.error()));
  caller_ = std::move(caller);
  pass_in(Arrival::Kind::logon, std::move(text));
}

void Connection::pass_in(Arrival::Kind kind, std::string text) {
  waits_for_engine_ = true;
  door_.pass_in({id_, kind, std::move(text), caller_});
}

void Connection::fail(const std::string& why) {
  if (!caller_) return turn_away(why);
  ++door_.faults;
  deaf_ = true;
  pass_in(Arrival::Kind::fault, why);
}

void Connection::turn_away(std::string_view why) {
  ++door_.faults;
  door_.venue.log().write(venue::LogLevel::requests, "fix connection refused", {{"why", why}});
  deliver({logon_refusal(comp_id_, why), true});
}

// A Reject, since an engine that took a Logout would count its number, which a report may yet need.
void Connection::abandon(std::string_view why) {
  if (!std::exchange(caller_, nullptr)) return;
  deliver({framed(Message("3").add(Tag::RefSeqNum, 1).add(Tag::Text, why), {kVenueId, comp_id_, 1}), true});
}

void Connection::deliver(const Output& output) {
  if (is_closed() || closing_) return;
  if (unwritten_.size() + writing_.size() - written_ > kMaxBacklogBytes) {
    ++door_.faults;
    return close();
  }
  if (!write_pending_) last_written_ = SteadyClock::now();
  unwritten_ += output.bytes;
  tells_when_drained_ |= output.has_more;
  closing_ = output.close;
  deaf_ |= output.close;
  if (output.read_on) {
    waits_for_engine_ = false;
    if (!reading_) awaited_since_ = SteadyClock::now();
  }
  write();
  read();
}

void Connection::write() {
  if (write_pending_ || is_closed()) return;
  if (written_ == writing_.size()) {
    writing_ = std::exchange(unwritten_, {});
    written_ = 0;
  }
  if (writing_.empty()) {
    boost::system::error_code gone;
    if (closing_) std::ignore = socket_.shutdown(asio::ip::tcp::socket::shutdown_send, gone);
    if (std::exchange(tells_when_drained_, false) && caller_) door_.pass_in({id_, Arrival::Kind::drained});
    return;
  }
  write_pending_ = true;
  socket_.async_write_some(asio::buffer(writing_) + written_,
                           [this, self = shared_from_this()](boost::system::error_code error, std::size_t count) {
                             write_pending_ = false;
                             if (error) return close();
                             written_ += count;
                             last_written_ = SteadyClock::now();
                             write();
                           });
}

void Connection::check_patience(SteadyClock::time_point now) {
  const std::chrono::milliseconds patience = door_.venue.options().quotas.patience;
  if (write_pending_ && now - last_written_ > patience) {
    ++door_.faults;
    return close();
  }
  if (closing_ && !write_pending_ && now - last_written_ > kLinger) return close();
  const bool awaited = !deaf_ && reading_ && (!caller_ || !unread_.empty());
  if (awaited && now - awaited_since_ > patience)
    fail(fmt::format("{} did not come within {} ms", caller_ ? "the rest of a message" : "a Logon", patience.count()));
  read();
}

void Connection::close() {
  if (is_closed()) return;
  boost::system::error_code gone;
  std::ignore = socket_.close(gone);
  door_.admissions.leave(*this);
  if (std::exchange(caller_, nullptr)) door_.pass_in({id_, Arrival::Kind::closed});
}

}  // namespace sheaf::fix
