#include "live/venue/tokens.hpp"

#include <sodium.h>

#include <algorithm>
#include <array>

#include "engine/state/guards.hpp"
#include "live/venue/venue.hpp"

namespace sheaf::venue {
namespace {

constexpr std::string_view kKeySpace = "token-keys";
constexpr std::size_t kSecretBytes = 32;

std::string in_hex(const std::array<unsigned char, kSecretBytes>& bytes) {
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

void start_sodium() {
  static const bool started = sodium_init() >= 0;
  require(started, "libsodium starts");
}

/// A secret has too many bits to guess, so it needs no salt and no slow hash.
std::string hash_of(std::string_view secret) {
  start_sodium();
  std::array<unsigned char, kSecretBytes> hash{};
  crypto_generichash(hash.data(), hash.size(), reinterpret_cast<const unsigned char*>(secret.data()), secret.size(),
                     nullptr, 0);
  return in_hex(hash);
}

std::string new_secret() {
  start_sodium();
  std::array<unsigned char, kSecretBytes> bytes{};
  randombytes_buf(bytes.data(), bytes.size());
  return "sheaf_" + in_hex(bytes);
}

/// As the ledger keeps it under its hash: lines of `what=value`.
struct StoredToken {
  std::int64_t id = 0;
  Grant grant;
  bool revoked = false;

  std::string text() const {
    std::string lines = fmt::format("id={}\nrevoked={:d}\nname={}\nmember={}\n", id, revoked, grant.name, grant.member);
    for (const Role role : grant.roles) lines += fmt::format("role={}\n", role);
    for (const std::string& account : grant.accounts) lines += fmt::format("account={}\n", account);
    return lines;
  }

  static StoredToken of(std::string_view lines) {
    StoredToken token;
    for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
      const std::string_view what = lines.substr(0, lines.find('='));
      const std::string_view value = lines.substr(0, end).substr(what.size() + 1);
      if (what == "id") token.id = parse_integer(value).value();
      if (what == "revoked") token.revoked = value != "0";
      if (what == "name") token.grant.name = value;
      if (what == "member") token.grant.member = value;
      if (what == "role") token.grant.roles.push_back(parse_enum<Role>(value).value());
      if (what == "account") token.grant.accounts.emplace_back(value);
      lines.remove_prefix(end + 1);
    }
    return token;
  }
};

Checked<> check_grant(const Grant& grant, const Accounts& accounts, const Directory& directory) {
  if (trim(grant.name).empty() || !check_account_name(grant.name))
    return refuse("", "the token needs its holder's name", "write one short line", "name");
  if (grant.roles.empty()) {
    return refuse("", "the token has no role", fmt::format("give any of {}", fmt::join(names_of(Role{}), ", ")),
                  "roles");
  }
  if (grant.has(Role::trader) == grant.accounts.empty())
    return refuse("", "a trader's token names its accounts, and no other does", "match the roles", "accounts");
  if (grant.has(Role::member) == grant.member.empty())
    return refuse("", "a clearing member's token names the member, and no other does", "match the roles", "member");
  const auto is_open = [&](const std::string& name) { return !is_house(accounts.find(name).value_or(kMarket)); };
  if (const auto unknown = std::ranges::find_if_not(grant.accounts, is_open); unknown != grant.accounts.end())
    return refuse("", fmt::format("there is no account '{}'", printable(*unknown)), "open it first", "accounts");
  if (grant.has(Role::member) && !directory.has_member(grant.member)) {
    return refuse("", fmt::format("no account clears through '{}'", printable(grant.member)), "open one first",
                  "member");
  }
  return {};
}

/// Runs `work` durably. Its own refusal counts only if the group was committed.
template <class Work>
std::optional<TokenRefusal> refusal_of(Venue& venue, Work work) {
  std::optional<TokenRefusal> refusal;
  const auto changing = venue.tokens().lock_for_change();
  const Checked<> done = venue.transact([&](Group& group) { refusal = work(group); });
  return done ? refusal : TokenRefusal{TokenRefusal::Kind::unavailable, done.error()};
}

bool is_operator(const Caller& holder) { return !holder->revoked && holder->grant.has(Role::venue_operator); }

}  // namespace

Caller Tokens::authenticate(std::string_view secret) const {
  const std::string hash = hash_of(secret);
  const std::lock_guard lock(mutex_);
  const auto found = by_hash_.find(hash);
  return found == by_hash_.end() || found->second->revoked ? nullptr : found->second;
}

std::vector<Caller> Tokens::all() const {
  std::vector<Caller> holders;
  const std::lock_guard lock(mutex_);
  holders.reserve(by_id_.size());
  for (const auto& [id, token] : by_id_) holders.push_back(token.first);
  return holders;
}

std::int64_t Tokens::count() const {
  const std::lock_guard lock(mutex_);
  return std::ssize(by_id_);
}

std::pair<Caller, std::string> Tokens::find(std::int64_t id) const {
  const std::lock_guard lock(mutex_);
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? std::pair<Caller, std::string>() : found->second;
}

void Tokens::take(const std::vector<SideRecord>& records) {
  const std::lock_guard lock(mutex_);
  for (const SideRecord& record : records) {
    StoredToken stored = StoredToken::of(record.value);
    std::shared_ptr<Principal>& holder = by_hash_[record.key];
    if (!holder) {
      holder = std::make_shared<Principal>();
      holder->id = stored.id;
      holder->grant = std::move(stored.grant);
      by_id_[stored.id] = {holder, record.key};
    }
    holder->revoked = stored.revoked;
  }
}

std::expected<IssuedToken, TokenRefusal> issue_token(Venue& venue, const Grant& grant, const std::string& key) {
  const std::string secret = new_secret();
  StoredToken token{.grant = grant};
  const auto refusal = refusal_of(venue, [&](Group& group) -> std::optional<TokenRefusal> {
    if (const auto earlier = key.empty() ? std::nullopt : group.get(kKeySpace, key)) {
      return TokenRefusal{TokenRefusal::Kind::conflict,
                          {.reason = fmt::format("this key issued token {}, whose secret is not kept", *earlier),
                           .mend = "if the secret was lost, revoke that token and issue another"}};
    }
    if (const auto sound = check_grant(grant, group.state().house.accounts, venue.directory()); !sound)
      return TokenRefusal{TokenRefusal::Kind::invalid, sound.error()};
    token.id = venue.tokens().count() + 1;
    group.put(Tokens::kSpace, hash_of(secret), token.text());
    if (!key.empty()) group.put(kKeySpace, key, std::to_string(token.id));
    return std::nullopt;
  });
  if (refusal) return std::unexpected(*refusal);
  venue.log().write(LogLevel::info, "token issued",
                    {{"token", std::to_string(token.id)},
                     {"name", grant.name},
                     {"roles", fmt::to_string(fmt::join(grant.roles, ","))}});
  return IssuedToken{venue.tokens().find(token.id).first, secret};
}

std::expected<Caller, TokenRefusal> revoke_token(Venue& venue, std::int64_t id) {
  const auto refusal = refusal_of(venue, [&](Group& group) -> std::optional<TokenRefusal> {
    const auto [holder, hash] = venue.tokens().find(id);
    if (!holder) return TokenRefusal{.what = {"", fmt::format("there is no token {}", id), "list the tokens", "id"}};
    if (is_operator(holder) && std::ranges::count_if(venue.tokens().all(), is_operator) == 1)
      return TokenRefusal{TokenRefusal::Kind::conflict, {"", "it is the last operator's", "issue another first", "id"}};
    group.put(Tokens::kSpace, hash, StoredToken{id, holder->grant, true}.text());
    return std::nullopt;
  });
  if (refusal) return std::unexpected(*refusal);
  venue.log().write(LogLevel::info, "token revoked", {{"token", std::to_string(id)}});
  return venue.tokens().find(id).first;
}

}  // namespace sheaf::venue
