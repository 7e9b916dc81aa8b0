#include "rulebook/expiry_dates.hpp"

#include <algorithm>

namespace sheaf {

// The Friday must leave two business days before the month ends; a closed Friday moves back a day.
Date last_trading_day(Month earlier_leg, const Calendar& calendar, ExpiryRule rule) {
  const Date month_end = calendar.last_business_day(earlier_leg - 1);
  Date day = rule.business_days == 0 ? month_end : calendar.add_business_days(month_end, 1 - rule.business_days) - 1;
  while (day.weekday() != rule.weekday) --day;
  return calendar.on_or_before(day);
}

Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month,
                                Date first_trading_day) {
  const Specification specification = product.terms.on(first_trading_day).specification;
  const Contract leg1{specification.leg1, month.leg1};
  const Contract leg2{specification.leg2, product.leg2_month(month)};
  for (const Contract& leg : {leg1, leg2}) {
    const auto future = future_of(rules, leg);
    if (!future) return refuse(product.rule(Topic::months), future.error().reason, future.error().mend, "month");
  }
  const Date last = last_trading_day(std::min(leg1.month, leg2.month), rules.calendar(), specification.expiry);
  return MonthTerms{{product.id, product.canonical(month)}, leg1, leg2, specification, first_trading_day, last};
}

Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month) {
  const Date usual_end = last_trading_day(std::min(month.leg1, product.leg2_month(month)), rules.calendar());
  const Terms& terms = product.terms.on(usual_end);
  const Date first =
      std::max(usual_end.plus_months(-terms.listing_months_ahead), terms.listed_from.value_or(Date::earliest()));
  return month_terms(rules, product, month, rules.calendar().on_or_after(first));
}

Checked<const Future*> future_of(const Rulebook& rules, const Contract& contract) {
  const Future* future = rules.future(contract.future);
  if (future == nullptr) {
    std::vector<Code> codes;
    for (const Future& known : rules.futures()) codes.push_back(known.code);
    return refuse("", fmt::format("there is no future '{}'", contract.future),
                  fmt::format("the futures are {}; an option needs a right and a strike", fmt::join(codes, ", ")),
                  "product");
  }
  if (!contract.month.is_set()) return refuse("", "the month is missing", "write it like 2011-07", "month");
  const std::vector<int>& months = future->terms_of(contract.month).months;
  if (std::ranges::find(months, contract.month.number()) != months.end()) return future;
  std::vector<std::string_view> names(months.size());
  std::ranges::transform(months, names.begin(), month_name);
  return refuse("", fmt::format("{} has no {} future", future->code, month_name(contract.month.number())),
                fmt::format("its months are {}", fmt::join(names, ", ")), "month");
}

Date first_notice_day(Month delivery, const Calendar& calendar) { return calendar.last_business_day(delivery - 1); }

Date last_trading_day(const Future& future, Month delivery, const Calendar& calendar) {
  return calendar.previous_business_day(delivery.first_day() + (future.terms_of(delivery).last_trade_before_day - 1));
}

}  // namespace sheaf
