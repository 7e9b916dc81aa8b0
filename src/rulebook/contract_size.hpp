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
inline std::int64_t contract_bushels(const Rulebook& rules, const Instrument& instrument, Date date) {
  return contract_size(rules, instrument, date).size;
}

}  // namespace sheaf
