#include "ledger/books/ledger_run.hpp"

#include "ledger/books/row_match.hpp"
#include "ledger/books/run_note.hpp"
#include "ledger/ledger_reader.hpp"
#include "run/continue_run.hpp"

namespace sheaf {
namespace {

/// A day is one commit, unless it is longer than this.
constexpr std::int64_t kMostEntriesInGroup = 20'000;

/// The row that an event cites, if it cites one.
Origin* cited_row(Event& event) {
  return std::visit(
      [](auto& happened) -> Origin* {
        if constexpr (requires { happened.problem.origin; })
          return &happened.problem.origin;
        else if constexpr (requires { happened.origin; })
          return &happened.origin;
        else
          return nullptr;
      },
      event);
}

/// Replays an entry as if its row had always stood at `place`. Returns whether that made a difference.
bool replay_at(RunSoFar& run, Entry& entry, const std::optional<Origin>& place) {
  bool moved = false;
  for (Event& event : entry.events) {
    if (Origin* cited = place && *place != entry.sender.origin ? cited_row(event) : nullptr;
        cited != nullptr && *cited == entry.sender.origin) {
      *cited = *place;
      moved = true;
    }
    evolve(run.state, event);
    run.recorder.observe(event);
  }
  return moved;
}

/// A ledger cannot be taken back to an earlier moment.
void check_not_past(const State& ledger, const std::filesystem::path& file, const RunOptions& options, Date last_day) {
  if (options.through && *options.through < ledger.today()) {
    throw BadInput({file.string()},
                   fmt::format("has reached {}, and cannot go back to {}", ledger.today(), *options.through),
                   "give a later --through, or leave out --ledger to see an earlier day");
  }
  if (options.intraday && last_day <= ledger.closed_through) {
    throw BadInput({file.string()}, fmt::format("has closed {}, and cannot open it again", last_day),
                   "leave out --intraday, or leave out --ledger to see that morning");
  }
}

void write_rows(Ledger& ledger, const Schedule& schedule, const std::function<bool(const Command&)>& is_new,
                const RunOptions& options) {
  std::int64_t committed = ledger.last_entry();
  std::int64_t done = 0;
  schedule.play([&](const Command& command, const Origin& origin) {
    const auto* tick = std::get_if<AdvanceClock>(&command);
    if (tick == nullptr) ++done;
    if (!is_new(command)) return;
    const bool new_day = tick != nullptr && ledger.state().clock && tick->time.date() > ledger.state().today();
    if (new_day || ledger.last_entry() - committed >= kMostEntriesInGroup) {
      ledger.commit();
      committed = ledger.last_entry();
      if (options.progress)
        options.progress(ledger.state().today(), static_cast<double>(done) / static_cast<double>(schedule.rows()));
    }
    const Answer& answer = tick != nullptr ? ledger.apply(command, origin) : ledger.apply_row(command, origin);
    require(is_request(command) || answer.entry.result().has_value(), "a ledger takes the rows that its copy took");
  });
}

}  // namespace

LedgerRun::LedgerRun(std::filesystem::path file, LedgerOptions options)
    : file_(std::move(file)), options_(std::move(options)) {
  if (std::error_code absent; file_.empty() || std::filesystem::exists(file_, absent)) {
    rules_ = rules_of(ledger_.emplace(file_, options_).terms());
    options_.seed = ledger_->terms().seed;
  } else if (options_.rules) {
    rules_ = Rulebook(*options_.rules);
  }
}

void LedgerRun::create() {
  std::error_code told_by_opening;
  std::filesystem::create_directories(file_.parent_path(), told_by_opening);
  if (ledger_.emplace(file_, LedgerOptions{options_.seed.value_or(0), rules_.overrides(), options_.snapshot_every})
          .last_entry() > 0)
    throw LedgerError(LedgerError::Kind::in_use, file_.string(), "was made by another writer meanwhile",
                      "run this again");
}

Results LedgerRun::run(const Book& book, const std::string& book_name, RunOptions options) {
  options.seed = options_.seed.value_or(0);
  const std::optional<Time> clock = ledger_ ? ledger_->state().clock : std::nullopt;
  std::optional<Schedule> schedule = schedule_of(book, rules_, options.through);
  if (clock) check_not_past(ledger_->state(), file_, options, schedule->last_day());
  if (clock && schedule->last_day() < clock->date()) {
    // A server, or an earlier --through, has gone on past the book. That day is not this run's to close.
    schedule.emplace(book, rules_, clock->date());
    options.intraday = true;
  }

  RowMatch match(book, *schedule);
  RunSoFar so_far(rules_, options.reports);
  RunNote note;
  if (ledger_) {
    LedgerReader(file_).each_entry(0, [&](Entry& entry) {
      const auto place = entry.sender.from_book
                             ? match.find(entry.command, entry.sender.origin, so_far.state.clock.value_or(Time()))
                             : std::nullopt;
      if (replay_at(so_far, entry, place)) note.moved.emplace(entry.number, *place);
    });
  }
  // A row that could not be read has not been removed.
  if (std::vector<Problem> differences = match.differences(so_far.state); !differences.empty())
    throw BadInput(book.errors.empty() ? differences : book.errors);

  RunOptions trial = options;
  trial.progress = nullptr;
  Results results = continue_run(std::move(so_far), book, *schedule, trial, match.new_commands(clock));
  results.facts.book = book_name;
  note.facts = results.facts;

  if (!ledger_) create();
  const std::int64_t entries_before = ledger_->last_entry();
  if (const std::string bytes = wire::encoded(note); ledger_->get(RunNote::kSpace, RunNote::kKey) != bytes)
    ledger_->put(RunNote::kSpace, RunNote::kKey, bytes);
  write_rows(*ledger_, *schedule, match.new_commands(clock), options);
  if (!options.intraday) {
    for (const Command& command : closing_commands(ledger_->exchange())) ledger_->apply(command, {});
  }
  entries_added_ = ledger_->last_entry() - entries_before;
  entries_added_ > 0 ? ledger_->snapshot() : ledger_->commit();
  return results;
}

Results results_of_ledger(const std::filesystem::path& file, ReportSet reports) {
  const LedgerReader reader(file);
  RunSoFar so_far(rules_of(reader.terms()), reports);
  RunNote note{.facts = {.book = file.string(), .seed = reader.terms().seed}};
  reader.at_one_moment([&] {
    try {
      if (const auto bytes = reader.get(RunNote::kSpace, RunNote::kKey)) note = wire::decoded<RunNote>(*bytes);
    } catch (const wire::Unknown&) {
      throw LedgerError(LedgerError::Kind::too_new, file.string(), "was written by a newer Sheaf", "use a newer Sheaf");
    }
    reader.each_entry(0, [&](Entry& entry) {
      const auto moved = note.moved.find(entry.number);
      replay_at(so_far, entry, moved == note.moved.end() ? std::nullopt : std::optional(moved->second));
    });
  });
  if (!so_far.state.clock)
    throw BadInput({file.string()}, "holds no day yet, so there is nothing to report",
                   "run a book into it, or set its clock");
  return std::move(so_far.recorder).finish(std::move(so_far.state), std::move(note.facts));
}

}  // namespace sheaf
