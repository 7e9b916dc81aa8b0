#include "exchange/exchange.hpp"

#include "exchange/step.hpp"

namespace sheaf {

Checked<> Exchange::apply(const Command& command, const Origin& origin, Events& events) {
  Step step(state_, origin, events, seed_);
  const std::size_t before = events.size();
  Checked<> result = std::visit([&](const auto& asked) { return handle(step, asked); }, command);
  if (!result) [[unlikely]] {
    require(events.size() == before, "a refused command changes nothing");
    step.emit(refusal_of(command, {origin, result.error()}));
  }
  return result;
}

[[gnu::noinline]] Refused Exchange::refusal_of(const Command& command, const Problem& problem) const {
  Refused refused{.time = state_.clock.value_or(Time()), .request = is_request(command), .problem = problem};
  std::visit(
      [&](const auto& asked) {
        refused.command = asked.kRecordName;
        if constexpr (requires { asked.account; }) refused.account = asked.account;
      },
      command);
  return refused;
}

Time Exchange::earliest_close() const { return sheaf::earliest_close(state_); }

[[gnu::noinline]] AccountId Step::account(const std::string& name) {
  if (const auto known = house().accounts.find(name)) return *known;
  const AccountId id = house().accounts.next_id();
  emit(AccountOpened{id, name, name});
  return id;
}

}  // namespace sheaf
