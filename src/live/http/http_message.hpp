// Between Beast's messages and ours, with what RFC 9110 and 9112 ask of a server beyond their grammar.
#pragma once

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <string>

#include "live/http/api.hpp"

namespace sheaf::http {

namespace beast = boost::beast;
using RequestParser = beast::http::request_parser<beast::http::string_body>;

inline constexpr std::size_t kMaxHeadBytes = 16'384;

/// Fills in all but the address. Throws a Failure for a request that must not be served.
void read_head(const RequestParser& parser, Head& head);

/// The client waits for leave to send its body.
bool expects_continue(const RequestParser& parser);

/// What to tell a client whose request Beast could not read.
Failure failure_of(const beast::error_code& error, bool in_body);

/// A stream has no length, and ends with its connection.
std::string bytes_of(const Reply& reply, bool keep_alive, bool with_body);

}  // namespace sheaf::http
