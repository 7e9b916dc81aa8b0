// Events as server-sent events.
#pragma once

#include <array>
#include <string>

#include "live/http/route.hpp"

namespace sheaf::http {

inline constexpr std::string_view kStreamType = "text/event-stream";

/// The parameter `after`. One past the ledger's end is refused: the client has followed another ledger.
std::int64_t events_asked_after(const Request& request, std::int64_t otherwise);

/// Writes each recent event once, however many streams carry it. For one thread.
class Frames {
 public:
  /// The messages for those of `page` that `viewer` may see.
  std::string of(const venue::EventPage& page, const venue::Caller& viewer, const venue::Directory& directory);

 private:
  struct Frame {
    std::int64_t sequence = 0;
    std::string text;
  };
  std::vector<Frame> recent_ = std::vector<Frame>(4096);
};

}  // namespace sheaf::http
