// The rows that a ledger has taken from books. A row is known by what it says, not by where it stands.
#pragma once

#include <map>

#include "base/long_vector.hpp"
#include "ledger/digest.hpp"
#include "ledger/entry.hpp"
#include "ledger/wire.hpp"

namespace sheaf {

/// Both sides are spelt by this release, so a field that was added since the ledger took a row makes no difference.
class RowPrinter {
 public:
  ShortDigest operator()(const Command& command, Time clock);

 private:
  wire::Encoder bytes_;
};

struct HeldRow {
  enum class Kind : std::uint8_t {
    trade,
    repeatable,  ///< said again, as by daily files that overlap, it adds nothing
    request,
    other,
  };

  ShortDigest says{};
  std::int64_t entry = 0;
  Time time;
  std::uint32_t queue = 0;  ///< requests of one queue and moment act in the order of their rows
  Kind kind = Kind::other;
};

class HeldRows {
 public:
  /// `is_cited`: an event names the row's place, as a warning does.
  void add(const Entry& entry, Time clock, bool is_cited);

  LongVector<HeldRow> rows;
  std::map<std::int64_t, Origin> cited;  ///< by entry, the place from which it was taken

 private:
  RowPrinter print_;
  std::map<std::pair<std::string, Instrument>, std::uint32_t> instruction_queues_;
};

}  // namespace sheaf
