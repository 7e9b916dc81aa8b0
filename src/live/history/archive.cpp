#include "live/history/archive.hpp"

#include <algorithm>
#include <utility>

#include "ledger/codec.hpp"

namespace sheaf::history {
namespace {

constexpr std::string_view kHistorySpace = "bulk-history";
/// Raise it when what is stored, or how events are condensed, changes. The history is then made again.
constexpr std::int64_t kHistoryVersion = 1;
constexpr std::size_t kShelves = 64;  ///< one for each bit of a mask
constexpr std::int64_t kEventsInRead = 4096;
/// The open sums are written whole with each save, so a venue with many saves less often.
constexpr std::int64_t kEventsPerOpenSum = 4;

std::size_t shelf_of(AccountId account) { return index_of(account) % kShelves; }

std::string volume_key(std::int64_t volume, std::string_view part) {
  return fmt::format("volume/{:010}/{}", volume, part);
}
std::string chapter_key(std::int64_t chapter) { return fmt::format("chapter/{:010}", chapter); }
std::string shelf_key(std::int64_t chapter, std::size_t shelf) {
  return fmt::format("{}/{:02}", chapter_key(chapter), shelf);
}

void each_event_in(std::string_view bytes, const Archive::Visit& visit) {
  Event event;
  for (wire::Decoder in(bytes); !in.at_end();) {
    decode_event(in, event);
    visit(event);
  }
}

}  // namespace

/// Written with each save.
struct Archive::Place {
  std::int64_t version = 0;
  std::int64_t edition = 0;  ///< the entry before its first
  std::int64_t sequence = 0;
  std::int64_t volumes = 0;
  std::int64_t chapters = 0;
  RowCounts open_counts;
  std::string open_events;

  SHEAF_FIELDS(version, edition, sequence, volumes, chapters, open_counts, open_events)
};

Archive::Archive(venue::Venue& venue, bool afresh)
    : venue_(venue), reader_(venue.options().file), edition_(reader_.edition()) {
  try {
    if (!afresh) load();
  } catch (const std::runtime_error& error) {
    venue_.log().write(venue::LogLevel::error, "the stored history is made again", {{"error", error.what()}});
    damaged_ = false;
  }
}

// Nothing is changed until all has been read.
void Archive::load() {
  const auto bytes = reader_.get(kHistorySpace, "place");
  if (!bytes) return;
  auto place = wire::decoded<Place>(*bytes);
  if (place.version != kHistoryVersion || place.edition != edition_.after) return;
  RowCounts closed;
  for (std::int64_t volume = 0; volume < place.volumes; ++volume)
    add_counts(closed, wire::decoded<RowCounts>(stored(volume_key(volume, "counts"))));
  Condenser condenser;
  Events settled;
  each_event_in(place.open_events, [&](const Event& event) { condenser.observe(event, settled); });

  for (const Event& event : settled) encode_event(unsaved_events_, event);
  condenser_ = std::move(condenser);
  closed_counts_ = std::move(closed);
  open_counts_ = std::move(place.open_counts);
  sequence_ = save_tried_at_ = place.sequence;
  volumes_ = place.volumes;
  chapter_ = place.chapters;
}

std::string Archive::stored(const std::string& key) const {
  try {
    if (auto bytes = reader_.get(kHistorySpace, key)) return *std::move(bytes);
    throw LedgerError(LedgerError::Kind::damaged, reader_.name(), fmt::format("its history lacks the record {}", key),
                      "run sheaf verify");
  } catch (const LedgerError& error) {
    damaged_ = damaged_ || error.kind() == LedgerError::Kind::damaged;
    throw;
  }
}

void Archive::read_on(const Visit& visit_settled) {
  const std::int64_t every = venue_.options().history_every;
  const venue::EventPage page =
      venue_.feed().events_after(sequence_, static_cast<std::size_t>(std::min(every, kEventsInRead)));
  require(!page.empty(), "the ledger holds every published event");
  Events settled;
  for (const auto& happened : page) observe(*happened, settled);
  for (const Event& event : settled) {
    encode_event(unsaved_events_, event);
    visit_settled(event);
  }
  sequence_ = page.back()->sequence;
  const auto open = static_cast<std::int64_t>(condenser_.open_count() + open_counts_.size());
  if (sequence_ - save_tried_at_ >= std::max(every, kEventsPerOpenSum * open)) save();
}

void Archive::observe(const SequencedEvent& happened, Events& settled) {
  changes_ += condenser_.observe(happened.event, settled) ? 1 : 0;
  if (const auto key = row_key(happened.event, venue_.directory())) {
    ++chapter_counts_[*key];
    open_counts_[*key].add({1, chapter_, chapter_});
    wire::Encoder& shelf = shelves_[shelf_of(key->account)];
    shelf.write(happened.sequence);
    shelf.write(key->account);
    encode_event(shelf, happened.event);
  } else if (std::holds_alternative<DayClosed>(happened.event)) {
    add_counts(closed_counts_, open_counts_);
    add_counts(unsaved_counts_, std::exchange(open_counts_, {}));
  }
}

// What a full disk refuses stays in memory, and goes with a later save.
void Archive::save() {
  save_tried_at_ = sequence_;
  const bool ends_volume = unsaved_events_.size() > 0;
  const bool ends_chapter = !shelves_.empty();
  wire::Encoder open;
  for (const Event& event : condenser_.open()) encode_event(open, event);
  const Place place{kHistoryVersion,
                    edition_.after,
                    sequence_,
                    volumes_ + (ends_volume ? 1 : 0),
                    chapter_ + (ends_chapter ? 1 : 0),
                    open_counts_,
                    std::string(open.bytes())};

  std::vector<SideRecord> records;
  records.reserve(shelves_.size() + 4);
  if (ends_volume) {
    records.push_back({volume_key(volumes_, "counts"), wire::encoded(unsaved_counts_)});
    records.push_back({volume_key(volumes_, "events"), std::string(unsaved_events_.bytes())});
  }
  if (ends_chapter) records.push_back({chapter_key(chapter_), wire::encoded(chapter_counts_)});
  for (const auto& [shelf, rows] : shelves_) records.push_back({shelf_key(chapter_, shelf), std::string(rows.bytes())});
  records.push_back({"place", wire::encoded(place)});
  const auto write = [&](venue::Group& group) {
    for (const SideRecord& record : records) group.put(kHistorySpace, record.key, record.value);
  };
  if (!venue_.transact(write)) return;

  volumes_ = place.volumes;
  unsaved_events_ = {};
  unsaved_counts_.clear();
  chapter_ = place.chapters;
  chapter_counts_.clear();
  shelves_.clear();
}

void Archive::each_settled(const Visit& visit) const {
  for (std::int64_t volume = 0; volume < volumes_; ++volume) each_event_in(stored(volume_key(volume, "events")), visit);
  each_event_in(unsaved_events_.bytes(), visit);
}

std::pair<std::int64_t, std::uint64_t> Archive::look_in(std::int64_t chapter, const RowFilter& filter) const {
  std::pair<std::int64_t, std::uint64_t> found;
  const auto look = [&](const auto& counts) {
    for (const auto& [key, rows] : counts) {
      if (filter.takes(key)) found = {found.first + rows, found.second | std::uint64_t{1} << shelf_of(key.account)};
    }
  };
  if (chapter == chapter_) {
    look(chapter_counts_);
  } else {
    look(wire::decoded<std::vector<std::pair<RowKey, std::int64_t>>>(stored(chapter_key(chapter))));
  }
  return found;
}

std::vector<SequencedEvent> Archive::rows_in(std::int64_t chapter, std::uint64_t shelves,
                                             const RowFilter& filter) const {
  std::vector<SequencedEvent> rows;
  for (std::size_t shelf = 0; shelf < kShelves; ++shelf) {
    if ((shelves >> shelf & 1U) == 0) continue;
    const std::string bytes =
        chapter == chapter_ ? std::string(shelves_.at(shelf).bytes()) : stored(shelf_key(chapter, shelf));
    for (wire::Decoder in(bytes); !in.at_end();) {
      SequencedEvent row{in.take<std::int64_t>()};
      const auto account = in.take<AccountId>();
      decode_event(in, row.event);
      RowKey key = row_key(row.event, venue_.directory()).value();
      key.account = account;  // the one that a refusal names may have been opened since
      if (filter.takes(key)) rows.push_back(std::move(row));
    }
  }
  return rows;
}

RowPage Archive::page(const RowFilter& filter, std::int64_t offset, std::int64_t limit) const {
  RowCount all = count_rows(closed_counts_, filter);
  all.add(count_rows(open_counts_, filter));
  const std::int64_t first = std::min(offset, all.rows);
  const std::int64_t end = first + std::min(limit, all.rows - first);
  RowPage found{all.rows, Events(static_cast<std::size_t>(end - first))};

  // The chapters are counted off from the nearer end, and only those of the page are read.
  const bool backward = all.rows - end < first;
  std::int64_t chapter = backward ? all.last_chapter : all.first_chapter;
  for (std::int64_t passed = 0; first < end && passed < (backward ? all.rows - first : end);
       chapter += backward ? -1 : 1) {
    const auto [count, shelves] = look_in(chapter, filter);
    const std::int64_t start = backward ? all.rows - passed - count : passed;
    passed += count;
    if (start >= end || start + count <= first) continue;
    std::vector<SequencedEvent> rows = rows_in(chapter, shelves, filter);
    require(std::ssize(rows) == count, "a chapter holds the rows that it counts");
    std::vector<SequencedEvent*> in_order(rows.size());
    std::ranges::transform(rows, in_order.begin(), [](SequencedEvent& row) { return &row; });
    std::ranges::sort(in_order, {}, &SequencedEvent::sequence);
    for (std::int64_t row = std::max(start, first); row < std::min(start + count, end); ++row)
      found.rows[row - first] = std::move(in_order[row - start]->event);
  }
  return found;
}

RowPage Archive::latest(const RowFilter& filter, std::int64_t most) const {
  return page(filter, std::max<std::int64_t>(0, page(filter, 0, 0).total - most), most);
}

}  // namespace sheaf::history
