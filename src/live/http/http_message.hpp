// HTTP/1.1 as bytes: requests in and replies out. It knows no socket.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "live/http/api.hpp"

namespace sheaf::http {

inline constexpr std::size_t kMaxHeadBytes = 16'384;

/// Reads one request. Each step takes what it uses from the front of `input`, is false while it needs more, and throws
/// Failure for what it cannot take.
class RequestReader {
 public:
  RequestReader();
  RequestReader(const RequestReader&) = delete;
  RequestReader& operator=(const RequestReader&) = delete;
  ~RequestReader();

  bool read_head(std::string& input, Head& head);
  bool read_body(std::string& input, std::string& body);

  /// The whole request has been read, so the next may follow it.
  bool is_done() const;
  bool keeps_alive() const;
  /// True once, if the client waits for leave to send its body.
  bool take_expectation();

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

/// A stream has no length, and ends with its connection.
std::string head_of(const Reply& reply, bool keep_alive);

}  // namespace sheaf::http
