#include "ledger/books/ledger_days.hpp"

#include "run/stray_rows.hpp"

namespace sheaf {

void check_not_past(const State& ledger, const std::string& file, const RunOptions& options, Date last_day) {
  if (!ledger.clock) return;
  if (options.through && *options.through < ledger.today()) {
    throw BadInput({file}, fmt::format("has reached {}, and cannot go back to {}", ledger.today(), *options.through),
                   "give a later --through, or see an earlier day with sheaf report --through");
  }
  if (options.intraday && last_day <= ledger.closed_through) {
    throw BadInput({file}, fmt::format("has closed {}, and cannot open it again", last_day),
                   "leave out --intraday, or leave out --ledger to see that morning");
  }
}

void check_no_strays(const Book& book, const State& ledger, const RunOptions& options) {
  if (options.through) return;
  std::vector<Problem> problems = stray_rows(book, ledger.clock ? std::optional(ledger.today()) : std::nullopt);
  if (problems.empty()) return;
  problems.insert(problems.end(), book.errors.begin(), book.errors.end());
  sort_by_place(problems);
  throw BadInput(std::move(problems));
}

std::optional<Schedule> schedule_to_ledgers_day(const Book& book, const Rulebook& rules, const State& ledger,
                                                Date last_day) {
  if (!ledger.clock || last_day >= ledger.today()) return std::nullopt;
  return Schedule(book, rules, ledger.today());
}

}  // namespace sheaf
