#include "rulebook/contract_size.hpp"

namespace sheaf {

ContractSize contract_size(const Rulebook& rules, const Instrument& instrument, Date date) {
  if (const Product* product = rules.product(instrument.product)) {
    const Specification& option = product->terms.on(date).specification;
    return {option.size, option.unit, option.tick};
  }
  const auto other = rules.find_other_option(instrument.product.text());
  const FutureTerms& future =
      (other ? other->future : rules.future(instrument.product))->terms_of(instrument.month.leg1);
  return {future.size, future.unit, future.tick};
}

}  // namespace sheaf
