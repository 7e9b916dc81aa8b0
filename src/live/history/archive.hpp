// The venue's past as side records of its ledger, all made from the journal: docs/contributors/ledger-format.md lists
// them. Memory holds only what has come since the last save, so a start reads only that much of the journal.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "ledger/ledger_reader.hpp"
#include "ledger/wire.hpp"
#include "live/history/condenser.hpp"
#include "live/history/rows.hpp"
#include "live/venue/venue.hpp"

namespace sheaf::history {

/// For one thread, which is not the engine's. It throws where the ledger cannot be read.
class Archive {
 public:
  using Visit = std::function<void(const Event&)>;

  /// It goes on from the last save, unless that is damaged, is of an earlier edition, or `afresh` is asked.
  Archive(venue::Venue& venue, bool afresh);

  /// Of the last event taken in.
  std::int64_t sequence() const { return sequence_; }
  /// Rises with each event that the condensed events show.
  std::int64_t changes() const { return changes_; }
  /// A stored record could not be read, so another Archive must be made afresh.
  bool is_damaged() const { return damaged_; }
  const std::vector<Restatement>& restatements() const { return edition_.restatements; }

  /// Takes in the next page of the feed, which must have one, and saves if that is due.
  void read_on(const Visit& visit_settled);

  /// The condensed events are these and then the open ones.
  void each_settled(const Visit& visit) const;
  Events open_events() const { return condenser_.open(); }

  RowPage page(const RowFilter& filter, std::int64_t offset, std::int64_t limit) const;
  RowPage latest(const RowFilter& filter, std::int64_t most) const;

 private:
  struct Place;
  using ChapterCounts = std::map<RowKey, std::int64_t>;

  void load();
  void observe(const SequencedEvent& happened, Events& settled);
  void save();
  std::string stored(const std::string& key) const;
  /// How many of a chapter's rows the filter takes, and on which of its shelves they are.
  std::pair<std::int64_t, std::uint64_t> look_in(std::int64_t chapter, const RowFilter& filter) const;
  std::vector<SequencedEvent> rows_in(std::int64_t chapter, std::uint64_t shelves, const RowFilter& filter) const;

  venue::Venue& venue_;
  LedgerReader reader_;
  Edition edition_;
  std::int64_t sequence_ = 0;
  std::int64_t changes_ = 0;
  std::int64_t save_tried_at_ = 0;
  mutable bool damaged_ = false;

  Condenser condenser_;
  std::int64_t volumes_ = 0;
  wire::Encoder unsaved_events_;  ///< settled, for the next volume
  RowCounts unsaved_counts_;      ///< of days that have closed, likewise
  RowCounts open_counts_;         ///< since the last close
  RowCounts closed_counts_;

  // The chapter in hand. A chapter is the rows between two saves, shelved by account so that one is read with few
  // others.
  std::int64_t chapter_ = 0;
  ChapterCounts chapter_counts_;
  std::map<std::size_t, wire::Encoder> shelves_;
};

}  // namespace sheaf::history
