#include "ledger/books/row_match.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/sorting.hpp"
#include "engine/exchange.hpp"

namespace sheaf {
namespace {

/// `visit` is given each row with the time on the schedule's clock.
template <class Visit>
void play_rows(const Schedule& schedule, Visit visit) {
  Time clock;
  schedule.play([&](const Command& command, const Origin& origin) {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    tick != nullptr ? void(clock = tick->time) : visit(command, origin, clock);
  });
}

/// A reader adds this for its orders' sake. It is no row of the user's, and so no difference.
bool is_implied(const Command& command) { return std::holds_alternative<StartMarket>(command); }

/// Says why it is too late for a ledger to take a new row.
class Lateness {
 public:
  Lateness(const Book& book, const State& ledger)
      : ledger_(ledger), first_open_(std::max(ledger.closed_through + 1, ledger.today())) {
    for (const BookRow& row : book.rows) rows_.emplace(&row.command, &row);
  }

  Date first_open() const { return first_open_; }

  /// The schedule hands on the book's own commands, but for trades.
  std::optional<Date> day_of(const Command& command) const {
    if (const auto* trade = std::get_if<Trade>(&command)) return trade->date;
    const BookRow& row = *rows_.at(&command);
    return row.time ? std::optional(row.day.value_or(row.time->date())) : std::nullopt;
  }

  /// Empty if it is not.
  std::string why(const Command& command, Time time) {
    const std::optional<Date> day = day_of(command);
    if (day && *day < first_open_) return fmt::format("the ledger has closed {}", *day);
    if (is_request(command) && time < *ledger_.clock) return fmt::format("the ledger's clock shows {}", *ledger_.clock);
    if (const auto* opening = std::get_if<OpenAccount>(&command)) {
      if (!ledger_.house.accounts.find(opening->account)) return {};
    } else if (day ||
               !(std::holds_alternative<AssignmentNotice>(command) || std::holds_alternative<CountOnly>(command))) {
      return {};
    }
    // An account in use has its member, an expired month has had its draw, and a held product has been cleared.
    if (!trial_) trial_.emplace(ledger_, 0);
    Events events;
    const Checked<> taken = trial_->apply(command, {}, events);
    return taken ? "" : "in the ledger, " + taken.error().reason;
  }

 private:
  const State& ledger_;
  Date first_open_;
  std::unordered_map<const Command*, const BookRow*> rows_;
  std::optional<Exchange> trial_;
};

/// Moves one `says` from `from` to `to`, if there is one.
bool carry_over(std::multiset<ShortDigest>& from, const ShortDigest& says, std::vector<ShortDigest>& to) {
  if (from.extract(says).empty()) return false;
  to.push_back(says);
  return true;
}

}  // namespace

RowMatch::RowMatch(const Book& book, const Schedule& schedule)
    : book_(book), schedule_(schedule), held_(static_cast<std::size_t>(schedule.rows())) {
  rows_.reserve(held_.size());
  RowPrinter print;
  const std::string* file = nullptr;
  play_rows(schedule, [&](const Command& command, const Origin& origin, Time time) {
    if (file == nullptr || *file != origin.file) file = &*files_.insert(origin.file).first;
    rows_.push_back({print(command, time), file, time, static_cast<std::uint32_t>(origin.line),
                     std::holds_alternative<Trade>(command)});
  });
}

std::vector<std::size_t> RowMatch::turns_of(const HeldRows& held) {
  std::vector<std::size_t> turns(held.rows.size(), kGone);
  // Nearly all rows are trades, and nearly always in the order in which the ledger took them.
  for (std::size_t i = 0, turn = 0; i < turns.size(); ++i) {
    if (held.rows[i].kind != HeldRow::Kind::trade) continue;
    while (turn < rows_.size() && !rows_[turn].is_trade) ++turn;
    if (turn == rows_.size() || rows_[turn].says != held.rows[i].says) break;
    held_[turn] = true;
    turns[i] = turn++;
  }

  using Unclaimed = std::pair<ShortDigest, std::size_t>;
  std::vector<Unclaimed> rest;
  for (std::size_t turn = 0; turn < rows_.size(); ++turn) {
    if (!held_[turn]) rest.emplace_back(rows_[turn].says, turn);
  }
  std::ranges::sort(rest);
  for (std::size_t i = 0; i < turns.size(); ++i) {
    if (turns[i] != kGone) continue;
    const auto alike = std::ranges::equal_range(rest, held.rows[i].says, {}, &Unclaimed::first);
    auto row = std::ranges::partition_point(alike, [&](const Unclaimed& each) -> bool { return held_[each.second]; });
    if (held.rows[i].kind == HeldRow::Kind::repeatable) {
      for (; row != alike.end(); ++row) held_[row->second] = true;
      row = alike.begin();
    }
    if (row == alike.end()) continue;
    held_[row->second] = true;
    turns[i] = row->second;
  }
  return turns;
}

MovedRows RowMatch::find(const HeldRows& held, const LedgerReader& reader, const MovedRows& before) {
  const std::vector<std::size_t> turns = turns_of(held);
  MovedRows moved;
  auto cited = held.cited.begin();
  reader.at_one_moment([&] {
    for (std::size_t i = 0; i < turns.size(); ++i) {
      const HeldRow& row = held.rows[i];
      if (turns[i] == kGone) {
        Entry entry = reader.entry(row.entry);
        if (!is_implied(entry.command))
          gone_.push_back({std::move(entry.command), std::move(entry.sender.origin), row.time, row.says});
        if (const auto place = before.find(row.entry); place != before.end()) moved.insert(*place);
      }
      const bool acts_at_once = row.kind == HeldRow::Kind::trade || row.kind == HeldRow::Kind::other;
      if (acts_at_once && turns[i] != kGone && row.time > rows_[turns[i]].time) ++taken_late_;
      if (cited == held.cited.end() || cited->first != row.entry) continue;
      if (turns[i] != kGone && origin_of(turns[i]) != cited->second) moved.emplace(row.entry, origin_of(turns[i]));
      ++cited;
    }
  });
  check_order(held, turns, reader);
  return moved;
}

void RowMatch::check_order(const HeldRows& held, const std::vector<std::size_t>& turns, const LedgerReader& reader) {
  std::map<std::uint32_t, std::size_t> latest;  // by queue
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const HeldRow& row = held.rows[i];
    if (row.kind != HeldRow::Kind::request || turns[i] == kGone) continue;
    const std::size_t earlier = std::exchange(latest.try_emplace(row.queue, i).first->second, i);
    if (held.rows[earlier].time != row.time || turns[earlier] <= turns[i]) continue;
    reordered_.push_back(
        {.kind = RowChange::reordered,
         .now = PlacedRow{reader.entry(row.entry).command, origin_of(turns[i]), row.time, row.says, turns[i], true},
         .why = fmt::format("came after {} when the ledger took them, and both are timed {}", origin_of(turns[earlier]),
                            row.time)});
  }
}

void RowMatch::overlook(ReadingNote& note) {
  std::multiset<ShortDigest> kept(note.kept.begin(), note.kept.end());
  std::multiset<ShortDigest> set_aside(note.set_aside.begin(), note.set_aside.end());
  note.kept.clear();
  note.set_aside.clear();
  std::erase_if(gone_, [&](const PlacedRow& row) { return carry_over(kept, row.says, note.kept); });
  std::erase_if(reordered_, [&](const RowDifference& each) { return carry_over(kept, each.row().says, note.kept); });
  for (std::size_t turn = 0; turn < rows_.size() && !set_aside.empty(); ++turn) {
    if (!held_[turn] && carry_over(set_aside, rows_[turn].says, note.set_aside)) held_[turn] = true;
  }
}

void RowMatch::overlook(const RowDifference& difference, ReadingNote& note) {
  if (difference.kind == RowChange::reordered) return note.kept.push_back(difference.row().says);
  if (difference.before) note.kept.push_back(difference.before->says);
  if (!difference.now) return;
  // A row of a new day may be much like one that is gone, and must not be lost for that.
  const bool is_the_same_line = difference.before && difference.before->origin == difference.now->origin;
  if (!difference.now->is_due && !is_the_same_line) return;
  note.set_aside.push_back(difference.now->says);
  held_[difference.now->turn] = true;
}

std::vector<RowDifference> RowMatch::differences(const State& ledger, bool restating) const {
  if (!ledger.clock) return {};
  Lateness lateness(book_, ledger);
  std::vector<PlacedRow> suspects;  // new rows that may be old ones changed
  std::map<std::size_t, std::string> late;
  std::size_t next = 0;
  play_rows(schedule_, [&](const Command& command, const Origin& origin, Time time) {
    const std::size_t turn = next++;
    if (held_[turn] || is_implied(command)) return;
    const std::optional<Date> day = lateness.day_of(command);
    const std::string why = lateness.why(command, time);
    const bool is_late =
        !why.empty() || (restating && (!day || (!is_request(command) && time.date() < lateness.first_open())));
    if (is_late) late.emplace(turn, why);
    if (is_late || !gone_.empty())
      suspects.push_back({command, origin, time, rows_[turn].says, turn, is_late || day <= ledger.today()});
  });

  // A row of a later day is taken for an old one only where it stands on that one's line.
  std::set<Origin> lines;
  for (const PlacedRow& row : gone_) lines.insert(row.origin);
  std::erase_if(suspects, [&](const PlacedRow& row) { return !row.is_due && !lines.contains(row.origin); });

  std::vector<PlacedRow> gone = gone_;
  std::vector<RowDifference> all = changed_rows(gone, suspects);
  for (PlacedRow& row : suspects) {
    if (const auto why = late.find(row.turn); why != late.end())
      all.push_back({.kind = RowChange::added, .now = std::move(row), .why = why->second});
  }
  for (PlacedRow& row : gone) all.push_back({.kind = RowChange::removed, .before = std::move(row)});
  all.insert(all.end(), reordered_.begin(), reordered_.end());
  sort_stably(all, {}, [](const RowDifference& each) -> const Origin& { return each.row().origin; });
  return all;
}

std::function<bool(const Command&)> new_commands(const std::vector<bool>& held, std::optional<Time> ledger_clock) {
  return [&held, ledger_clock, turn = std::size_t{0}](const Command& command) mutable {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    return tick != nullptr ? ledger_clock < tick->time : !held[turn++];
  };
}

}  // namespace sheaf
