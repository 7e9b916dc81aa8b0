#include "clearing/clearing_house.hpp"

namespace sheaf {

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
