// When options and futures end, and the one place that finds a month's legs.
#pragma once

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// xx01.I. With the default rule, that of the standard grain option of a month.
Date last_trading_day(Month earlier_leg, const Calendar& calendar, ExpiryRule rule = {});

/// One month of a product, as the rules define it on the day that it is first traded.
struct MonthTerms {
  ProductMonth name;
  Contract leg1;
  Contract leg2;  ///< no future for an option on one
  Specification specification;
  Date first_trading_day;
  Date last_trading_day;

  bool has_two_legs() const { return !leg2.future.empty(); }

  bool operator==(const MonthTerms&) const = default;
  SHEAF_FIELDS(name, leg1, leg2, specification, first_trading_day, last_trading_day)
};

/// Refuses a month in which a leg has no future (xx01.A).
Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month,
                                Date first_trading_day);

/// The same for a month that no book has listed: taken to begin as early as the schedule allows.
Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month);

/// The same by any of the product's names, and also for an option that is only counted toward position limits.
Checked<MonthTerms> month_terms(const Rulebook& rules, const ProductMonth& name);

/// By a month's own specification, which a government order may have changed.
Date last_trading_day(const Product& product, const MonthTerms& month, const Calendar& calendar);

/// Refuses an unknown future, or a month in which it is not delivered.
Checked<const Future*> future_of(const Rulebook& rules, const Contract& contract);

Date first_notice_day(Month delivery, const Calendar& calendar);
/// A micro ends with the standard option of its month.
Date last_trading_day(const Future& future, Month delivery, const Calendar& calendar);

}  // namespace sheaf
