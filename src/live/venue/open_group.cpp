#include "live/venue/open_group.hpp"

namespace sheaf::venue {

const Answer& OpenGroup::record(const Command& command, const Origin& origin, std::string_view key) {
  const Answer& answer = ledger_.apply(command, origin, key);
  if (answer.repeated) return answer;
  std::int64_t sequence = answer.entry.first_event;
  for (const Event& event : answer.entry.events) events.push_back(std::make_shared<SequencedEvent>(sequence++, event));
  return answer;
}

void OpenGroup::start_markets() {
  if (state().clock && state().market.products.size() < state().rules.products().size())
    record(StartMarket{}, {"clock"});
}

void OpenGroup::follow_real_time() {
  if (!options_.real_time || std::exchange(timed_, true)) return;
  // In the hour that comes twice in autumn, the clock waits.
  if (const Time now = options_.real_time(); state().clock < now) record(AdvanceClock{now}, {"clock"});
  start_markets();
}

Checked<> OpenGroup::check_clock_command(const Command& command) const {
  const auto* advance = std::get_if<AdvanceClock>(&command);
  if (advance == nullptr) return {};
  if (options_.real_time)
    return refuse("", "this venue's clock follows Chicago time", "serve it without --real-time to move it", "time");
  if (state().clock && advance->time.date() - state().today() > kMaxDaysAtOnce) {
    return refuse(
        "", fmt::format("{} is more than {} days on, and the clock never goes back", advance->time, kMaxDaysAtOnce),
        "check the year, or move it in steps", "time");
  }
  return {};
}

Receipt OpenGroup::send(const Submission& submission) {
  const auto& [caller, command, origin, key] = submission;
  if (!caller || caller->revoked) return {Verdict::forbidden, {.reason = "the token has been revoked"}};
  follow_real_time();
  if (const auto allowed = may_send(caller->grant, command, state()); !allowed)
    return {Verdict::forbidden, allowed.error()};
  if (const auto allowed = check_clock_command(command); !allowed) return {Verdict::conflict, allowed.error()};

  Companion* companion = options_.companion.get();
  if (companion != nullptr && (key.empty() || !ledger_.find_request(key))) companion->before(command, *this);
  const Answer& answer = record(command, origin, key);
  if (answer.differs)
    return {Verdict::conflict, {.reason = "this key was used for another request", .mend = "give each its own key"}};
  const Checked<> result = answer.entry.result();
  Receipt receipt{result ? Verdict::accepted : Verdict::refused, result ? Refusal() : result.error(), answer.entry,
                  answer.repeated};
  if (std::holds_alternative<AdvanceClock>(command)) start_markets();
  if (companion != nullptr) companion->after(*this);
  return receipt;
}

const Entry& OpenGroup::apply(const Command& command, const Origin& origin) {
  follow_real_time();
  return record(command, origin).entry;
}

void OpenGroup::put(std::string_view space, std::string_view key, std::string_view value) {
  ledger_.put(space, key, value);
  if (space == Tokens::kSpace) tokens.push_back({std::string(key), std::string(value)});
}

}  // namespace sheaf::venue
