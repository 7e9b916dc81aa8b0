#include "run/run.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "engine/exchange.hpp"
#include "engine/market/market_views.hpp"
#include "import/tables/size_caps.hpp"
#include "run/continue_run.hpp"
#include "run/evening_close.hpp"
#include "run/late_prices.hpp"
#include "run/price_doubts.hpp"
#include "run/schedule.hpp"
#include "run/stray_rows.hpp"

namespace sheaf {
namespace {

/// Sends commands to an exchange, records what happens, and gathers every fact that it refuses.
class BookRun final : EventTaker {
 public:
  /// `unread` are the rows that never became commands.
  BookRun(RunSoFar start, std::uint64_t seed, const std::vector<Problem>& unread)
      : exchange_(std::move(start.state), seed), recorder_(std::move(start.recorder)), unread_(unread) {}

  void submit(const Command& command, const Origin& origin) {
    try {
      const Checked<> result = exchange_.apply(command, origin, events_, this);
      if (!result && !is_request(command)) add_error({origin, result.error()});
    } catch (const Overflow& overflow) {
      errors_.push_back({origin, {.reason = overflow.what()}});
      throw BadInput(errors_);
    }
    take(events_);
  }

  /// Facts that contradict each other after this day are only warned of.
  void be_strict_through(Date day) { strict_through_ = day; }

  void close_for_the_evening(Date day) {
    if (may_close_now(exchange_, day)) submit(CloseDay{day}, {});
  }

  void close_last_day() {
    for (const Command& command : closing_commands(exchange_)) submit(command, {});
  }

  const Rulebook& rules() const { return exchange_.state().rules; }
  const std::vector<Problem>& errors() const { return errors_; }
  Results finish(RunFacts facts) && {
    return std::move(recorder_).finish(std::move(exchange_).take_state(), std::move(facts));
  }

 private:
  void take(Events& events) override {
    for (const Event& event : events) {
      if (const auto* contradicted = std::get_if<Contradicted>(&event)) {
        if (contradicted->date <= strict_through_) add_error(contradicted->problem);
        if (contradicted->date > strict_through_)
          recorder_.observe(Warned{contradicted->date, {}, contradicted->problem});
      }
      recorder_.observe(event);
    }
    events.clear();
  }

  /// Past the limit something is wrong with a whole file, and the list would only fill the memory.
  void add_error(const Problem& error) {
    errors_.push_back(error);
    if (++errors_by_file_[error.origin.file] < kMaxBadRows) return;
    std::vector<Problem> all = unread_;
    all.insert(all.end(), errors_.begin(), errors_.end());
    sort_by_place(all);
    all.push_back({error.origin,
                   {.reason = fmt::format("the run stopped here, at the limit of {} bad rows", grouped(kMaxBadRows)),
                    .mend = "mend those and run again"}});
    throw BadInput(std::move(all));
  }

  Exchange exchange_;
  Recorder recorder_;
  Events events_;
  const std::vector<Problem>& unread_;
  Date strict_through_ = Date::latest();
  std::vector<Problem> errors_;
  std::map<std::string, std::size_t> errors_by_file_;
};

void throw_if_any(std::vector<Problem> errors, const std::vector<Problem>& more) {
  errors.insert(errors.end(), more.begin(), more.end());
  sort_by_place(errors);
  if (!errors.empty()) throw BadInput(std::move(errors));
}

/// A run that fails prints no list of files, and what it lacks may be in one that was passed over.
std::vector<Problem> with_files_passed_over(std::vector<Problem> errors, const Book& book) {
  if (std::ranges::all_of(errors, [](const Problem& error) { return error.origin.line > 0; })) return errors;
  std::vector<std::string> unread;
  for (const BookFile& file : book.files) {
    if (file.rows_used == 0 && !file.note.empty() && !file.note.starts_with("not a table"))
      unread.push_back(fmt::format("{} ({})", file.name, file.note));
  }
  if (!unread.empty())
    errors.push_back({{}, {.reason = fmt::format("nothing was taken from {}", fmt::join(unread, ", "))}});
  return errors;
}

/// What can be seen only in the book as a whole comes after what its readers found.
std::vector<Problem> warnings_of(const Book& book, const Rulebook& rules, Date last_day, const RunOptions& options) {
  std::vector<Problem> warnings = book.warnings;
  if (!options.through) std::ranges::move(stray_rows(book), std::back_inserter(warnings));
  std::ranges::move(price_doubts(book, rules, last_day), std::back_inserter(warnings));
  return warnings;
}

}  // namespace

RunSoFar::RunSoFar(const Rulebook& rules, ReportSet reports) : state(rules), recorder(reports, rules) {}

std::vector<Command> closing_commands(const Exchange& exchange) {
  const State& state = exchange.state();
  if (state.open_day() != state.today()) return {};
  return {AdvanceClock{std::max(exchange.earliest_close(), end_of_market_day(state))}, CloseDay{state.today()}};
}

Schedule schedule_of(const Book& book, const Rulebook& rules, std::optional<Date> through) {
  // With nothing readable, the book's own errors say more than that it is empty.
  if (book.trades.empty() && std::ranges::none_of(book.rows, [](const BookRow& row) { return row.day.has_value(); }))
    throw_if_any(book.errors, {});
  return {book, rules, through};
}

Results run_book(const Book& book, const Rulebook& rules, const RunOptions& options) {
  return continue_run({rules, options.reports}, book, schedule_of(book, rules, options.through), options);
}

Reconciliation reconcile(const Book& book, const BrokerStatement& statement, const Rulebook& rules,
                         std::uint64_t seed) {
  const Date last_day = statement.accounts.rbegin()->first.first;
  return reconcile(run_book(book, rules, {.through = last_day, .seed = seed}), statement);
}

Results continue_run(RunSoFar start, const Book& book, const Schedule& schedule, const RunOptions& options,
                     const std::function<bool(const Command&)>& is_new) {
  BookRun run(std::move(start), options.seed, book.errors);
  if (!options.through) run.be_strict_through(last_day_without_the_forgiven(book, run.rules()));
  std::int64_t done = 0;
  const auto submit = [&](const Command& command, const Origin& origin) {
    if (!is_new || is_new(command)) run.submit(command, origin);
    const auto* tick = std::get_if<AdvanceClock>(&command);
    if (tick == nullptr) ++done;
    if (tick != nullptr && options.progress)
      options.progress(tick->time.date(), static_cast<double>(done) / static_cast<double>(schedule.rows()));
  };
  schedule.play(submit, [&](Date day) { run.close_for_the_evening(day); });
  if (!options.intraday) run.close_last_day();

  throw_if_any(book.errors, with_files_passed_over(run.errors(), book));
  std::vector<Problem> warnings = warnings_of(book, run.rules(), schedule.last_day(), options);
  Results results = std::move(run).finish({.files = book.files,
                                           .reading_warnings = std::move(warnings),
                                           .rows_left_out = schedule.rows_left_out(),
                                           .seed = options.seed});
  apply_accounting(results, options.accounting);
  return results;
}

}  // namespace sheaf
