#include "rulebook/contract_size.hpp"

namespace sheaf {

std::int64_t contract_bushels(const Rulebook& rules, const Instrument& instrument, Date date) {
  if (const Product* product = rules.product(instrument.product)) return product->terms.on(date).specification.bushels;
  const auto other = rules.find_other_option(instrument.product.text());
  return (other ? other->future : rules.future(instrument.product))->terms_of(instrument.month.leg1).bushels;
}

}  // namespace sheaf
