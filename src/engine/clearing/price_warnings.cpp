#include "engine/clearing/price_warnings.hpp"

namespace sheaf {

void warn_of_price_slip(Step& step, const Contract& contract, PriceOn price, std::string_view verb,
                        std::optional<AccountId> account) {
  if (step.origin().line > 0) return;
  const Future& future = *step.rules().future(contract.future);
  const auto settled_by = [&](Date date) {
    return step.house().prices.latest({future.full_size(), contract.month}, date);
  };
  const auto last = settled_by(price.date);
  if (!last || !is_far_from(future, step.calendar(), price, {last->date, last->price})) return;
  // Where the last settlement was the slip, this price is only the return from it.
  const auto earlier = settled_by(last->date - 1);
  if (earlier && !is_far_from(future, step.calendar(), price, {earlier->date, earlier->price})) return;
  step.warn(price.date, account,
            doubtful_price(fmt::format("{} {}", contract, verb), price.price,
                           fmt::format("its settlement of {} on {}", last->price, last->date),
                           slip_of_scale(price.price, last->price, future.terms_of(contract.month).unit), "price"));
}

}  // namespace sheaf
