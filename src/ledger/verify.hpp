// Auditing and copying a ledger. Both work while it is being written.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ledger/entry.hpp"

namespace sheaf {

struct LedgerFault {
  std::string table;   ///< empty for the file as a whole
  std::string record;  ///< its key there
  std::string reason;

  SHEAF_FIELDS(table, record, reason)
};

struct Verdict {
  std::vector<LedgerFault> faults;  ///< the first in each table, with the journal's before those that stand on it
  std::int64_t entries = 0;
  std::int64_t events = 0;
  std::int64_t request_keys = 0;
  std::int64_t side_records = 0;
  std::int64_t snapshots = 0;
  std::int64_t snapshots_compared = 0;  ///< another release's can be checked only by its hash
  std::string chain;                    ///< the last hash, in hex
  std::int64_t restatements = 0;

  SHEAF_FIELDS(faults, entries, events, request_keys, side_records, snapshots, snapshots_compared, chain, restatements)
};

/// With `earlier_chain`, from an earlier verdict, the ledger must also still hold all that it held then.
/// Throws LedgerError where there is no ledger that this release can judge.
Verdict verify_ledger(const std::filesystem::path& file, std::string_view earlier_chain = {});

/// Copies the ledger as it is at one moment, and verifies the copy. It appears whole or not at all, only if it is
/// sound, and never in place of another file. Throws LedgerError.
Verdict back_up_ledger(const std::filesystem::path& file, const std::filesystem::path& copy);

}  // namespace sheaf
