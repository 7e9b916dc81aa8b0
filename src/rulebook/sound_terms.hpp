// Terms that are each possible may not be so together.
#pragma once

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// Works out a future's versions, and refuses one whose tick is not worth whole cents.
Checked<> compile_future(Future& future);
Checked<> check_future_terms(const Code& future, const FutureTerms& terms);

/// Refuses legs, a unit, a style or a crop that an option of this kind cannot have.
Checked<> check_shape(const Product& product, const Terms& terms);

}  // namespace sheaf
