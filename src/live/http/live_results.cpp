#include "live/http/live_results.hpp"

#include "live/http/route.hpp"
#include "results/results.hpp"

namespace sheaf::http {

struct LiveResults::Follower {
  explicit Follower(const Rulebook& rules) : state(rules), recorder(ReportSet::all, rules) {}

  State state;
  Recorder recorder;
  std::int64_t sequence = 0;
  std::optional<Results> results;  ///< as of `sequence`
};

LiveResults::LiveResults(venue::Venue& venue) : venue_(venue) {}
LiveResults::~LiveResults() = default;

std::int64_t LiveResults::sequence() const { return follower_ ? follower_->sequence : 0; }

void LiveResults::catch_up(Follower& follower) const {
  constexpr std::size_t kPage = 8192;
  for (const std::int64_t last = venue_.feed().sequence(); follower.sequence < last;) {
    if (abandoned_) throw Failure(503, {.reason = "the venue is stopping"});
    const venue::EventPage page = venue_.feed().events_after(follower.sequence, kPage);
    require(!page.empty(), "the ledger holds every published event");
    for (const auto& each : page) {
      evolve(follower.state, each->event);
      follower.recorder.observe(each->event);
    }
    follower.sequence = page.back()->sequence;
  }
}

const Results& LiveResults::through(std::int64_t sequence) {
  if (follower_ && follower_->results && follower_->sequence >= sequence) return *follower_->results;
  // One that throws is half way through a page, and is dropped.
  std::unique_ptr<Follower> follower = std::move(follower_);
  if (!follower) follower = std::make_unique<Follower>(rules_of(venue_.terms()));
  follower->results.reset();
  catch_up(*follower);
  follower_ = std::move(follower);

  if (!follower_->state.clock)
    throw Failure(409, {.reason = "the clock has not been set", .mend = "the operator sets it with POST /v1/clock"});
  // Not the ledger's seed: a preview must not show the real draw before it is made.
  RunFacts facts{.book = venue_.options().file.filename().string(), .seed = venue_.terms().seed + 1};
  return follower_->results.emplace(Recorder(follower_->recorder).finish(follower_->state, std::move(facts)));
}

}  // namespace sheaf::http
