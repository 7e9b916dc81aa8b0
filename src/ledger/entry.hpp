// What a ledger holds, and how it fails.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/records/events.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

inline constexpr int kLedgerFormat = 2;

/// Fixed when a ledger is made, and until it is restated.
struct LedgerTerms {
  std::uint64_t seed = 0;
  std::vector<RuleFile> rules;  ///< as Rulebook::overrides
  /// As Rulebook::built_in. Format 1 stored none, and is read with those of its release.
  std::vector<RuleFile> built_in;

  SHEAF_FIELDS(seed, rules, built_in)
};

/// Throws BadInput.
Rulebook rules_of(const LedgerTerms& terms);

/// Who sent a command.
struct Sender {
  Origin origin;
  std::string request_key;  ///< empty for none
  bool from_book = false;   ///< a row that every later run of the book must still hold

  SHEAF_FIELDS(origin, request_key, from_book)
};

/// Ends the entries that tell a ledger's history anew. They and all that follow are an edition, which starts from an
/// empty state. The entries before them stay, and are the history as it was known.
struct Restating {
  std::int64_t first_entry = 0;
  LedgerTerms terms;
  bool keeps_account_numbers = false;  ///< so that an event of the edition before names the same accounts
  Restatement restatement;

  SHEAF_FIELDS(first_entry, terms, keeps_account_numbers, restatement)
};

/// One command and all that came of it. Entries count from 1, and so do events, each without gaps.
struct Entry {
  std::int64_t number = 0;
  std::int64_t first_event = 0;  ///< the sequence number of events[0]
  Sender sender;
  Command command;
  Events events;
  std::optional<Restating> restating;

  std::int64_t last_event() const { return first_event + std::ssize(events) - 1; }
  /// What the exchange answered.
  Checked<> result() const {
    const auto* refused = events.size() == 1 ? std::get_if<Refused>(&events.front()) : nullptr;
    return refused != nullptr ? std::unexpected(refused->problem.what) : Checked<>();
  }
};

struct SequencedEvent {
  std::int64_t sequence = 0;
  Event event;
};

/// What an edge keeps beside the journal, such as a token's hash. Both parts are any bytes.
struct SideRecord {
  std::string key;
  std::string value;
};

class LedgerError : public BadInput {
 public:
  enum class Kind : std::uint8_t {
    unusable,  ///< missing, not a ledger, or made with other terms
    in_use,    ///< by another writer
    too_new,
    damaged,
    storage,  ///< the disk is full or failing
  };

  LedgerError(Kind kind, const std::string& file, std::string reason, std::string mend = {})
      : BadInput({file}, std::move(reason), std::move(mend)), kind_(kind) {}

  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

}  // namespace sheaf
