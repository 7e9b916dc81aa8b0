// How much of a mark's move is owed to a change of its source, and not to the market.
#pragma once

#include "analytics/valuation/marks.hpp"

namespace sheaf {

/// Nothing if the source is the same, or if the old one would have given the same mark to within a tick. The old
/// source's word for today is its last model, at today's futures and date.
std::optional<SourceChange> source_change(const Modelled& before, const Modelled& now);

}  // namespace sheaf
