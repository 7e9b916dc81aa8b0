#include "reports/results.hpp"

namespace sheaf {

std::vector<Problem> Results::warnings() const {
  std::vector<Problem> all = facts.reading_warnings;
  for (const Warned& warned : history.warnings) all.push_back(warned.problem);
  sort_by_place(all);
  return all;
}

void Recorder::observe(const Event& event) {
  if (const auto* moved = std::get_if<ClockMoved>(&event); moved != nullptr && !first_day_)
    first_day_ = moved->time.date();
  history_.observe(event);
}

Results Recorder::finish(State state, RunFacts facts) && {
  history_.sort_cash(state.house.accounts);
  return {set_, std::move(facts), first_day_.value(), std::move(state), std::move(history_)};
}

}  // namespace sheaf
