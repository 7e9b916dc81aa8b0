#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "base/problem.hpp"
#include "live/venue/log.hpp"
#include "live/venue/quotas.hpp"

namespace sheaf::venue {

/// Limits the failed sign-ins of each address. A good token is never refused for its neighbours' failures: behind a
/// proxy every client has one address, and 256 random bits cannot be guessed at any rate. For one thread.
class SignIns {
 public:
  explicit SignIns(Log& log) : log_(log) {}

  /// Counts one. False once the address is past its limit, which is logged once.
  bool allows_failure(const std::string& address, std::string_view token);
  void forget_the_quiet();

  static Refusal refusal();

 private:
  struct Failures {
    RateLimit all;
    RateLimit guesses;
    std::set<std::size_t> tried;  ///< hashes: a client that repeats a stale token is not guessing
    bool logged = false;
  };

  Log& log_;
  std::unordered_map<std::string, Failures> by_address_;
};

}  // namespace sheaf::venue
