#include "ledger/ledger_reader.hpp"

#include <algorithm>

#include "ledger/store.hpp"

namespace sheaf {

LedgerReader::LedgerReader(const std::filesystem::path& file)
    : store_(std::make_unique<Store>(file, Database::Access::read)) {}
LedgerReader::~LedgerReader() = default;

const LedgerTerms& LedgerReader::terms() const { return store_->terms(); }
std::int64_t LedgerReader::last_event() const { return store_->head().events; }

std::vector<SequencedEvent> LedgerReader::events_after(std::int64_t sequence, std::size_t enough) const {
  const OneMoment moment(store_->database());
  const Head head = store_->head();
  std::vector<SequencedEvent> events;
  if (sequence >= head.events) return events;
  store_->read_entries(head, store_->entry_of_event(head, sequence + 1) - 1, [&](Entry& entry) {
    std::int64_t number = entry.first_event;
    for (Event& event : entry.events) {
      if (number > sequence) events.push_back({number, std::move(event)});
      ++number;
    }
    return events.size() < enough;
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

std::optional<std::string> LedgerReader::get(std::string_view space, std::string_view key) const {
  return store_->side_record(space, key);
}

void LedgerReader::at_one_moment(const std::function<void()>& read) const {
  const OneMoment moment(store_->database());
  read();
}

}  // namespace sheaf
