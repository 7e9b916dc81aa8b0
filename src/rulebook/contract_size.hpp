#pragma once

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// Of a future or an option that the rules know.
std::int64_t contract_bushels(const Rulebook& rules, const Instrument& instrument, Date date);

}  // namespace sheaf
