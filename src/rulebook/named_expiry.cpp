#include "rulebook/named_expiry.hpp"

#include <algorithm>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

Checked<Date> named_expiry(const Rulebook& rules, std::optional<std::string_view> product, OptionMonth month) {
  if (!product)
    return last_trading_day(month.leg2.is_set() ? std::min(month.leg1, month.leg2) : month.leg1, rules.calendar());
  const auto named = rules.named(*product);
  if (!named) return std::unexpected(named.error());
  const auto terms = month_terms(rules, **named, month);
  if (!terms) return std::unexpected(terms.error());
  return terms->last_trading_day;
}

}  // namespace sheaf
