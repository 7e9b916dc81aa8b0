// The passing of time, and the order of a day's final processing.
#pragma once

#include "engine/state/step.hpp"

namespace sheaf {

Checked<> handle(Step& step, const AdvanceClock& command);
Checked<> handle(Step& step, const CloseDay& command);
Time earliest_close(const State& state);

}  // namespace sheaf
