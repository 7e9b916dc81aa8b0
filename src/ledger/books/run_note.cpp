#include "ledger/books/run_note.hpp"

#include "ledger/wire.hpp"

namespace sheaf {
namespace {

constexpr std::string_view kRunSpace = "run";
constexpr std::string_view kLatestKey = "latest";
constexpr std::string_view kReadingKey = "reading";
/// Replaced notes, each under the last entry for which it stood.
constexpr std::string_view kEarlierSpace = "earlier-runs";

std::string key_of_entry(std::int64_t entry) { return fmt::format("{:019}", entry); }

template <class Note>
std::optional<Note> decoded_note(const LedgerReader& reader, const std::optional<std::string>& bytes) {
  try {
    return bytes && !bytes->empty() ? std::optional(wire::decoded<Note>(*bytes)) : std::nullopt;
  } catch (const wire::Unknown&) {
    throw LedgerError(LedgerError::Kind::too_new, reader.name(), "was written by a newer Sheaf", "use a newer Sheaf");
  }
}

}  // namespace

std::optional<RunNote> run_note_of(const LedgerReader& reader, const Edition& edition) {
  const auto earlier =
      edition.is_present ? std::nullopt : reader.first_from(kEarlierSpace, key_of_entry(edition.last_entry));
  return decoded_note<RunNote>(reader, earlier ? earlier->value : reader.get(kRunSpace, kLatestKey));
}

ReadingNote reading_note_of(const LedgerReader& reader) {
  return decoded_note<ReadingNote>(reader, reader.get(kRunSpace, kReadingKey)).value_or(ReadingNote());
}

void put_notes(Ledger& ledger, const RunNote& run, const ReadingNote& reading) {
  const std::optional<std::string> before = ledger.get(kRunSpace, kLatestKey);
  if (const std::string bytes = wire::encoded(run); before != bytes) {
    if (ledger.last_entry() > 0) ledger.put(kEarlierSpace, key_of_entry(ledger.last_entry()), before.value_or(""));
    ledger.put(kRunSpace, kLatestKey, bytes);
  }
  if (const std::string bytes = wire::encoded(reading); ledger.get(kRunSpace, kReadingKey) != bytes)
    ledger.put(kRunSpace, kReadingKey, bytes);
}

}  // namespace sheaf
