#pragma once

#include "engine/state/step.hpp"
#include "rulebook/price_slip.hpp"

namespace sheaf {

/// Warns of a future's price that is far from its last two settlements. `verb` is as in `settles at`. A row of a book
/// is left to run/price_doubts.hpp, which knows the later prices too.
void warn_of_price_slip(Step& step, const Contract& contract, PriceOn price, std::string_view verb,
                        std::optional<AccountId> account);

}  // namespace sheaf
