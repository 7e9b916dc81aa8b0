#include "live/venue/feed.hpp"

#include <algorithm>

#include "ledger/ledger_reader.hpp"

namespace sheaf::venue {

Feed::Feed(const std::filesystem::path& ledger, std::int64_t last_event)
    : sequence_(last_event), reader_(std::make_unique<LedgerReader>(ledger)) {}

Feed::~Feed() = default;

std::optional<EventPage> Feed::held_after(std::int64_t after, std::size_t most) const {
  const std::lock_guard lock(held_mutex_);
  const std::int64_t behind = sequence_ - after;
  if (behind <= 0) return EventPage();
  if (behind > std::ssize(held_)) return std::nullopt;
  const auto first = held_.end() - behind;
  return EventPage(first, first + std::min(behind, static_cast<std::int64_t>(most)));
}

EventPage Feed::events_after(std::int64_t after, std::size_t most) const {
  if (auto held = held_after(after, most)) return *std::move(held);
  // The ledger may be a moment ahead of what is published.
  const std::int64_t last = sequence_;
  const std::lock_guard lock(reader_mutex_);
  const auto holds_next = [&](const Stored& read) {
    return !read->empty() && read->front().sequence <= after + 1 && read->back().sequence > after;
  };
  const auto known = std::ranges::find_if(last_read_, holds_next);
  const Stored stored = known != last_read_.end()
                            ? *known
                            : std::make_shared<const std::vector<SequencedEvent>>(reader_->events_after(after, most));
  // What follows a jump over a restatement is not for every reader who comes to it.
  if (known == last_read_.end() && stored->size() > 2 * most && stored->front().sequence == after + 1) {
    last_read_.push_front(stored);
    if (last_read_.size() > kReadsKept) last_read_.pop_back();
  }
  EventPage page;
  for (auto event = std::ranges::upper_bound(*stored, after, {}, &SequencedEvent::sequence);
       event != stored->end() && event->sequence <= last && page.size() < most; ++event) {
    page.emplace_back(stored, &*event);
  }
  return page;
}

std::shared_ptr<void> Feed::subscribe(std::function<void()> wake) {
  const std::lock_guard lock(subscribers_mutex_);
  const auto place = subscribers_.insert(subscribers_.end(), std::move(wake));
  return {this, [this, place](void* /*feed*/) {
            const std::lock_guard leaving(subscribers_mutex_);
            subscribers_.erase(place);
          }};
}

void Feed::publish(EventPage events) {
  {
    const std::lock_guard lock(held_mutex_);
    if (!events.empty()) sequence_ = events.back()->sequence;
    std::ranges::move(events, std::back_inserter(held_));
    while (held_.size() > kEventsHeld) held_.pop_front();
  }
  wake_all();
}

void Feed::skip_to(std::int64_t sequence) {
  {
    const std::lock_guard lock(held_mutex_);
    held_.clear();
    sequence_ = sequence;
  }
  wake_all();
}

void Feed::wake_all() {
  const std::lock_guard lock(subscribers_mutex_);
  for (const auto& wake : subscribers_) wake();
}

}  // namespace sheaf::venue
