#include "live/fix/session_store.hpp"

#include <limits>

namespace sheaf::fix {
namespace {

constexpr std::string_view kLogSpace = "bulk-fix-turns";
constexpr std::string_view kRunsSpace = "bulk-fix-messages";
constexpr std::string_view kSingleMessagesSpace = "fix-messages";  ///< as release 1.0.0 wrote them
constexpr std::string_view kNumbersSpace = "fix-numbers";
constexpr std::string_view kAnswersSpace = "fix-answers";

/// Filing holds up the market, so it is done before there is much to file. Each time costs some pages for each session.
constexpr std::size_t kMostLoggedBytes = 4 << 20;
constexpr std::int64_t kMostLoggedTurns = 2048;
constexpr std::int64_t kBeyondAllNumbers = std::numeric_limits<std::int32_t>::max();

std::string counted_key(std::int64_t number) { return fmt::format("{:010}", number); }
std::string message_key(std::int64_t session, std::int64_t number) {
  return fmt::format("{:010}/{:010}", session, number);
}
std::string answer_key(std::int64_t session, std::string_view id) { return fmt::format("{:010}/{}", session, id); }

void erase_messages(venue::Group& group, std::string_view space, std::int64_t session, std::int64_t first,
                    std::int64_t end) {
  for (const SideRecord& record : group.range(space, message_key(session, first), message_key(session, end)))
    group.erase(space, record.key);
}

}  // namespace

SessionStore::SessionStore(const venue::Group& group) {
  for (const SideRecord& turn : group.range(kLogSpace, {}, {})) {
    for (wire::Decoder in(turn.value); !in.at_end();)
      take({in.take<Kind>(), in.take<std::int64_t>(), in.take<std::int64_t>(), in.text(), in.text()});
    ++logged_turns_;
    logged_bytes_ += turn.value.size();
  }
}

void SessionStore::log(const Change& change) {
  turn_.write(change.kind);
  turn_.write(change.session);
  turn_.write(change.number);
  turn_.text(change.id);
  turn_.text(change.text);
  take(change);
}

void SessionStore::take(const Change& change) {
  Unfiled& own = unfiled_[change.session];
  if (change.kind == Kind::numbers) own.numbers = change.text;
  if (change.kind == Kind::answer) own.answers[std::string(change.id)] = change.text;
  if (change.kind == Kind::forget) own.runs.clear();
  if (change.kind != Kind::message) return;
  if (own.runs.empty() || own.runs.back().last / kBlock != change.number / kBlock) own.runs.emplace_back();
  Run& run = own.runs.back();
  run.last = change.number;
  run.messages.write(change.number);
  run.messages.text(change.text);
}

void SessionStore::save(venue::Group& group) {
  if (turn_.size() == 0) return;
  logged_bytes_ += turn_.size();
  if (logged_bytes_ < kMostLoggedBytes && logged_turns_ < kMostLoggedTurns) {
    group.put(kLogSpace, counted_key(logged_turns_++), turn_.bytes());
    turn_.truncate();
  } else {
    file(group);
    turn_ = {};
  }
}

void SessionStore::file(venue::Group& group) {
  for (const auto& [session, own] : unfiled_) {
    if (!own.numbers.empty()) group.put(kNumbersSpace, counted_key(session), own.numbers);
    for (const Run& run : own.runs) group.put(kRunsSpace, message_key(session, run.last), run.messages.bytes());
    for (const auto& [id, answer] : own.answers) group.put(kAnswersSpace, answer_key(session, id), answer);
  }
  while (logged_turns_ > 0) group.erase(kLogSpace, counted_key(--logged_turns_));
  logged_bytes_ = 0;
  unfiled_.clear();
}

std::optional<std::string> SessionStore::numbers(const venue::Group& group, std::int64_t session) const {
  const auto own = unfiled_.find(session);
  if (own != unfiled_.end() && !own->second.numbers.empty()) return own->second.numbers;
  return group.get(kNumbersSpace, counted_key(session));
}

std::vector<std::string> SessionStore::messages(const venue::Group& group, std::int64_t session, std::int64_t first,
                                                std::int64_t last) const {
  std::vector<std::string> found;
  const auto read_run = [&](std::string_view run) {
    for (wire::Decoder in(run); !in.at_end();) {
      const auto number = in.take<std::int64_t>();
      const std::string_view message = in.text();
      if (number >= first && number <= last) found.emplace_back(message);
    }
  };
  const std::string from = message_key(session, first);
  for (SideRecord& record : group.range(kSingleMessagesSpace, from, message_key(session, last + 1)))
    found.push_back(std::move(record.value));
  // A run goes by its last number, which may be as late as the end of its block.
  for (const SideRecord& record : group.range(kRunsSpace, from, message_key(session, (last / kBlock + 1) * kBlock)))
    read_run(record.value);
  if (const auto own = unfiled_.find(session); own != unfiled_.end()) {
    for (const Run& run : own->second.runs) read_run(run.messages.bytes());
  }
  return found;
}

void SessionStore::forget(venue::Group& group, std::int64_t session, std::int64_t last) {
  // In steps, so that a long session's messages are never all in memory.
  constexpr std::int64_t kStep = 16 * kBlock;
  for (std::int64_t first = 0; first <= last; first += kStep) {
    for (const std::string_view space : {kSingleMessagesSpace, kRunsSpace})
      erase_messages(group, space, session, first, first + kStep);
  }
  log({Kind::forget, session});
}

void SessionStore::forget_strays(venue::Group& group, std::int64_t session, std::int64_t first) {
  erase_messages(group, kSingleMessagesSpace, session, first, kBeyondAllNumbers);
}

std::optional<std::string> SessionStore::recall(const venue::Group& group, std::int64_t session,
                                                std::string_view id) const {
  if (const auto own = unfiled_.find(session); own != unfiled_.end()) {
    const auto& answers = own->second.answers;
    if (const auto answer = answers.find(std::string(id)); answer != answers.end()) return answer->second;
  }
  return group.get(kAnswersSpace, answer_key(session, id));
}

}  // namespace sheaf::fix
