// Writing entries to the journal.
#include <array>

#include "ledger/entry_group.hpp"
#include "ledger/store.hpp"

namespace sheaf {
namespace {

/// SQLite opens the table anew for each statement, which costs about as much as a row.
constexpr std::size_t kRowsAtOnce = 16;
/// OR FAIL spares it a journal of the statement, since a failure rolls back the whole commit.
constexpr const char* kInsertMany =
    "INSERT OR FAIL INTO journal VALUES (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), "
    "(?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?), "
    "(?, ?, ?, ?), (?, ?, ?, ?), (?, ?, ?, ?)";

}  // namespace

void Store::append(const EntryGroup& group, Head& head) const {
  const std::int64_t events_before = head.events;
  std::array<Digest, kRowsAtOnce> hashes{};
  for (std::size_t next = 0; next < group.size();) {
    const std::size_t rows = group.size() - next >= kRowsAtOnce ? kRowsAtOnce : 1;
    Query insert = database_.query(rows == 1 ? "INSERT INTO journal VALUES (?, ?, ?, ?)" : kInsertMany);
    int place = 0;
    for (std::size_t row = 0; row < rows; ++row, ++next) {
      head.events = events_before + group.events_through(next);
      hashes[row] = head.chain = entry_hash(bytes_of(head.chain), ++head.entries, head.events, group.body(next));
      insert.bind(++place, head.entries);
      insert.bind(++place, head.events);
      insert.bind(++place, group.body(next));
      insert.bind(++place, bytes_of(hashes[row]));
    }
    insert.next();
  }
}

}  // namespace sheaf
