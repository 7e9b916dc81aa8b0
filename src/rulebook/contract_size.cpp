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

const Future* underlying_future(const Rulebook& rules, const Code& product_or_future) {
  if (const Product* product = rules.product(product_or_future))
    return rules.future(product->is_listed() ? product->terms.on(Date::latest()).specification.leg1 : product->future);
  if (const Future* future = rules.future(product_or_future))
    return future->mini_of.empty() ? future : rules.future(future->mini_of);
  const auto other = rules.find_other_option(product_or_future.text());
  return other ? other->future : nullptr;
}

}  // namespace sheaf
