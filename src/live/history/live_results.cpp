#include "live/history/live_results.hpp"

#include "engine/state/state.hpp"
#include "live/history/archive.hpp"
#include "results/results.hpp"

namespace sheaf::history {

/// Of the settled events.
struct LiveResults::Follower {
  explicit Follower(const Rulebook& rules) : state(rules), recorder(ReportSet::all, rules) {}

  void observe(const Event& event) {
    evolve(state, event);
    recorder.observe(event);
  }

  State state;
  Recorder recorder;
  std::optional<Results> results;
  std::int64_t changes = 0;  ///< of the archive, when the results were made
};

LiveResults::LiveResults(venue::Venue& venue) : venue_(venue) {}
LiveResults::~LiveResults() = default;

bool LiveResults::keep_up() {
  const bool damaged = archive_ && archive_->is_damaged();
  // Those that throw are half way through a page, and are dropped.
  std::unique_ptr<Archive> archive = std::move(archive_);
  std::unique_ptr<Follower> follower = std::move(follower_);
  if (!archive || damaged) {
    follower.reset();
    archive = std::make_unique<Archive>(venue_, damaged);
  }
  for (const std::int64_t last = venue_.feed().sequence(); archive->sequence() < last && !abandoned_;) {
    archive->read_on([&](const Event& event) {
      if (follower) follower->observe(event);
    });
  }
  archive_ = std::move(archive);
  follower_ = std::move(follower);
  return !abandoned_;
}

const Results* LiveResults::results() {
  if (!follower_) {
    auto follower = std::make_unique<Follower>(rules_of(venue_.terms()));
    archive_->each_settled([&](const Event& event) { follower->observe(event); });
    follower_ = std::move(follower);
  }
  if (!follower_->state.clock) return nullptr;
  std::optional<Results>& results = follower_->results;
  // An order that only rests, or is cancelled, changes no report.
  if (results && follower_->changes == archive_->changes()) return &*results;

  results.reset();
  Follower now = *follower_;
  for (const Event& event : archive_->open_events()) now.observe(event);
  // Not the ledger's seed: a preview must not show the real draw before it is made.
  RunFacts facts{.book = venue_.options().file.filename().string(), .seed = venue_.terms().seed + 1};
  results.emplace(std::move(now.recorder).finish(std::move(now.state), std::move(facts)));
  results->restatements = archive_->restatements();
  follower_->changes = archive_->changes();
  return &*results;
}

}  // namespace sheaf::history
