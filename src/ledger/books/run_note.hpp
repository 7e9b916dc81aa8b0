// The side records in which a run leaves what it knew beside its events.
#pragma once

#include <map>
#include <string_view>

#include "ledger/digest.hpp"
#include "ledger/ledger.hpp"
#include "ledger/ledger_reader.hpp"
#include "results/results.hpp"

namespace sheaf {

/// By entry, where a row that a warning or a refusal cites now stands, if it has moved.
using MovedRows = std::map<std::int64_t, Origin>;

/// What the reports need.
struct RunNote {
  RunFacts facts;
  MovedRows moved;

  SHEAF_FIELDS(facts, moved)
};

/// A file as it was read, by which a later release can tell that it has only grown since.
struct FileMark {
  std::int64_t bytes = 0;
  std::int64_t lines = 0;
  ShortDigest print{};

  SHEAF_FIELDS(bytes, lines, print)
};

/// What the next run needs, to tell the user's changes from a new reader's.
struct ReadingNote {
  std::string release;  ///< that read the book last; empty in format 1
  std::map<std::string, FileMark> files;
  std::vector<ShortDigest> kept;       ///< rows of the ledger that this release does not read from the book
  std::vector<ShortDigest> set_aside;  ///< rows that it reads in the ledger's past, and that the ledger lacks
  std::string warned_by;               ///< the release that has said that its rules would give other figures

  SHEAF_FIELDS(release, files, kept, set_aside, warned_by)
};

/// The note that stood when the edition ended, if there was one.
std::optional<RunNote> run_note_of(const LedgerReader& reader, const Edition& edition);
ReadingNote reading_note_of(const LedgerReader& reader);

/// Before a run's first command. The RunNote that it replaces is kept, for the reports as they were known.
void put_notes(Ledger& ledger, const RunNote& run, const ReadingNote& reading);

}  // namespace sheaf
