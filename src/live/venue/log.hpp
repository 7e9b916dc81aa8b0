// The venue's log: one line of `name=value` pairs for each happening, on standard error.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "base/fields.hpp"

namespace sheaf::venue {

/// `requests` adds a line for each request or message.
enum class LogLevel : std::uint8_t { off, error, info, requests };
constexpr auto names_of(LogLevel) { return std::array{"off", "error", "info", "requests"}; }

/// Writes from a thread of its own and drops lines when it falls behind, so that a full pipe stalls nobody.
class Log {
 public:
  using Pairs = std::initializer_list<std::pair<std::string_view, std::string_view>>;

  explicit Log(LogLevel level);
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log();

  bool takes(LogLevel level) const { return level <= level_; }
  /// The values may be users' text. Never give it a token.
  void write(LogLevel level, std::string_view what, Pairs pairs = {});

 private:
  struct Backlog {
    std::mutex mutex;
    std::condition_variable changed;
    std::string text;
    std::int64_t dropped = 0;
    bool closing = false;
    bool closed = false;
  };
  static void drain(Backlog& backlog);

  LogLevel level_;
  std::shared_ptr<Backlog> backlog_ = std::make_shared<Backlog>();
};

/// Milliseconds since 1970 began in UTC.
std::int64_t system_milliseconds();

}  // namespace sheaf::venue
