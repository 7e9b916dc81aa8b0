#include "live/venue/sign_ins.hpp"

#include <utility>

namespace sheaf::venue {

bool SignIns::allows_failure(const std::string& address, std::string_view token) {
  Failures& failures = by_address_[address];
  const std::size_t hash = std::hash<std::string_view>()(token);
  if (failures.all.allows_in(kMaxFailedSignIns, std::chrono::minutes(1)) &&
      (failures.tried.contains(hash) || failures.guesses.allows_in(kMaxWrongTokens, std::chrono::minutes(1)))) {
    if (failures.tried.size() < kMaxWrongTokens) failures.tried.insert(hash);
    return true;
  }
  if (!std::exchange(failures.logged, true))
    log_.write(LogLevel::error, "too many failed sign-ins", {{"address", address}});
  return false;
}

void SignIns::forget_the_quiet() {
  std::erase_if(by_address_, [now = RateLimit::Clock::now()](const auto& each) {
    return each.second.all.is_full(now) && each.second.guesses.is_full(now);
  });
}

Refusal SignIns::refusal() {
  return {.reason = "too many sign-ins from this address have failed in the last minute",
          .mend = "ask the operator for a token"};
}

}  // namespace sheaf::venue
