// What the Clearing House does with the figures that margin is worked out from.
#pragma once

#include "engine/state/step.hpp"

namespace sheaf {

Checked<> handle(Step& step, const RiskFile& file);
Checked<> handle(Step& step, const RiskFileOption& filed);
Checked<> handle(Step& step, const MarginRate& rate);
Checked<> handle(Step& step, const MarginCredits& credits);
Checked<> handle(Step& step, const MarginClass& stated);
Checked<> handle(Step& step, const CheckMargin& check);

}  // namespace sheaf
