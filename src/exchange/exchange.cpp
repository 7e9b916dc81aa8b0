#include "exchange/exchange.hpp"

#include "exchange/step.hpp"

namespace sheaf {

Checked<> Exchange::apply(const Command& command, const Origin& origin, Events& events) {
  Step step(state_, origin, events, seed_);
  const std::size_t before = events.size();
  return std::visit(
      [&]<class Asked>(const Asked& asked) {
        Checked<> result = handle(step, asked);
        if (result) return result;
        require(events.size() == before, "a refused command changes nothing");
        Refused refused{state_.clock.value_or(Time()),
                        std::string(Asked::kRecordName),
                        {},
                        is_request(command),
                        {origin, result.error()}};
        if constexpr (requires { asked.account; }) refused.account = asked.account;
        step.emit(std::move(refused));
        return result;
      },
      command);
}

Time Exchange::earliest_close() const { return sheaf::earliest_close(state_); }

AccountId Step::account(const std::string& name) {
  if (const auto known = house().accounts.find(name)) return *known;
  const AccountId id = house().accounts.next_id();
  emit(AccountOpened{id, name, name});
  return id;
}

}  // namespace sheaf
