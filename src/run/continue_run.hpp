// The parts of a run that one into a ledger shares.
#pragma once

#include "engine/exchange.hpp"
#include "run/run.hpp"
#include "run/schedule.hpp"

namespace sheaf {

/// A state, and the record of all the events that led to it.
struct RunSoFar {
  RunSoFar(const Rulebook& rules, ReportSet reports);

  State state;
  Recorder recorder;
};

/// Throws BadInput.
Schedule schedule_of(const Book& book, const Rulebook& rules, std::optional<Date> through);

/// Those that close the day on the clock, if it is open.
std::vector<Command> closing_commands(const Exchange& exchange);

/// `run_book` from a later start. `is_new`, if given, is asked in turn whether to send each command of the schedule.
Results continue_run(RunSoFar start, const Book& book, const Schedule& schedule, const RunOptions& options,
                     const std::function<bool(const Command&)>& is_new = {});

}  // namespace sheaf
