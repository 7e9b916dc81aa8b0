// What one FIX client may ask, beside live/venue/quotas.hpp. docs/reference/fix.md states each figure.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sheaf::fix {

inline constexpr std::size_t kMaxIdBytes = 64;  ///< of a SenderCompID, or a request's id
inline constexpr std::int64_t kMaxHeartbeatSeconds = 300;
inline constexpr std::size_t kMaxSessionsPerGrant = 128;
inline constexpr std::size_t kMaxEarlyMessages = 500;      ///< that have come ahead of a gap
inline constexpr std::size_t kMaxBacklogBytes = 8 << 20;   ///< that a client has yet to take
inline constexpr std::size_t kMaxSubscriptions = 256;      ///< of one session
inline constexpr std::size_t kMaxSeriesPerRequest = 1000;  ///< for market data
inline constexpr std::size_t kMaxDepth = 100;

}  // namespace sheaf::fix
