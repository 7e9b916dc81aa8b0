#pragma once

#include "rulebook/rulebook.hpp"

namespace sheaf {

struct ContractSize {
  std::int64_t size = 0;  ///< in the unit's measure
  Unit unit;
  Price tick;

  Money point_value() const { return unit.point_value(size); }
};

/// Of a future or an option that the rules know.
ContractSize contract_size(const Rulebook& rules, const Instrument& instrument, Date date);

/// The full-sized future that a future or an option is priced off: for a spread, leg 1. Null if the rules know neither.
const Future* underlying_future(const Rulebook& rules, const Code& product_or_future);

}  // namespace sheaf
