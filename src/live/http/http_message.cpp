#include "live/http/http_message.hpp"

#include <fmt/chrono.h>

#include <boost/beast/core/buffers_to_string.hpp>
#include <ctime>

#include "live/http/target.hpp"

namespace sheaf::http {
namespace {

using Header = beast::http::field;

constexpr unsigned kHttp11 = 11;
constexpr const char* kPolicy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

std::string_view standard(beast::string_view text) { return {text.data(), text.size()}; }

// RFC 9112, 3.2.
void check_host(const RequestParser::value_type& request) {
  const std::size_t hosts = request.count(Header::host);
  const bool is_sound = standard(request[Header::host]).find_first_of(" \t/?#@\\\"<>") == std::string_view::npos;
  if (hosts > 1 || !is_sound || (hosts == 0 && request.version() >= kHttp11))
    throw Failure(400,
                  {.reason = "a request needs one Host header, with a host's name", .mend = "send 'Host: localhost'"});
}

// RFC 9112, 6.1 and 6.3. Where a proxy and we could disagree on the body's end, one request could hide another.
void check_framing(const RequestParser::value_type& request) {
  std::vector<std::string_view> codings;
  const auto [first, last] = request.equal_range(Header::transfer_encoding);
  if (first == last) return;
  for (auto field = first; field != last; ++field)
    std::ranges::copy(split(standard(field->value()), ","), std::back_inserter(codings));
  if (codings.empty() || !equal_ignoring_case(codings.back(), "chunked") || request.version() < kHttp11 ||
      request.count(Header::content_length) > 0)
    throw Failure(400, {.reason = "the length of the body cannot be told",
                        .mend = "send a Content-Length and no Transfer-Encoding"});
  if (codings.size() > 1)
    throw Failure(501, {.reason = "the only transfer coding is chunked", .mend = "send the body as it is"});
}

// RFC 9110, 6.6.1. Made once a second.
const std::string& date_now() {
  thread_local std::time_t made_at = 0;
  thread_local std::string text;
  if (const std::time_t now = std::time(nullptr); std::exchange(made_at, now) != now)
    text = fmt::format("{:%a, %d %b %Y %H:%M:%S} GMT", fmt::gmtime(now));
  return text;
}

}  // namespace

void read_head(const RequestParser& parser, Head& head) {
  const auto& request = parser.get();
  head.method = request.method() == beast::http::verb::unknown ? "unknown" : standard(request.method_string());
  check_host(request);
  check_framing(request);
  if (request.version() >= kHttp11 && request.count(Header::expect) > 0 && !expects_continue(parser))
    throw Failure(417, {.reason = "the only expectation is 100-continue", .mend = "leave out Expect"});

  const std::string_view target = standard(request.target());
  const std::size_t mark = std::min(target.find('?'), target.size());
  head.path = path_of(target.substr(0, mark));
  head.query = target.substr(std::min(mark + 1, target.size()));
  head.authorization = standard(request[Header::authorization]);
  head.last_event_id = standard(request["Last-Event-ID"]);
  if (const auto key = request.find("Idempotency-Key"); key != request.end()) head.key = standard(key->value());
}

// RFC 9110, 10.1.1: the expectation of an HTTP/1.0 client is ignored.
bool expects_continue(const RequestParser& parser) {
  return parser.get().version() >= kHttp11 &&
         equal_ignoring_case(standard(parser.get()[Header::expect]), "100-continue");
}

Failure failure_of(const beast::error_code& error, bool in_body) {
  using enum beast::http::error;
  if (error != body_limit && error != header_limit && error != buffer_overflow)
    return {400, {.reason = "this is not an HTTP/1.1 request: " + error.message()}};
  if (in_body)
    return {413, {.reason = fmt::format("a body may have at most {} bytes", grouped(venue::kMaxMessageBytes))}};
  return {431,
          {.reason = fmt::format("a request's line and headers may have at most {} bytes", grouped(kMaxHeadBytes))}};
}

std::string bytes_of(const Reply& reply, bool keep_alive, bool with_body) {
  const auto beasts = [](std::string_view text) { return beast::string_view(text.data(), text.size()); };
  beast::http::response_header<> head;
  head.result(static_cast<unsigned>(reply.status));
  head.reason(beasts(status_of(reply.status).phrase));
  head.set(Header::date, date_now());
  head.set(Header::content_type, beasts(reply.type));
  head.set(Header::connection, keep_alive ? "keep-alive" : "close");
  head.set(Header::cache_control, "no-store");
  head.set("X-Content-Type-Options", "nosniff");
  head.set("Referrer-Policy", "no-referrer");
  head.set("Content-Security-Policy", kPolicy);
  if (reply.type == kStreamType) {
    head.set("X-Accel-Buffering", "no");
  } else {
    head.set(Header::content_length, std::to_string(reply.body.size()));
  }
  for (const auto& [name, value] : reply.headers) head.set(name, value);

  const beast::http::fields::writer writer(head, head.version(), head.result_int());
  std::string bytes = beast::buffers_to_string(writer.get());
  if (with_body) bytes += reply.body;
  return bytes;
}

}  // namespace sheaf::http
