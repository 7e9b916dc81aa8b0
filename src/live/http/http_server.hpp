// The HTTP port. One thread serves every connection, and never waits for any of them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "live/venue/venue.hpp"

namespace sheaf::http {

class HttpServer {
 public:
  /// Listens on a numeric address; port 0 lets the system choose. Throws BadInput.
  HttpServer(venue::Venue& venue, const std::string& address, std::uint16_t port);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  /// Takes no more requests, and answers those in hand.
  ~HttpServer();

  std::uint16_t port() const;
  /// `http://127.0.0.1:8470`
  std::string url() const;

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace sheaf::http
