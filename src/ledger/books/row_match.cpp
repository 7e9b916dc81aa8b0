#include "ledger/books/row_match.hpp"

#include <algorithm>
#include <unordered_map>

#include "ledger/codec.hpp"

namespace sheaf {
namespace {

/// Said again, as by daily files that overlap, these add nothing.
bool is_the_same_said_twice(const Command& command) {
  return std::holds_alternative<Settlement>(command) || std::holds_alternative<OptionSettlement>(command) ||
         std::holds_alternative<OpenAccount>(command);
}

/// `visit` is given each row with the time on the schedule's clock.
void play_rows(const Schedule& schedule, const std::function<void(const Command&, const Origin&, Time)>& visit) {
  Time clock;
  schedule.play([&](const Command& command, const Origin& origin) {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    tick != nullptr ? void(clock = tick->time) : visit(command, origin, clock);
  });
}

}  // namespace

RowMatch::RowMatch(const Book& book, const Schedule& schedule)
    : book_(book), schedule_(schedule), held_(static_cast<std::size_t>(schedule.rows())) {
  rows_.reserve(held_.size());
  play_rows(schedule, [&](const Command& command, const Origin& origin, Time time) {
    rows_.push_back({digest_of_row(command, time), rows_.size(), &*files_.insert(origin.file).first, origin.line});
  });
  std::ranges::sort(rows_,
                    [](const Row& a, const Row& b) { return std::tie(a.says, a.turn) < std::tie(b.says, b.turn); });
}

Digest RowMatch::digest_of_row(const Command& command, Time time) {
  bytes_.truncate();
  encode_command(bytes_, command);
  // A fact holds its own date, and a request takes its time from the clock.
  if (is_request(command)) bytes_.write(time);
  return digest_of({bytes_.bytes()});
}

std::optional<Origin> RowMatch::find(const Command& command, const Origin& origin, Time time) {
  const auto alike = std::ranges::equal_range(rows_, digest_of_row(command, time), {}, &Row::says);
  auto row = std::ranges::partition_point(alike, [&](const Row& each) -> bool { return held_[each.turn]; });
  if (!alike.empty() && is_the_same_said_twice(command)) {
    for (; row != alike.end(); ++row) held_[row->turn] = true;
    row = alike.begin();
  }
  if (row == alike.end()) {
    gone_.push_back({command, origin, time});
    return std::nullopt;
  }
  held_[row->turn] = true;
  if (is_request(command)) check_order(command, time, *row);
  return Origin{*row->file, row->line};
}

// Between requests of one moment the file's order decides: an order's priority, or whose word on a series is the last.
void RowMatch::check_order(const Command& command, Time time, const Row& row) {
  const auto* instruction = std::get_if<Instruction>(&command);
  LatestRequest& latest =
      instruction != nullptr ? latest_requests_[{instruction->account, instruction->series}] : latest_requests_[{}];
  if (latest.row != nullptr && latest.time == time && latest.row->turn > row.turn) {
    reordered_.push_back({{*row.file, row.line},
                          {.reason = fmt::format("came after {} when the ledger took them, and both are timed {}",
                                                 Origin{*latest.row->file, latest.row->line}, time),
                           .mend = "their order decides the outcome, so put them back in that order"}});
  }
  latest = {time, &row};
}

std::vector<Problem> RowMatch::differences(const State& ledger) const {
  if (!ledger.clock) return {};
  // The schedule hands on the book's own commands, but for trades.
  std::unordered_map<const Command*, const BookRow*> dated;
  for (const BookRow& row : book_.rows) dated.emplace(&row.command, &row);
  const auto day_of = [&](const Command& command) -> std::optional<Date> {
    if (const auto* trade = std::get_if<Trade>(&command)) return trade->date;
    const BookRow& row = *dated.at(&command);
    return row.time ? std::optional(row.day.value_or(row.time->date())) : std::nullopt;
  };
  const Date first_open = std::max(ledger.closed_through + 1, ledger.today());

  std::vector<PlacedRow> suspects;  // new rows that may be old ones changed
  std::map<Origin, std::string> late;
  std::size_t turn = 0;
  play_rows(schedule_, [&](const Command& command, const Origin& origin, Time time) {
    if (held_[turn++]) return;
    const std::optional<Date> day = day_of(command);
    std::string why;
    if (day && *day < first_open) {
      why = fmt::format("the ledger has closed {}", *day);
    } else if (is_request(command) && time < *ledger.clock) {
      why = fmt::format("the ledger's clock shows {}", *ledger.clock);
    }
    if (!why.empty()) late.emplace(origin, why);
    if (!why.empty() || (!gone_.empty() && day <= first_open)) suspects.push_back({command, origin, time});
  });

  std::vector<PlacedRow> gone = gone_;
  std::vector<Problem> problems = changed_rows(gone, suspects);
  for (const PlacedRow& row : suspects) {
    const auto why = late.find(row.origin);
    if (why == late.end()) continue;
    problems.push_back({row.origin,
                        {.reason = fmt::format("is a new row in the past: {}", why->second),
                         .mend = fmt::format("a ledger is never rewritten: take it out, or book it on {} or later",
                                             std::max(first_open, ledger.open_day()))}});
  }
  for (const PlacedRow& row : gone) {
    problems.push_back(
        {row.origin,
         {.reason = fmt::format("the ledger took a row from here that the book no longer has: {}", row_text(row)),
          .mend = "a ledger is never rewritten: put it back, and undo it with a new row"}});
  }
  problems.insert(problems.end(), reordered_.begin(), reordered_.end());
  sort_by_place(problems);
  return problems;
}

std::function<bool(const Command&)> RowMatch::new_commands(std::optional<Time> ledger_clock) const {
  return [this, ledger_clock, turn = std::size_t{0}](const Command& command) mutable {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    return tick != nullptr ? ledger_clock < tick->time : !held_[turn++];
  };
}

}  // namespace sheaf
