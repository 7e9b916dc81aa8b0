// What the HTTP tests cannot reach: the inside of a group, a full queue, and a real clock that the test winds.
#include "live/venue/venue.hpp"

#include <future>
#include <thread>

#include "ledger/ledger_reader.hpp"
#include "support/files.hpp"
#include "support/values.hpp"

namespace sheaf::venue {
namespace {

using test::day;
using test::moment;

struct Running {
  explicit Running(std::function<Time()> real_time = {})
      : venue({.file = scratch / "ledger", .real_time = std::move(real_time), .log = LogLevel::off}),
        official(issue_token(venue, {"Operator", {Role::venue_operator}}).value().holder) {}

  Submission by_operator(Command command) const { return {official, std::move(command)}; }

  /// Keeps the engine inside a group until the promise is kept.
  std::promise<void> hold_engine() {
    std::promise<void> release;
    std::promise<void> held;
    auto holding = held.get_future();
    venue.transact(
        [entered = std::make_shared<std::promise<void>>(std::move(held)),
         released = release.get_future().share()](Group& group) {
          group.apply(OpenAccount{"HELD"}, {});
          entered->set_value();
          released.wait();
        },
        [](Verdict, const Refusal&) {});
    holding.wait();
    return release;
  }

  test::Scratch scratch;
  Venue venue;
  Caller official;
};

TEST(Venue, NothingIsPublishedReadOrAnsweredBeforeItIsInTheLedger) {
  Running running;
  Venue& venue = running.venue;
  const LedgerReader disk(running.scratch / "ledger");
  std::vector<std::int64_t> on_disk;
  const auto subscription = venue.feed().subscribe([&] { on_disk.push_back(disk.last_event()); });

  std::promise<void> release = running.hold_engine();
  EXPECT_TRUE(venue.read([&](const State&, std::int64_t) { on_disk.push_back(disk.last_event()); }));
  for (const char* name : {"A", "B", "C"})
    venue.submit(running.by_operator(OpenAccount{name}), [&](const Receipt&) { on_disk.push_back(disk.last_event()); });
  EXPECT_TRUE(venue.feed().events_after(0).empty());
  release.set_value();
  venue.flush();
  // The three that waited are committed as one group.
  EXPECT_EQ(on_disk, (std::vector<std::int64_t>{1, 1, 4, 4, 4, 4}));
}

TEST(Venue, TokensThatAreAskedForTogetherAreNumberedApartAndOneOperatorStays) {
  Running running;
  const auto together = [](int count, const auto& each) {
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int i = 0; i < count; ++i) threads.emplace_back(each, i);
  };
  std::array<std::int64_t, 8> ids{};
  together(8, [&](int i) { ids.at(i) = issue_token(running.venue, {"Another", {Role::venue_operator}})->holder->id; });
  std::ranges::sort(ids);
  EXPECT_EQ(ids, (std::array<std::int64_t, 8>{2, 3, 4, 5, 6, 7, 8, 9}));
  std::atomic<int> revoked = 0;
  together(9, [&](int i) { revoked += revoke_token(running.venue, i + 1).has_value() ? 1 : 0; });
  EXPECT_EQ(revoked, 8);
}

TEST(Venue, PastItsQueueItIsBusyAndAStopFinishesWhatWaits) {
  Running running;
  std::array<std::atomic<std::size_t>, names_of(Verdict{}).size()> counts{};
  const auto count_of = [&](Verdict verdict) -> auto& { return counts.at(static_cast<std::size_t>(verdict)); };
  std::promise<void> release = running.hold_engine();
  for (std::size_t i = 0; i < kMaxWaiting + 2; ++i)
    running.venue.transact([](Group&) {}, [&](Verdict verdict, const Refusal&) { ++count_of(verdict); });
  EXPECT_EQ(count_of(Verdict::busy), 2);
  release.set_value();
  running.venue.stop();
  EXPECT_EQ(count_of(Verdict::accepted), kMaxWaiting);
  EXPECT_EQ(running.venue.submit(running.by_operator(OpenAccount{"LATE"})).verdict, Verdict::unavailable);
}

TEST(Venue, WorkThatThrowsFailsAlone) {
  Running running;
  EXPECT_FALSE(running.venue.transact([](Group&) { throw std::runtime_error("a fault"); }));
  EXPECT_EQ(running.venue.submit(running.by_operator(OpenAccount{"A"})).verdict, Verdict::accepted);
}

TEST(Venue, AReaderThatFallsBehindIsServedFromTheLedger) {
  Running running;
  const Feed& feed = running.venue.feed();
  ASSERT_TRUE(running.venue.transact([](Group& group) {
    group.apply(AdvanceClock{moment("1930-01-01T00:00")}, {});
    group.apply(AdvanceClock{moment("1990-01-01T00:00")}, {});
  }));
  ASSERT_GT(feed.sequence(), Feed::kEventsHeld);
  EXPECT_FALSE(feed.held_after(0));

  std::int64_t after = 0;
  int midnights = 0;
  for (EventPage page; !(page = feed.events_after(after, 700)).empty();) {
    ASSERT_LE(page.size(), 700);
    for (const auto& each : page) {
      ASSERT_EQ(each->sequence, ++after);
      midnights += std::holds_alternative<ClockMoved>(each->event) ? 1 : 0;
    }
  }
  EXPECT_EQ(after, feed.sequence());
  EXPECT_EQ(midnights, 60 * 365 + 15 + 1);
}

TEST(Venue, ARealClockClosesTheDayUnaskedAndWaitsWhenChicagosGoesBack) {
  std::atomic<Time> now = moment("2025-10-31T23:59:59");
  Running running([&] { return now.load(); });
  const Feed& feed = running.venue.feed();
  const std::int64_t before = feed.sequence();

  now = moment("2025-11-02T01:59");
  for (int tries = 0; feed.sequence() == before && tries < 6000; ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  std::vector<Date> closed;
  for (const auto& each : feed.events_after(before)) {
    if (const auto* event = std::get_if<DayClosed>(&each->event)) closed.push_back(event->date);
  }
  EXPECT_EQ(closed, std::vector{day("2025-10-31")});

  now = moment("2025-11-02T01:00");
  const std::int64_t at_the_change = feed.sequence();
  EXPECT_EQ(running.venue.submit(running.by_operator(OpenAccount{"A"})).entry.first_event, at_the_change + 1);
  EXPECT_EQ(running.venue.now(), moment("2025-11-02T01:59"));
}

template <class... Asked>
std::vector<Command> one_of_each(const std::variant<Asked...>& /*kinds*/) {
  const auto for_mill = [](auto asked) -> Command {
    if constexpr (requires { asked.account; }) asked.account = "MILL";
    return asked;
  };
  return {for_mill(Asked{})...};
}

TEST(Access, EveryCommandWithEveryRole) {
  State state{Rulebook()};
  state.house.accounts.open("MILL", "PRAIRIE");
  const auto allowed = [&](const Grant& grant) {
    std::vector<std::string_view> names;
    for (const Command& command : one_of_each(Command())) {
      if (may_send(grant, command, state))
        names.push_back(std::visit([](auto& each) { return each.kRecordName; }, command));
    }
    return fmt::to_string(fmt::join(names, " "));
  };
  const std::string holders = "instruction new-order replace-order cancel-order cancel-all";
  EXPECT_EQ(allowed({"", {Role::trader}, {"MILL"}}), holders);
  EXPECT_EQ(allowed({"", {Role::member}, {}, "PRAIRIE"}), holders);
  EXPECT_EQ(allowed({"", {Role::trader}, {"PRAIRIE"}, "PRAIRIE"}), "");
  EXPECT_EQ(allowed({"", {Role::member}, {"MILL"}, "MILL"}), "");
  EXPECT_EQ(allowed({"", {Role::approver}}), "");
  const std::string operators = allowed({"", {Role::venue_operator}});
  EXPECT_EQ(split(operators, " ").size(), std::variant_size_v<Command> - 3);
  for (const char* name : {"instruction", "new-order", "replace-order"}) EXPECT_FALSE(operators.contains(name));

  const Instruction correction{.account = "MILL", .reason = "clerical-error", .approved_by = "Designee"};
  EXPECT_TRUE(may_send({"Designee", {Role::approver}}, correction, state));
  EXPECT_FALSE(may_send({"Another", {Role::approver}}, correction, state));
  EXPECT_FALSE(may_send({"Designee", {Role::trader, Role::venue_operator}, {"MILL"}}, correction, state));
}

TEST(RateLimit, AllowsASecondsWorthAtOnceAndThenTheRate) {
  RateLimit limit;
  const auto allowed_at = [&](int milliseconds) {
    int count = 0;
    while (limit.allows(10, RateLimit::Clock::time_point(std::chrono::milliseconds(milliseconds)))) ++count;
    return count;
  };
  EXPECT_EQ(allowed_at(5000), 10);
  EXPECT_EQ(allowed_at(5350), 3);
  EXPECT_EQ(allowed_at(60'000), 10);
}

}  // namespace
}  // namespace sheaf::venue
