#include "live/http/connection.hpp"

namespace sheaf::http {
namespace {

/// Between requests a connection may be idle for this many times the patience.
constexpr int kIdlePatiences = 6;
/// A socket closed with input unread loses its last reply, so the client is given this long to close first.
constexpr std::chrono::milliseconds kLinger{1000};

Moment moment_now() { return std::chrono::steady_clock::now(); }

}  // namespace

Connection::Connection(Port& port, std::string address)
    : port_(port), patience_(port.venue.options().limits.patience), head_{.address = std::move(address)} {}

void Connection::start() { await_request(patience_); }

void Connection::turn_away(const Refusal& why) {
  began_ = moment_now();
  reply(refusal_reply(503, why));
}

void Connection::wait(Stage stage, std::chrono::milliseconds patience) {
  stage_ = stage;
  since_ = moment_now();
  deadline_ = since_ + patience;
}

void Connection::read() {
  if (!std::exchange(reading_, true)) read_some();
}

void Connection::await_request(std::chrono::milliseconds patience) {
  reader_.emplace();
  head_ = {.address = std::move(head_.address)};
  request_ = {};
  caller_ = nullptr;
  wait(Stage::idle, patience);
  input_.empty() ? read() : take_request();
}

void Connection::on_read(std::string_view bytes) {
  reading_ = false;
  if (stage_ == Stage::closed) return;
  if (stage_ == Stage::streaming || stage_ == Stage::lingering) return read();
  input_ += bytes;
  if (stage_ <= Stage::body) take_request();
}

void Connection::take_request() {
  if (stage_ == Stage::idle) {
    // One deadline for the whole request, however it trickles.
    wait(Stage::head, patience_);
    began_ = since_;
  }
  try {
    if (stage_ == Stage::head) {
      if (!reader_->read_head(input_, head_)) return read();
      const std::optional<Reply> refusal = port_.api.admit(head_, request_);
      caller_ = request_.caller;
      has_shown_token_ |= caller_ != nullptr;
      if (refusal) return reply(*refusal);
      stage_ = Stage::body;
    }
    if (!reader_->read_body(input_, request_.body)) {
      if (!reader_->take_expectation()) return read();
      stage_ = Stage::inviting;
      return send("HTTP/1.1 100 Continue\r\n\r\n");
    }
  } catch (const Failure& failure) {
    closing_ = true;
    return reply(refusal_reply(failure.status, failure.refusal));
  }
  if (std::holds_alternative<EventStream>(request_.route->handler)) return begin_stream();
  stage_ = Stage::answering;
  port_.api.answer(std::move(request_), [self = shared_from_this()](const Reply& answer) {
    if (!self->is_closed()) self->reply(answer);
  });
}

void Connection::reply(const Reply& reply) {
  closing_ |= !reader_ || !reader_->keeps_alive();
  wait(Stage::replying, patience_);
  port_.api.note(head_, caller_, reply.status, since_ - began_);
  std::string bytes = head_of(reply, !closing_);
  if (head_.method != "HEAD") bytes += reply.body;
  send(std::move(bytes));
}

void Connection::send(std::string bytes) {
  output_ = std::move(bytes);
  written_ = 0;
  write_some(output_);
}

void Connection::on_written(std::size_t count) {
  if (stage_ == Stage::closed) return;
  written_ += count;
  if (stage_ != Stage::inviting) deadline_ = moment_now() + patience_;
  if (written_ < output_.size()) return write_some(std::string_view(output_).substr(written_));
  std::string().swap(output_);
  if (stage_ == Stage::streaming) return follow_events();
  if (stage_ == Stage::inviting) {
    stage_ = Stage::body;
    return take_request();
  }
  if (!closing_) return await_request(patience_ * kIdlePatiences);
  stop_writing();
  wait(Stage::lingering, kLinger);
  read();
}

void Connection::begin_stream() {
  const auto following = port_.api.follow(request_);
  if (!following) return reply(following.error());
  const Reply opening{.type = kStreamType};
  if (head_.method == "HEAD") return reply(opening);

  // Streams never end by themselves, so they are kept from taking every connection.
  const auto most = static_cast<std::int64_t>(port_.venue.options().limits.connections / 2);
  if (port_.streams >= most || (!caller_ && port_.streams_without_token >= most / 2)) {
    return reply(refusal_reply(
        503, {.reason = fmt::format("at most {} streams may be open, and {} without a token", most, most / 2),
              .mend = "close one, or raise --max-connections"}));
  }
  ++port_.streams;
  if (!caller_) ++port_.streams_without_token;
  following_ = *following;
  wait(Stage::streaming, patience_);
  port_.api.note(head_, caller_, opening.status, since_ - began_);
  send(head_of(opening, false) + fmt::format(": after {}\n\n", following_.after));
  read();
}

void Connection::follow_events() {
  if (stage_ != Stage::streaming) return;
  if (caller_ && caller_->revoked) return close();
  if (fetching_ || !output_.empty() || following_.after >= port_.venue.feed().sequence()) return;
  fetching_ = true;
  port_.api.read_on(following_, [self = shared_from_this()](std::optional<std::string> text, std::int64_t after) {
    self->fetching_ = false;
    if (self->is_closed()) return;
    if (!text || (self->caller_ && self->caller_->revoked)) return self->close();
    self->following_.after = after;
    if (text->empty()) return self->follow_events();
    self->deadline_ = moment_now() + self->patience_;
    self->send(*std::move(text));
  });
}

void Connection::check(Moment now) {
  if (now < deadline_ || stage_ == Stage::answering || fetching_) return;
  if (stage_ == Stage::streaming && output_.empty()) {
    deadline_ = now + patience_;
    return send(fmt::format(": after {}\n\n", following_.after));
  }
  if (stage_ != Stage::idle && stage_ != Stage::lingering) ++port_.timeouts;
  if (stage_ != Stage::head && stage_ != Stage::body) return close();
  closing_ = true;
  reply(refusal_reply(408,
                      {.reason = fmt::format("a request must arrive whole within {} ms", grouped(patience_.count()))}));
}

void Connection::close_when_answered() {
  closing_ = true;
  if (stage_ != Stage::answering && stage_ != Stage::replying) close();
}

void Connection::close() {
  if (stage_ == Stage::closed) return;
  if (stage_ == Stage::streaming) {
    --port_.streams;
    if (!caller_) --port_.streams_without_token;
  }
  stage_ = Stage::closed;
  close_socket();
}

std::optional<Moment> Connection::stranger_idle_since() const {
  return !has_shown_token_ && stage_ <= Stage::body ? std::optional(since_) : std::nullopt;
}

}  // namespace sheaf::http
