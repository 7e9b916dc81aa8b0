// FIX 4.4 on a port of a venue. docs/reference/fix.md describes it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "live/venue/venue.hpp"

namespace sheaf::fix {

class Gateway {
 public:
  /// Listens at once, on a thread of its own; port 0 lets the system choose. Throws BadInput if it cannot.
  Gateway(venue::Venue& venue, const std::string& address, std::uint16_t port);
  Gateway(const Gateway&) = delete;
  Gateway& operator=(const Gateway&) = delete;
  /// Logs every client out. The venue must still be running.
  ~Gateway();

  std::uint16_t port() const;

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace sheaf::fix
