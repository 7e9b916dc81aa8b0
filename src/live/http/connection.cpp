#include "live/http/connection.hpp"

#include <boost/asio/write.hpp>
#include <boost/beast/http/read.hpp>
#include <limits>

namespace sheaf::http {
namespace {

/// Between requests a connection may be idle for this many times the patience.
constexpr int kIdlePatiences = 6;
/// A socket closed with input unread loses its last reply, so the client is given this long to close first.
constexpr std::chrono::milliseconds kLinger{1000};
/// Left alone, the kernel would hold megabytes for each client that has stopped reading.
constexpr int kSendBufferBytes = 131'072;
constexpr std::size_t kFirstRead = 4096;

Moment moment_now() { return std::chrono::steady_clock::now(); }

}  // namespace

Connection::Connection(Port& port, Socket socket, std::string address)
    : port_(port),
      socket_(std::move(socket)),
      patience_(port.venue.options().quotas.patience),
      head_{.address = std::move(address)} {
  beast::error_code ignored;
  std::ignore = socket_.set_option(Tcp::no_delay(true), ignored);
  std::ignore = socket_.set_option(asio::socket_base::send_buffer_size(kSendBufferBytes), ignored);
}

void Connection::start() {
  port_.admissions.arrive(*this, head_.address);
  wait(Stage::idle, patience_);
  await_request();
}

venue::Use Connection::use() const {
  if (stage_ == Stage::answering) return venue::Use::owed_an_answer;
  return stage_ == Stage::idle || stage_ == Stage::lingering ? venue::Use::idle : venue::Use::busy;
}

void Connection::wait(Stage stage, std::chrono::milliseconds patience) {
  stage_ = stage;
  deadline_ = moment_now() + patience;
}

void Connection::await_request() {
  // RFC 9112, 2.2: empty lines may come before a request.
  const std::string_view held(static_cast<const char*>(input_.data().data()), input_.size());
  input_.consume(std::min(held.find_first_not_of("\r\n"), held.size()));
  if (input_.size() > 0) return begin_request();
  socket_.async_read_some(input_.prepare(kFirstRead),
                          [self = shared_from_this()](beast::error_code error, std::size_t count) {
                            if (error || self->is_closed()) return self->close();
                            self->input_.commit(count);
                            self->await_request();
                          });
}

void Connection::begin_request() {
  head_ = {.address = std::move(head_.address)};
  request_ = {};
  caller_ = nullptr;
  parser_.emplace();
  parser_->header_limit(kMaxHeadBytes);
  // The limit comes after the head, since a request without a token is told 401 whatever its size.
  parser_->body_limit(std::numeric_limits<std::uint64_t>::max());
  // One deadline for the whole request, however it trickles.
  wait(Stage::reading, patience_);
  began_ = moment_now();
  read_on();
}

void Connection::read_on() {
  const bool in_body = parser_->is_header_done();
  if (in_body && parser_->is_done()) return answer();
  beast::http::async_read_some(
      socket_, input_, *parser_,
      [this, in_body, alive = shared_from_this()](beast::error_code error, std::size_t /*count*/) {
        if (stage_ != Stage::reading) return;
        if (error.category() == beast::error_code(beast::http::error::bad_method).category())
          return fail(failure_of(error, in_body));
        if (error) return close();
        if (in_body) return read_on();
        take_head();
      });
}

void Connection::take_head() {
  try {
    read_head(*parser_, head_);
  } catch (const Failure& failure) {
    return fail(failure);
  }
  const std::optional<Reply> refusal = port_.api.admit(head_, request_);
  caller_ = request_.caller;
  if (const auto placed = port_.admissions.place(*this, caller_, head_.address); !placed)
    return fail({503, placed.error()});
  if (refusal) return reply(*refusal);

  if (parser_->content_length().value_or(0) > venue::kMaxMessageBytes)
    return fail(failure_of(beast::http::error::body_limit, true));
  parser_->body_limit(venue::kMaxMessageBytes);
  parser_->eager(true);
  const bool waits = !parser_->is_done() && input_.size() == 0 && expects_continue(*parser_);
  waits ? send("HTTP/1.1 100 Continue\r\n\r\n", &Connection::read_on) : read_on();
}

void Connection::answer() {
  request_.body = std::move(parser_->get().body());
  if (std::holds_alternative<EventStream>(request_.route->handler)) return begin_stream();
  stage_ = Stage::answering;
  port_.api.answer(std::move(request_), [self = shared_from_this()](const Reply& answer) {
    if (!self->is_closed()) self->reply(answer);
  });
}

void Connection::fail(const Failure& failure) {
  closing_ = true;
  reply(refusal_reply(failure.status, failure.refusal));
}

void Connection::reply(const Reply& reply) {
  closing_ = closing_ || !parser_->is_done() || !parser_->keep_alive();
  wait(Stage::replying, patience_);
  port_.api.note(head_, caller_, reply.status, moment_now() - began_);
  send(bytes_of(reply, !closing_, head_.method != "HEAD"), &Connection::after_reply);
}

void Connection::after_reply() {
  if (!closing_) {
    wait(Stage::idle, patience_ * kIdlePatiences);
    return await_request();
  }
  beast::error_code ignored;
  std::ignore = socket_.shutdown(Socket::shutdown_send, ignored);
  wait(Stage::lingering, kLinger);
  discard_input();
}

void Connection::discard_input() {
  input_.clear();
  socket_.async_read_some(input_.prepare(kFirstRead),
                          [self = shared_from_this()](beast::error_code error, std::size_t /*count*/) {
                            error ? self->close() : self->discard_input();
                          });
}

void Connection::send(std::string bytes, Next next) {
  output_ = std::move(bytes);
  // A long answer may take as long as it needs, while the client goes on taking it.
  const auto while_it_moves = [this](beast::error_code error, std::size_t written) {
    if (stage_ != Stage::reading) deadline_ = moment_now() + patience_;
    return asio::transfer_all()(error, written);
  };
  asio::async_write(socket_, asio::buffer(output_), while_it_moves,
                    [this, next, alive = shared_from_this()](beast::error_code error, std::size_t /*count*/) {
                      if (error || is_closed()) return close();
                      std::string().swap(output_);
                      (this->*next)();
                    });
}

void Connection::begin_stream() {
  const auto following = port_.api.follow(request_);
  if (!following) return reply(following.error());
  const Reply opening{.body = fmt::format(": after {}\n\n", following->after), .type = kStreamType};
  if (head_.method == "HEAD") return reply(opening);

  const std::size_t most = port_.streams.count();
  if ((!caller_ && port_.streams_without_token >= most / 2) ||
      !port_.streams.take(*this, venue::holder_of(caller_, head_.address))) {
    return reply(refusal_reply(
        503, {.reason = fmt::format("at most {} streams may be open, and {} without a token", most, most / 2),
              .mend = "close one, or raise --max-connections"}));
  }
  if (!caller_) ++port_.streams_without_token;
  following_ = *following;
  wait(Stage::streaming, patience_);
  port_.api.note(head_, caller_, opening.status, moment_now() - began_);
  send(bytes_of(opening, false, true), &Connection::follow_events);
  discard_input();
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
    self->send(*std::move(text), &Connection::follow_events);
  });
}

void Connection::check(Moment now) {
  if (now < deadline_ || stage_ == Stage::answering || fetching_) return;
  if (stage_ == Stage::streaming && output_.empty())
    return send(fmt::format(": after {}\n\n", following_.after), &Connection::follow_events);
  if (stage_ != Stage::idle && stage_ != Stage::lingering) ++port_.timeouts;
  if (stage_ != Stage::reading || !output_.empty()) return close();
  beast::error_code ignored;
  std::ignore = socket_.cancel(ignored);
  fail({408, {.reason = fmt::format("a request must arrive whole within {} ms", grouped(patience_.count()))}});
}

void Connection::close_when_answered() {
  closing_ = true;
  if (stage_ != Stage::answering && stage_ != Stage::replying) close();
}

void Connection::close() {
  if (stage_ == Stage::closed) return;
  if (stage_ == Stage::streaming && !caller_) --port_.streams_without_token;
  stage_ = Stage::closed;
  port_.streams.leave(*this);
  port_.admissions.leave(*this);
  beast::error_code ignored;
  std::ignore = socket_.close(ignored);
}

}  // namespace sheaf::http
