#include "run/run.hpp"

#include <algorithm>

#include "exchange/exchange.hpp"
#include "exchange/market_views.hpp"
#include "formats/schedule.hpp"

namespace sheaf {
namespace {

/// Sends commands to an exchange, records what happens, and gathers every fact that it refuses.
class BookRun {
 public:
  BookRun(const Rulebook& rules, const RunOptions& options)
      : exchange_(rules, options.seed), recorder_(options.reports, rules) {}

  void submit(const Command& command, const Origin& origin) {
    events_.clear();
    try {
      const Checked<> result = exchange_.apply(command, origin, events_);
      if (!result && !is_request(command)) errors_.push_back({origin, result.error()});
    } catch (const Overflow& overflow) {
      errors_.push_back({origin, {.reason = overflow.what()}});
      throw BadInput(errors_);
    }
    for (const Event& event : events_) {
      if (const auto* contradicted = std::get_if<Contradicted>(&event)) errors_.push_back(contradicted->problem);
      recorder_.observe(event);
    }
  }

  void close_last_day() {
    const State& state = exchange_.state();
    if (state.open_day() != state.today()) return;
    submit(AdvanceClock{std::max(exchange_.earliest_close(), end_of_market_day(state))}, {});
    submit(CloseDay{state.today()}, {});
  }

  const std::vector<Problem>& errors() const { return errors_; }
  Results finish(RunFacts facts) && {
    return std::move(recorder_).finish(std::move(exchange_).take_state(), std::move(facts));
  }

 private:
  Exchange exchange_;
  Recorder recorder_;
  Events events_;
  std::vector<Problem> errors_;
};

void throw_if_any(std::vector<Problem> errors, const std::vector<Problem>& more) {
  errors.insert(errors.end(), more.begin(), more.end());
  sort_by_place(errors);
  if (!errors.empty()) throw BadInput(std::move(errors));
}

}  // namespace

Results run_book(const Book& book, const Rulebook& rules, const RunOptions& options) {
  // With nothing readable, the book's own errors say more than that it is empty.
  if (book.trades.empty() && std::ranges::none_of(book.rows, [](const BookRow& row) { return row.day.has_value(); }))
    throw_if_any(book.errors, {});
  const Schedule schedule(book, rules, options.through);

  BookRun run(rules, options);
  std::int64_t done = 0;
  schedule.play([&](const Command& command, const Origin& origin) {
    run.submit(command, origin);
    const auto* tick = std::get_if<AdvanceClock>(&command);
    if (tick == nullptr) ++done;
    if (tick != nullptr && options.progress)
      options.progress(tick->time.date(), static_cast<double>(done) / static_cast<double>(schedule.rows()));
  });
  if (!options.intraday) run.close_last_day();

  throw_if_any(book.errors, run.errors());
  return std::move(run).finish({.files = book.files,
                                .reading_warnings = book.warnings,
                                .rows_left_out = schedule.rows_left_out(),
                                .seed = options.seed});
}

}  // namespace sheaf
