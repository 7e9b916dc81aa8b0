#include "results/results.hpp"

namespace sheaf {

Results::Results(State at_end, History kept) : state(std::move(at_end)), history(std::move(kept)) {}
SHEAF_DEFINE_OUT_OF_LINE(Results)
SHEAF_DEFINE_OUT_OF_LINE(Recorder)

std::vector<Problem> Results::warnings() const {
  std::vector<Problem> all = facts.reading_warnings;
  for (const Warned& warned : history.warnings) all.push_back(warned.problem);
  all.insert(all.end(), limits.warnings.begin(), limits.warnings.end());
  all.insert(all.end(), margin.warnings.begin(), margin.warnings.end());
  all.insert(all.end(), hedges.warnings.begin(), hedges.warnings.end());
  sort_by_place(all);
  return all;
}

Recorder::Recorder(ReportSet set, const Rulebook& base_rules) : set_(set), history_(set == ReportSet::all) {
  if (set == ReportSet::all) daily_.emplace(base_rules);
}

void Recorder::observe(const Event& event) {
  if (const auto* moved = std::get_if<ClockMoved>(&event); moved != nullptr && !first_day_)
    first_day_ = moved->time.date();
  history_.observe(event);
  if (daily_) daily_->observe(event);
}

Results Recorder::finish(State state, RunFacts facts) && {
  history_.sort_cash(state.house.accounts);
  Results results(std::move(state), std::move(history_));
  results.set = set_;
  results.facts = std::move(facts);
  results.first_day = first_day_.value();
  if (daily_) std::move(*daily_).finish(results);
  return results;
}

}  // namespace sheaf
