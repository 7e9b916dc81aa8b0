#include "live/http/http_message.hpp"

#include <boost/beast/http/basic_parser.hpp>
#include <limits>

namespace sheaf::http {
namespace {

namespace http = boost::beast::http;

constexpr std::string_view kPolicy =
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n";

Failure not_http(const boost::system::error_code& error) {
  return {400, {.reason = "this is not an HTTP/1.1 request: " + error.message()}};
}

Failure body_too_large() {
  return {413, {.reason = fmt::format("a body may have at most {} bytes", grouped(venue::kMaxMessageBytes))}};
}

}  // namespace

class RequestReader::Parser : public http::basic_parser<true> {
 public:
  Parser() {
    header_limit(kMaxHeadBytes);
    // The limit is ours to apply, since a request without a token is told 401 whatever its size.
    body_limit(std::numeric_limits<std::uint64_t>::max());
  }

  Head* head = nullptr;
  std::string* body = nullptr;
  bool expects = false;
  std::size_t body_bytes = 0;  ///< with the framing of its chunks

 private:
  using Text = boost::beast::string_view;
  using Fault = boost::system::error_code;

  void on_request_impl(http::verb /*verb*/, Text method, Text target, int /*version*/, Fault& /*fault*/) override {
    head->method.assign(method.data(), method.size());
    head->target.assign(target.data(), target.size());
  }

  void on_field_impl(http::field /*field*/, Text name, Text value, Fault& /*fault*/) override {
    if (is_header_done()) return;
    const auto is = [&](std::string_view wanted) { return equal_ignoring_case({name.data(), name.size()}, wanted); };
    if (is("Authorization")) head->authorization.assign(value.data(), value.size());
    if (is("Idempotency-Key")) head->key.emplace(value.data(), value.size());
    if (is("Last-Event-ID")) head->last_event_id.assign(value.data(), value.size());
    expects |= is("Expect");
  }

  std::size_t on_body_impl(Text text, Fault& /*fault*/) override {
    body->append(text.data(), text.size());
    return text.size();
  }

  std::size_t on_chunk_body_impl(std::uint64_t /*remain*/, Text text, Fault& fault) override {
    return on_body_impl(text, fault);
  }

  void on_response_impl(int /*code*/, Text /*reason*/, int /*version*/, Fault& /*fault*/) override {}
  void on_header_impl(Fault& /*fault*/) override {}
  void on_body_init_impl(const boost::optional<std::uint64_t>& /*length*/, Fault& /*fault*/) override {}
  void on_chunk_header_impl(std::uint64_t /*size*/, Text /*extensions*/, Fault& /*fault*/) override {}
  void on_finish_impl(Fault& /*fault*/) override {}
};

RequestReader::RequestReader() : parser_(std::make_unique<Parser>()) {}
RequestReader::~RequestReader() = default;

bool RequestReader::read_head(std::string& input, Head& head) {
  // RFC 9112, 2.2: empty lines may come before a request.
  input.erase(0, input.find_first_not_of("\r\n"));
  const std::size_t blank_line = input.find("\r\n\r\n");
  const std::size_t size = blank_line == std::string::npos ? input.size() : blank_line + 4;
  if (size > kMaxHeadBytes) {
    throw Failure(
        431, {.reason = fmt::format("a request's line and headers may have at most {} bytes", grouped(kMaxHeadBytes))});
  }
  // Whatever does not begin with a method, such as a TLS handshake, is told at once.
  if (!input.empty() && (input.front() < 'A' || input.front() > 'Z')) throw not_http(http::error::bad_method);
  if (blank_line == std::string::npos) return false;

  parser_->head = &head;
  boost::system::error_code error;
  parser_->put(boost::asio::const_buffer(input.data(), size), error);
  if (error || !parser_->is_header_done()) throw not_http(error);
  input.erase(0, size);
  return true;
}

bool RequestReader::read_body(std::string& input, std::string& body) {
  parser_->body = &body;
  if (!parser_->is_done() && parser_->body_bytes == 0 &&
      parser_->content_length().value_or(0) > venue::kMaxMessageBytes)
    throw body_too_large();
  while (!parser_->is_done() && !input.empty()) {
    boost::system::error_code error;
    const std::size_t used = parser_->put(boost::asio::const_buffer(input.data(), input.size()), error);
    if (error && error != http::error::need_more) throw not_http(error);
    input.erase(0, used);
    parser_->body_bytes += used;
    const std::size_t so_far = parser_->body_bytes + (error ? input.size() : 0);
    if (body.size() > venue::kMaxMessageBytes || so_far > 2 * venue::kMaxMessageBytes) throw body_too_large();
    if (error) break;
  }
  return parser_->is_done();
}

bool RequestReader::is_done() const { return parser_->is_done(); }
bool RequestReader::keeps_alive() const { return parser_->is_done() && parser_->keep_alive(); }
bool RequestReader::take_expectation() { return std::exchange(parser_->expects, false); }

std::string head_of(const Reply& reply, bool keep_alive) {
  const bool has_policy = reply.headers.contains("Content-Security-Policy:");
  return fmt::format(
      "HTTP/1.1 {} {}\r\nContent-Type: {}\r\n{}Connection: {}\r\nCache-Control: no-store\r\n"
      "X-Content-Type-Options: nosniff\r\nReferrer-Policy: no-referrer\r\n{}{}\r\n",
      reply.status, status_of(reply.status).phrase, reply.type,
      reply.type == kStreamType ? "X-Accel-Buffering: no\r\n"
                                : fmt::format("Content-Length: {}\r\n", reply.body.size()),
      keep_alive ? "keep-alive" : "close", has_policy ? "" : kPolicy, reply.headers);
}

}  // namespace sheaf::http
