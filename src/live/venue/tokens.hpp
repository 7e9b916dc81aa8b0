// Tokens: 256 random bits each, of which the ledger keeps only a hash.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ledger/entry.hpp"
#include "live/venue/access.hpp"

namespace sheaf::venue {

class Group;
class Venue;

struct IssuedToken {
  Caller holder;
  std::string secret;  ///< known only here, once
};

class Tokens {
 public:
  static constexpr std::string_view kSpace = "tokens";

  /// Null for a token that is unknown or revoked.
  Caller authenticate(std::string_view secret) const;
  /// By id, the revoked ones too.
  std::vector<Caller> all() const;
  std::int64_t count() const;
  /// With the hash of its secret; null if there is no such token.
  std::pair<Caller, std::string> find(std::int64_t id) const;
  /// Held from before a token is issued or revoked until that is durable, so that meanwhile these are all there are.
  std::unique_lock<std::mutex> lock_for_change() { return std::unique_lock(change_mutex_); }

  /// For the engine, once these records of kSpace are durable.
  void take(const std::vector<SideRecord>& records);

 private:
  std::mutex change_mutex_;
  mutable std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<Principal>> by_hash_;
  std::map<std::int64_t, std::pair<Caller, std::string>> by_id_;
};

/// Why a token could not be issued or revoked.
struct TokenRefusal {
  enum class Kind : std::uint8_t { invalid, conflict, unavailable };
  Kind kind = Kind::invalid;
  Refusal what;
};

// These wait until the change is durable, and so are not for the engine's thread.

/// A trader's accounts must be open. With a `key`, asking twice issues one token.
std::expected<IssuedToken, TokenRefusal> issue_token(Venue& venue, const Grant& grant, const std::string& key = {});
/// Its streams and FIX sessions end too. The last operator's token stays.
std::expected<Caller, TokenRefusal> revoke_token(Venue& venue, std::int64_t id);

}  // namespace sheaf::venue
