// What one client may ask of a venue. docs/reference/venue.md states each figure.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>

namespace sheaf::venue {

inline constexpr std::size_t kMaxMessageBytes = 65'536;  ///< an HTTP body, or a FIX message
inline constexpr std::size_t kMaxKeyBytes = 200;         ///< of a request key, as a client gives it
inline constexpr std::size_t kMaxWaiting = 8192;         ///< commands, and likewise reads, that wait for the engine
inline constexpr int kMaxDaysAtOnce = 400;               ///< that one command moves the clock
inline constexpr int kMaxFailedSignIns = 300;            ///< a minute, from one address
inline constexpr int kMaxWrongTokens = 20;               ///< different ones, likewise

struct Quotas {
  std::size_t connections = 512;  ///< on each port
  std::int64_t rate = 2000;       ///< requests a second for each token, or for each address that gives none
  /// For a request to arrive whole, a logon to come, or a client to take any of what was sent to it.
  std::chrono::milliseconds patience{10'000};
};

/// A token bucket that holds one period's worth. For one thread.
class RateLimit {
 public:
  using Clock = std::chrono::steady_clock;

  bool allows(std::int64_t rate, Clock::time_point now = Clock::now()) {
    return allows_in(rate, std::chrono::seconds(1), now);
  }
  bool allows_in(std::int64_t count, Clock::duration period, Clock::time_point now = Clock::now()) {
    const Clock::duration each = period / count;
    const Clock::time_point next = std::max(full_at_, now) + each;
    if (next - now > period) return false;
    full_at_ = next;
    return true;
  }
  bool is_full(Clock::time_point now) const { return full_at_ <= now; }

 private:
  Clock::time_point full_at_;
};

}  // namespace sheaf::venue
