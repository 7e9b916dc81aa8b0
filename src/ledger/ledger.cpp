#include "ledger/ledger.hpp"

#include <ranges>
#include <utility>

#include "ledger/codec.hpp"
#include "ledger/entry_group.hpp"
#include "ledger/request_keys.hpp"
#include "ledger/side_changes.hpp"

namespace sheaf {
namespace {

constexpr std::size_t kSnapshotsKept = 2;
/// Replaying an event costs about as much as writing this much of a snapshot, so a large state is saved less often.
constexpr std::int64_t kSnapshotBytesPerEvent = 32;

/// Bad rules must not leave a ledger behind.
LedgerTerms checked_terms(const LedgerOptions& options) {
  LedgerTerms terms{options.seed.value_or(0), options.rules.value_or(std::vector<RuleFile>()), built_in_rules()};
  if (options.rules) rules_of(terms);
  return terms;
}

LedgerTerms present_terms(const Store& store) {
  const OneMoment moment(store.database());
  return store.present_terms(store.head());
}

bool same_command(const Command& a, const Command& b) {
  wire::Encoder first;
  wire::Encoder second;
  encode_command(first, a);
  encode_command(second, b);
  return first.bytes() == second.bytes();
}

}  // namespace

void check_same_terms(const LedgerOptions& options, const LedgerTerms& terms, const std::string& file) {
  if (options.seed && *options.seed != terms.seed) {
    throw LedgerError(LedgerError::Kind::unusable, file, fmt::format("was made with seed {}, and keeps it", terms.seed),
                      "leave out --seed, or change it with sheaf run --restate REASON");
  }
  if (options.rules && *options.rules != terms.rules) {
    throw LedgerError(LedgerError::Kind::unusable, file, "was made with other rules, and keeps them",
                      "leave out --rules and change a term by a notice, or use sheaf run --restate REASON");
  }
}

/// A group waits in memory, so that only `commit` writes.
class Ledger::Writer {
 public:
  Writer(const std::filesystem::path& file, const LedgerOptions& options)
      : store_(file, Database::Access::write, checked_terms(options)),
        terms_(present_terms(store_)),
        rules_(rules_of(terms_)),
        exchange_(rules_, terms_.seed),
        snapshot_every_(options.snapshot_every) {
    check_same_terms(options, terms_, database().name());
    reload();
  }

  const LedgerTerms& terms() const { return terms_; }
  const Exchange& exchange() {
    if (stale_) reload();
    return exchange_;
  }
  std::int64_t last_entry() const { return head_.entries + std::ssize(group_); }
  std::int64_t last_event() const { return head_.events + group_.events(); }
  bool has_uncommitted() const { return !group_.empty() || !side_changes_.empty(); }

  const Answer& apply(const Command& command, const Origin& origin, std::string_view key, bool from_book) {
    if (std::optional<Entry> first = find_request(key)) {
      const bool differs = !same_command(first->command, command);
      return answer_ = {*std::move(first), true, differs};
    }
    answer_.repeated = answer_.differs = false;
    Entry& entry = answer_.entry;
    entry.number = last_entry() + 1;
    entry.first_event = last_event() + 1;
    entry.sender.origin = origin;
    entry.sender.request_key = key;
    entry.sender.from_book = from_book;
    entry.command = command;
    entry.events.clear();

    stale_ = true;  // until the entry has joined the group
    try {
      std::ignore = exchange_.apply(command, origin, entry.events);
    } catch (const Overflow& overflow) {
      reload();
      entry.events = {exchange_.refusal_of(command, {origin, {.reason = overflow.what()}})};
    } catch (...) {
      try_to_reload();
      throw;
    }
    group_.add(entry.sender, command, entry.events);
    if (!key.empty()) keys_.add(key, entry.number);
    stale_ = false;
    return answer_;
  }

  std::optional<Entry> find_request(std::string_view key) {
    if (stale_) reload();
    if (key.empty()) return std::nullopt;
    // One transaction serves the whole group's look-ups, which spares a lock for each.
    if (!group_.empty() && !database().in_transaction()) database().run("BEGIN");
    const std::optional<std::int64_t> number = keys_.entry_of(key);
    if (!number) return std::nullopt;
    Entry found;
    if (*number > head_.entries && *number <= last_entry()) {
      decode_waiting(*number, found);
    } else {
      found = store_.entry(head_, *number);
    }
    if (found.sender.request_key != key) throw store_.entry_damage(*number, "is not that of its request key");
    return found;
  }

  SideChanges& side() { return side_changes_; }

  void restate(EntryGroup history, Restating restating) {
    require(group_.empty(), "a restatement is a commit of its own");
    restating.first_entry = head_.entries + 1;
    // Its command asks nothing: the entry is there for its event and its Restating.
    const Time time = restating.restatement.time;
    history.add({}, AdvanceClock{Time()}, {Restated{time}}, restating);
    terms_before_ = terms_;
    take_terms(std::move(restating.terms));
    group_ = std::move(history);
    restated_ = {restating.first_entry, last_entry(), head_.events + 1, last_event(), restating.keeps_account_numbers};
    stale_ = true;  // so the commit replays the new edition before it writes any of it
    commit(true);
  }

  /// `at_rest` leaves nothing for the next start to do.
  void commit(bool at_rest) {
    const std::int64_t unsaved = last_event() - snapshot_event_;
    const std::int64_t due = std::max(snapshot_every_, snapshot_bytes_ / kSnapshotBytesPerEvent);
    // A large state must not stand in the way of side records on a disk that is nearly full.
    const bool with_snapshot = at_rest ? unsaved > 0 : unsaved >= due && !group_.empty();
    if (!has_uncommitted() && !with_snapshot) return;

    Head head = head_;
    try {
      const std::string state = with_snapshot ? encode_state(exchange().state()) : std::string();
      database().roll_back();
      database().run("BEGIN IMMEDIATE");
      if (!has_written_) store_.take_present_format();
      store_.append(group_, head);
      at_rest ? keys_.file_all(head) : keys_.file_some(head, std::ssize(group_));
      side_changes_.write(head);
      if (restated_) head.restatements.push_back(*restated_);
      if (with_snapshot) write_snapshot(head, state);
      store_.write_head(head);
      database().run("COMMIT");
      if (with_snapshot) note_snapshot(head.events, state);
    } catch (...) {
      database().roll_back();
      stale_ = stale_ || at_rest;  // its keys are not filed after all
      drop_group();
      try_to_reload();
      throw;
    }
    head_ = std::move(head);
    has_written_ = true;
    forget_group();
  }

 private:
  const Database& database() const { return store_.database(); }

  void decode_waiting(std::int64_t number, Entry& entry) const {
    const auto index = static_cast<std::size_t>(number - head_.entries - 1);
    decode_entry(group_.body(index), entry);
    entry.number = number;
    entry.first_event = head_.events + group_.events_through(index) - std::ssize(entry.events) + 1;
  }

  void forget_group() {
    group_.clear();
    restated_.reset();
    side_changes_.clear();
  }

  void drop_group() {
    stale_ = stale_ || !group_.empty();
    if (restated_) take_terms(std::move(terms_before_));
    forget_group();
  }

  void take_terms(LedgerTerms terms) {
    rules_ = rules_of(terms);
    terms_ = std::move(terms);
  }

  void note_snapshot(std::int64_t last_event, const std::string& state) {
    snapshot_event_ = last_event;
    snapshot_bytes_ = std::ssize(state);
  }

  /// The newest snapshot that is sound and of this release, and its entry. The events are the record: these only save
  /// time.
  std::pair<State, std::int64_t> starting_point() {
    for (const auto& [entry, hash] : std::views::reverse(head_.snapshots)) {
      if (entry <= head_.edition_start()) break;
      try {
        const std::optional<std::string> bytes = store_.snapshot(head_, entry);
        if (!bytes) continue;
        snapshot_bytes_ = std::ssize(*bytes);
        return {decode_state(*bytes, rules_), entry};
      } catch (const std::exception&) {
        continue;
      }
    }
    return {State(rules_), head_.edition_start()};
  }

  /// From the disk, and then the group in hand.
  void reload() {
    const OneMoment moment(database());
    head_ = store_.head();
    store_.check_end(head_);
    auto [state, after] = restated_ ? std::pair(State(rules_), head_.entries) : starting_point();
    snapshot_event_ = head_.events;
    store_.read_entries(head_, after, [&](const Entry& entry) {
      store_.replay(state, entry);
      snapshot_event_ -= std::ssize(entry.events);
      return true;
    });
    keys_.load(head_);
    Entry entry;
    for (std::int64_t number = head_.entries + 1; number <= last_entry(); ++number) {
      decode_waiting(number, entry);
      if (!entry.sender.request_key.empty()) keys_.add(entry.sender.request_key, number);
      store_.replay(state, entry);
    }
    exchange_ = Exchange(std::move(state), terms().seed);
    stale_ = false;
  }

  /// If the disk cannot even be read, the next use of the state tries again and reports it.
  void try_to_reload() {
    try {
      if (stale_) reload();
    } catch (const LedgerError&) {
      stale_ = true;
    }
  }

  void write_snapshot(Head& head, const std::string& state) const {
    head.snapshots[head.entries] = digest_of({snapshot_layout(), state});
    while (head.snapshots.size() > kSnapshotsKept) {
      database().run("DELETE FROM snapshots WHERE entry = ?", head.snapshots.begin()->first);
      head.snapshots.erase(head.snapshots.begin());
    }
    database().run("INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?)", head.entries, snapshot_layout(), state);
  }

  Store store_;
  SideChanges side_changes_{store_};
  RequestKeys keys_{store_};
  LedgerTerms terms_;
  Rulebook rules_;
  Exchange exchange_;
  bool stale_ = true;  ///< the exchange and the keys may hold what is neither on the disk nor in the group
  bool has_written_ = false;
  Head head_;
  Answer answer_;

  std::int64_t snapshot_every_;
  std::int64_t snapshot_event_ = 0;
  std::int64_t snapshot_bytes_ = 0;

  EntryGroup group_;
  std::optional<RestatedSpan> restated_;  ///< set where the group is a restatement
  LedgerTerms terms_before_;
};

Ledger::Ledger(const std::filesystem::path& file, const LedgerOptions& options)
    : writer_(std::make_unique<Writer>(file, options)) {}
Ledger::~Ledger() = default;

const LedgerTerms& Ledger::terms() const { return writer_->terms(); }
const Exchange& Ledger::exchange() const { return writer_->exchange(); }
std::int64_t Ledger::last_entry() const { return writer_->last_entry(); }
std::int64_t Ledger::last_event() const { return writer_->last_event(); }
bool Ledger::has_uncommitted() const { return writer_->has_uncommitted(); }

const Answer& Ledger::apply(const Command& command, const Origin& origin, std::string_view request_key) {
  return writer_->apply(command, origin, request_key, false);
}
const Answer& Ledger::apply_row(const Command& command, const Origin& origin) {
  return writer_->apply(command, origin, {}, true);
}
std::optional<Entry> Ledger::find_request(std::string_view request_key) const {
  return writer_->find_request(request_key);
}

void Ledger::put(std::string_view space, std::string_view key, std::string_view value) {
  writer_->side().change(space, key, std::string(value));
}
void Ledger::erase(std::string_view space, std::string_view key) { writer_->side().change(space, key, std::nullopt); }
std::optional<std::string> Ledger::get(std::string_view space, std::string_view key) const {
  return writer_->side().get(space, key);
}
std::vector<SideRecord> Ledger::range(std::string_view space, std::string_view from, std::string_view to) const {
  return writer_->side().range(space, from, to);
}

void Ledger::commit() { writer_->commit(false); }
void Ledger::snapshot() { writer_->commit(true); }
void Ledger::restate(EntryGroup history, Restating restating) {
  writer_->restate(std::move(history), std::move(restating));
}

}  // namespace sheaf
