#include "ledger/ledger_reader.hpp"

#include <algorithm>

#include "ledger/store.hpp"

namespace sheaf {
namespace {

/// The first and the last of the events that may be given in one answer to a reader who has had `sequence`.
std::pair<std::int64_t, std::int64_t> unbroken_events(const Head& head, std::int64_t sequence) {
  const std::vector<RestatedSpan>& spans = head.restatements;
  // Events whose account numbers have lost their meaning could reach the wrong client.
  const bool starts_afresh = std::ranges::any_of(spans, [&](const RestatedSpan& span) {
    return sequence == 0 || (sequence < span.first_event && !span.keeps_account_numbers);
  });
  if (starts_afresh) return {spans.back().first_event, head.events};
  const auto next = std::ranges::upper_bound(spans, sequence, {}, &RestatedSpan::first_event);
  if (next == spans.end()) return {sequence + 1, head.events};
  if (next->first_event == sequence + 1) return {next->last_event, next->last_event};
  return {sequence + 1, next->first_event - 1};
}

}  // namespace

LedgerReader::LedgerReader(const std::filesystem::path& file)
    : store_(std::make_unique<Store>(file, Database::Access::read)) {}
LedgerReader::~LedgerReader() = default;

const std::string& LedgerReader::name() const { return store_->database().name(); }

Edition LedgerReader::edition(std::string_view chain) const {
  const OneMoment moment(store_->database());
  const Head head = store_->head();
  const auto last = chain.empty() ? head.entries : store_->entry_of_chain(chain);
  const auto is_within = [&](const RestatedSpan& span) { return span.first_entry <= last && last < span.last_entry; };
  if (!last || std::ranges::any_of(head.restatements, is_within)) {
    throw LedgerError(LedgerError::Kind::unusable, store_->database().name(),
                      fmt::format("has never ended with the hash {}", chain),
                      "give a chain from sheaf verify of this ledger, or from its restatements.csv");
  }
  Edition edition{0, *last, chain.empty() ? in_hex(bytes_of(head.chain)) : lower(chain), store_->first_terms()};
  edition.is_present = *last == head.entries;
  for (const RestatedSpan& span : head.restatements) {
    if (span.last_entry > *last) break;
    Restating restating = store_->restating(head, span);
    edition.after = span.first_entry - 1;
    edition.terms = std::move(restating.terms);
    edition.restatements.push_back(std::move(restating.restatement));
  }
  return edition;
}

std::int64_t LedgerReader::last_event() const { return store_->head().events; }

std::vector<SequencedEvent> LedgerReader::events_after(std::int64_t sequence, std::size_t enough) const {
  const OneMoment moment(store_->database());
  const Head head = store_->head();
  std::vector<SequencedEvent> events;
  if (sequence >= head.events) return events;
  const auto range = unbroken_events(head, sequence);
  store_->read_entries(head, store_->entry_of_event(head, range.first) - 1, [&](Entry& entry) {
    std::int64_t number = entry.first_event;
    for (Event& event : entry.events) {
      if (number >= range.first) events.push_back({number, std::move(event)});
      ++number;
    }
    return events.size() < enough && number <= range.second;
  });
  return events;
}

void LedgerReader::each_entry(std::int64_t after, const std::function<void(Entry&)>& visit) const {
  const OneMoment moment(store_->database());
  const Head head = store_->head();
  store_->read_entries(head, std::clamp<std::int64_t>(after, 0, head.entries), [&](Entry& entry) {
    visit(entry);
    return true;
  });
}

void LedgerReader::each_entry(const Edition& edition, const std::function<void(Entry&)>& visit) const {
  const OneMoment moment(store_->database());
  const Head head = store_->head();
  if (edition.last_entry == edition.after) return;
  store_->read_entries(head, edition.after, [&](Entry& entry) {
    const bool goes_on = entry.number < edition.last_entry || entry.number == head.entries;
    visit(entry);
    return goes_on;
  });
}

Entry LedgerReader::entry(std::int64_t number) const {
  const OneMoment moment(store_->database());
  return store_->entry(store_->head(), number);
}

std::optional<SideRecord> LedgerReader::first_from(std::string_view space, std::string_view key) const {
  std::vector<SideRecord> found = store_->side_records(space, key, {}, 1);
  return found.empty() ? std::nullopt : std::optional(std::move(found.front()));
}

std::optional<std::string> LedgerReader::get(std::string_view space, std::string_view key) const {
  return store_->side_record(space, key);
}

void LedgerReader::at_one_moment(const std::function<void()>& read) const {
  const OneMoment moment(store_->database());
  read();
}

}  // namespace sheaf
