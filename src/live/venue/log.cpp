#include "live/venue/log.hpp"

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "base/date.hpp"

namespace sheaf::venue {
namespace {

constexpr std::size_t kMaxBacklogBytes = 1 << 20;
constexpr std::size_t kMaxValueBytes = 400;

std::string log_value(std::string_view value) {
  std::string plain = printable(value.substr(0, kMaxValueBytes));
  if (!plain.empty() && plain.find_first_of(" \"=\\") == std::string::npos) return plain;
  std::string quoted = "\"";
  for (const char c : plain) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

std::string log_line(LogLevel level, std::string_view what, Log::Pairs pairs) {
  std::string line = fmt::format("time={}Z level={} msg={}", Time().plus_milliseconds(system_milliseconds()),
                                 level == LogLevel::error ? "error" : "info", log_value(what));
  for (const auto& [name, value] : pairs) line += fmt::format(" {}={}", name, log_value(value));
  return line + '\n';
}

}  // namespace

std::int64_t system_milliseconds() {
  const auto since = std::chrono::system_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::milliseconds>(since).count();
}

Log::Log(LogLevel level) : level_(level) {
  std::thread([backlog = backlog_] { drain(*backlog); }).detach();
}

Log::~Log() {
  std::unique_lock lock(backlog_->mutex);
  backlog_->closing = true;
  backlog_->changed.notify_all();
  backlog_->changed.wait_for(lock, std::chrono::seconds(1), [&] { return backlog_->closed; });
}

void Log::write(LogLevel level, std::string_view what, Pairs pairs) {
  if (!takes(level)) return;
  const std::string line = log_line(level, what, pairs);
  const std::lock_guard lock(backlog_->mutex);
  if (backlog_->text.size() > kMaxBacklogBytes) {
    ++backlog_->dropped;
    return;
  }
  backlog_->text += line;
  backlog_->changed.notify_all();
}

void Log::drain(Backlog& backlog) {
  std::unique_lock lock(backlog.mutex);
  while (!backlog.closed) {
    backlog.changed.wait(lock, [&] { return !backlog.text.empty() || backlog.closing; });
    std::string text = std::exchange(backlog.text, {});
    if (const std::int64_t dropped = std::exchange(backlog.dropped, 0); dropped > 0)
      text += log_line(LogLevel::error, "log lines were dropped", {{"lines", std::to_string(dropped)}});
    lock.unlock();
    for (std::string_view rest = text; !rest.empty();) {
      const ssize_t written = ::write(STDERR_FILENO, rest.data(), rest.size());
      if (written < 0 && errno != EINTR) break;
      if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    }
    lock.lock();
    backlog.closed = backlog.closing && backlog.text.empty();
  }
  backlog.changed.notify_all();
}

}  // namespace sheaf::venue
