#include "ledger/verify.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "ledger/codec.hpp"
#include "ledger/store.hpp"

namespace sheaf {
namespace {

/// Trades and cash name both their sides, and so always net. These name one side each, and must net within an entry.
std::optional<std::string> imbalance_in(const Events& events) {
  std::map<Instrument, Quantity> lots;
  Money delivered;
  Money premium;
  for (const Event& event : events) {
    if (const auto* expired = std::get_if<OptionExpired>(&event)) {
      lots[expired->series] += expired->quantity;
    } else if (const auto* leg = std::get_if<Delivered>(&event)) {
      lots[Instrument::of(leg->contract)] += leg->quantity;
      delivered += leg->worth;
    } else if (const auto* closed = std::get_if<FutureClosed>(&event)) {
      lots[Instrument::of(closed->contract)] -= closed->quantity;
    } else if (const auto* traded = std::get_if<Traded>(&event)) {
      if (traded->instrument.is_option()) premium += traded->worth;
    } else if (const auto* moved = std::get_if<CashMoved>(&event)) {
      if (moved->kind == CashKind::premium) premium += moved->amount;
    }
  }
  for (const auto& [instrument, net] : lots) {
    if (!net.is_zero()) return fmt::format("longs and shorts of {} differ by {}", instrument, net.abs());
  }
  if (!delivered.is_zero()) return fmt::format("deliveries differ by {}", in_dollars(delivered.abs()));
  if (!premium.is_zero()) return fmt::format("premium paid and traded differ by {}", in_dollars(premium.abs()));
  return std::nullopt;
}

/// What a snapshot has wrong, as nearly as can be said.
std::string snapshot_difference(const State& stored, const State& replayed) {
  const auto& accounts = stored.house.accounts.all();
  for (std::size_t i = 0; i < std::min(accounts.size(), replayed.house.accounts.all().size()); ++i) {
    const Money due = replayed.house.accounts.all()[i].balance;
    if (accounts[i].balance != due)
      return fmt::format("gives {} a balance of {}, and the events give {}", accounts[i].name, accounts[i].balance,
                         due);
  }
  return "is not the state that the events give";
}

class Audit {
 public:
  Audit(const Store& store, Verdict& verdict) : store_(store), database_(store.database()), verdict_(verdict) {}

  void run(std::string_view earlier_chain) {
    const OneMoment moment(database_);
    check_definitions();
    head_ = store_.head();
    verdict_.chain = in_hex(bytes_of(head_.chain));
    // Keys can be counted only against a whole journal.
    if (passes([&] { check_journal(); })) passes([&] { check_stray_keys(); });
    passes([&] { check_snapshot_rows(); });
    passes([&] { check_side_records(); });
    if (!earlier_chain.empty()) passes([&] { check_chain_holds(earlier_chain); });
    if (verdict_.faults.empty()) check_pages();
  }

 private:
  void note(const Damage& damage) {
    if (std::ranges::find(verdict_.faults, damage.table, &LedgerFault::table) == verdict_.faults.end())
      verdict_.faults.push_back({damage.table, damage.record, damage.problems().front().what.reason});
  }

  bool passes(const std::function<void()>& check) {
    try {
      check();
      return true;
    } catch (const Damage& damage) {
      note(damage);
      return false;
    }
  }

  Damage key_damage(std::string_view key, std::string_view what) const {
    return {database_.name(), "requests", shown_key(key), fmt::format("request key {} {}", shown_key(key), what)};
  }

  void check_definitions() const {
    std::map<std::string, std::string> found;
    // An index or statistics of a reader's own change nothing.
    for (Query row = database_.query("SELECT name, sql FROM sqlite_schema WHERE type IN ('table', 'trigger') AND "
                                     "name NOT LIKE 'sqlite_stat%'");
         row.next();) {
      found.emplace(row.bytes(0), row.bytes(1));
    }
    const auto damage = [&](const std::string& name, std::string_view what) {
      return Damage(database_.name(), name, "", fmt::format("{} {}", shown_key(name), what));
    };
    for (const TableDefinition& table : ledger_tables()) {
      const auto stored = found.extract(std::string(table.name));
      if (stored.empty()) throw damage(std::string(table.name), "is a table that is missing");
      if (stored.mapped() != table.sql) throw damage(stored.key(), "is a table that has been altered");
    }
    if (const auto bulk = found.extract(std::string(bulk_table().name)); bulk && bulk.mapped() != bulk_table().sql)
      throw damage(bulk.key(), "is a table that has been altered");
    if (!found.empty()) throw damage(found.begin()->first, "is a table or trigger that is no part of a ledger");
  }

  void check_journal() {
    // The entries are read in one pass, during which no other can be looked up.
    std::map<std::int64_t, LedgerTerms> editions;
    for (const RestatedSpan& span : head_.restatements)
      editions[span.first_entry] = store_.restating(head_, span).terms;
    Rulebook rules = rules_of(store_.first_terms());
    State state(rules);
    store_.read_entries(head_, 0, [&](const Entry& entry) {
      if (const auto terms = editions.find(entry.number); terms != editions.end()) {
        rules = rules_of(terms->second);
        state = State(rules);
        edition_first_event_ = entry.first_event;
      }
      if (entry.restating) check_listed(entry);
      if (const auto imbalance = imbalance_in(entry.events))
        throw store_.entry_damage(entry.number, "does not balance: " + *imbalance);
      store_.replay(state, entry);
      verdict_.entries = entry.number;
      verdict_.events = entry.last_event();
      if (!entry.sender.request_key.empty()) passes([&] { check_key(entry); });
      if (head_.snapshots.contains(entry.number)) passes([&] { compare_snapshot(entry.number, state, rules); });
      return true;
    });
    store_.check_end(head_);
  }

  void check_listed(const Entry& entry) {
    ++verdict_.restatements;
    const RestatedSpan span{entry.restating->first_entry, entry.number, edition_first_event_, entry.last_event(),
                            entry.restating->keeps_account_numbers};
    if (std::ranges::find(head_.restatements, span) == head_.restatements.end())
      throw store_.entry_damage(entry.number, "is a restatement that the head does not list");
  }

  void check_key(const Entry& entry) {
    const std::string& key = entry.sender.request_key;
    ++verdict_.request_keys;
    const std::optional<std::int64_t> filed = store_.filed_entry_of(key);
    if (!filed && entry.number > head_.keys_filed_through.value_or(head_.entries)) {
      if (waiting_keys_.insert(key).second) return;
      throw key_damage(key, fmt::format("of entry {} is also that of an earlier one", entry.number));
    }
    ++filed_keys_;
    if (!filed) throw key_damage(key, fmt::format("of entry {} is missing", entry.number));
    if (filed != entry.number) throw key_damage(key, fmt::format("of entry {} has been changed", entry.number));
  }

  void check_stray_keys() const {
    if (database_.integer("SELECT count(*) FROM requests") <= filed_keys_) return;
    for (Query row = database_.query("SELECT key, entry FROM requests"); row.next();) {
      bool its_own = false;
      if (row.integer(1) >= 1 && row.integer(1) <= head_.entries) {
        store_.read_entries(head_, row.integer(1) - 1, [&](const Entry& entry) {
          its_own = !row.bytes(0).empty() && entry.sender.request_key == row.bytes(0);
          return false;
        });
      }
      if (!its_own) throw key_damage(row.bytes(0), "belongs to no entry");
    }
  }

  void compare_snapshot(std::int64_t entry, const State& replayed, const Rulebook& rules) {
    const std::optional<std::string> stored = store_.snapshot(head_, entry);
    if (!stored) return;
    ++verdict_.snapshots_compared;
    if (*stored == encode_state(replayed)) return;
    std::string difference;
    try {
      difference = snapshot_difference(decode_state(*stored, rules), replayed);
    } catch (const std::exception&) {
      difference = "cannot be decoded";
    }
    throw store_.snapshot_damage(entry, difference);
  }

  void check_snapshot_rows() {
    for (const auto& [entry, hash] : head_.snapshots) store_.snapshot(head_, entry);
    for (Query row = database_.query("SELECT entry FROM snapshots"); row.next(); ++verdict_.snapshots) {
      if (!head_.snapshots.contains(row.integer(0)))
        throw store_.snapshot_damage(row.integer(0), "is not one that the head lists");
    }
  }

  void check_side_records() {
    std::map<std::string, Tally> found;
    const char* all =
        store_.has_bulk_table()
            ? "SELECT space, key, value, hash FROM side UNION ALL SELECT space, key, value, hash FROM bulk"
            : "SELECT space, key, value, hash FROM side";
    for (Query row = database_.query(all); row.next(); ++verdict_.side_records) {
      if (row.bytes(3) != bytes_of(side_hash(row.bytes(0), row.bytes(1), row.bytes(2))))
        throw store_.side_damage(row.bytes(0), row.bytes(1), "has been changed");
      found[std::string(row.bytes(0))].count(row.bytes(3), 1);
    }
    for (const auto& [space, tally] : head_.spaces) found.try_emplace(space);
    for (const auto& [space, tally] : found) {
      const Tally written = head_.spaces.contains(space) ? head_.spaces.at(space) : Tally();
      if (tally == written) continue;
      const std::string what = tally.rows == written.rows ? "has a record in place of the one that was written"
                                                          : fmt::format("has {}, and should have {}",
                                                                        counted(tally.rows, "record"), written.rows);
      throw Damage(database_.name(), "side", shown_key(space), fmt::format("side space {} {}", shown_key(space), what));
    }
  }

  void check_chain_holds(std::string_view chain) const {
    if (store_.entry_of_chain(chain)) return;
    throw Damage(
        database_.name(), "journal", std::string(chain),
        fmt::format("no entry has the hash {}: this is an older copy, another ledger, or a rewritten one", chain));
  }

  void check_pages() {
    if (database_.ends_within_a_page()) return verdict_.faults.push_back({"", "", "is damaged: it has been cut short"});
    Query row = database_.query("PRAGMA integrity_check(1)");
    if (row.next() && row.bytes(0) != "ok")
      verdict_.faults.push_back({"", "", fmt::format("is damaged: {}", printable(row.bytes(0)))});
  }

  const Store& store_;
  const Database& database_;
  Verdict& verdict_;
  Head head_;
  std::int64_t edition_first_event_ = 1;
  std::int64_t filed_keys_ = 0;
  std::set<std::string> waiting_keys_;
};

}  // namespace

Verdict verify_ledger(const std::filesystem::path& file, std::string_view earlier_chain) {
  Verdict verdict;
  try {
    const Store store(file, Database::Access::read);
    Audit(store, verdict).run(earlier_chain);
  } catch (const Damage& damage) {
    verdict.faults.push_back({damage.table, damage.record, damage.problems().front().what.reason});
  } catch (const LedgerError& error) {
    if (error.kind() != LedgerError::Kind::damaged) throw;
    verdict.faults.push_back({"", "", error.problems().front().what.reason});
  }
  std::ranges::stable_partition(verdict.faults, [](const LedgerFault& fault) { return fault.table == "journal"; });
  return verdict;
}

}  // namespace sheaf
