#include "clearing/clearing_house.hpp"

namespace sheaf {

Checked<MonthTerms> terms_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name) {
  if (const ListedMonth* listed = house.month(name)) return listed->terms;
  auto terms = month_terms(rules, name);
  // It may be listed under its one name.
  const ListedMonth* listed = terms ? house.month(terms->name) : nullptr;
  return listed != nullptr ? listed->terms : terms;
}

std::optional<Time> exercise_deadline(const Rulebook& rules, const ListedMonth& month) {
  if (month.terms.specification.settlement == SettlementMethod::cash) return std::nullopt;
  const Date last_day = month.terms.last_trading_day;
  const auto& terms = rules.product(month.terms.name.product)->terms;
  // A product that has since turned to cash has no deadline, so its older months keep their first one.
  const auto deadline = month.deadline ? month.deadline
                        : terms.on(last_day).exercise_deadline
                            ? terms.on(last_day).exercise_deadline
                            : terms.on(month.terms.first_trading_day).exercise_deadline;
  return Time(last_day, deadline.value_or(TimeOfDay::at(23, 59, 59)));
}

}  // namespace sheaf
