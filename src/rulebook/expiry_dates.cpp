#include "rulebook/expiry_dates.hpp"

#include <algorithm>

namespace sheaf {
namespace {

/// The first month on or after `month` that has this number.
Month month_numbered(int number, Month month) { return month + (number - month.number() + 12) % 12; }

Month delivery_on_or_after(const Future& future, Month month) {
  for (int ahead = 0; ahead < 12; ++ahead) {
    if (std::ranges::count(future.terms_of(month + ahead).months, (month + ahead).number()) > 0) return month + ahead;
  }
  return month;
}

/// In the next month, where this one has no such week.
Date day_of_week_numbered(Month month, Weekday weekday, int week) {
  Date day = month.first_day();
  while (day.weekday() != weekday) ++day;
  return day + 7 * (week - 1);
}

Checked<> check_week(const Product& product, Month month, ExpiryRule rule, const Calendar& calendar) {
  const Date day = day_of_week_numbered(month, rule.weekday, product.week);
  if (day > month.last_day()) {
    return refuse("", fmt::format("{} has no fifth {}, so there is no {} {}", month, rule.weekday, product.id, month),
                  "a weekly's month is the one in which it expires", "month");
  }
  if (rule.weekday != ExpiryRule{}.weekday || calendar.on_or_before(day) != last_trading_day(month + 1, calendar))
    return {};
  return refuse("",
                fmt::format("there is no {} {}, since the standard option ends on that day, {}", product.id, month,
                            calendar.on_or_before(day)),
                fmt::format("write the standard option of {}", month + 1), "month");
}

/// The future that an option on one commodity is on; for a calendar spread, the near one.
Month underlying_month(const Rulebook& rules, const Product& product, const Terms& terms, Month month) {
  if (product.has_two_legs()) return month;
  if (terms.new_crop != 0) return month_numbered(terms.new_crop, month_numbered(terms.new_crop_through, month));
  const Future& future = *rules.future(product.future);
  Month first = delivery_on_or_after(future, month);
  if (product.kind != OptionKind::weekly) return first;
  // A weekly moves to the next future once the standard option has expired, though the nearer future still trades.
  const Date ends = day_of_week_numbered(month, terms.specification.expiry.weekday, product.week);
  while (last_trading_day(first, rules.calendar()) < ends) first = delivery_on_or_after(future, first + 1);
  return first;
}

Checked<> check_named_months(const Product& product, const Terms& terms, OptionMonth month) {
  if (product.is_listed()) return {};
  if (!product.has_two_legs())
    return month.leg2.is_set() ? refuse("", "a standard option has one month", "write it like 2011-07", "month")
                               : Checked<>();
  if (month.leg2.is_set() && month.leg2 <= month.leg1)
    return refuse("", "a calendar spread's second month must be the later", "write it like 2011-07/2011-12", "month");
  if (std::ranges::count(terms.months, month.leg1.number(), &ScheduledPair::leg1) > 0) return {};
  std::vector<std::string_view> names;
  names.reserve(terms.months.size());
  for (const ScheduledPair& pair : terms.months) names.push_back(month_name(pair.leg1));
  return refuse("", fmt::format("{} has no {} series", product.id, month_name(month.leg1.number())),
                fmt::format("a calendar spread is named by its near month: {}", fmt::join(names, ", ")), "month");
}

/// A counted option has no terms of its own, so it is read as a standard option or a consecutive spread.
Checked<MonthTerms> counted_month(const Rulebook& rules, const OtherOption& option, OptionMonth month) {
  const Future& future = *option.future;
  const FutureTerms& terms = future.terms_of(month.leg1);
  MonthTerms counted{
      .name = {option.code, month},
      .leg1 = {future.code, delivery_on_or_after(future, month.leg1)},
      .specification = {.leg1 = future.code, .size = terms.size, .tick = terms.price_step(), .unit = terms.unit},
      .first_trading_day = Date::earliest(),
      .last_trading_day = last_trading_day(month.leg1, rules.calendar())};
  if (!option.calendar_spread) {
    if (month.leg2.is_set()) return refuse("", "a standard option has one month", "write it like 2011-07", "month");
    counted.specification.style = ExerciseStyle::american;
    return counted;
  }
  counted.specification.leg2 = future.code;
  counted.leg2 = {future.code, delivery_on_or_after(future, month.leg2.is_set() ? month.leg2 : counted.leg1.month + 1)};
  if (counted.leg2.month > counted.leg1.month) return counted;
  return refuse("", "a calendar spread's second month must be the later", "write it like 2011-07/2011-12", "month");
}

}  // namespace

// The Friday must leave two business days before the month ends; a closed Friday moves back a day.
Date last_trading_day(Month earlier_leg, const Calendar& calendar, ExpiryRule rule) {
  const Date month_end = calendar.last_business_day(earlier_leg - 1);
  Date day = rule.business_days == 0 ? month_end : calendar.add_business_days(month_end, 1 - rule.business_days) - 1;
  while (day.weekday() != rule.weekday) --day;
  return calendar.on_or_before(day);
}

Date last_trading_day(const Product& product, const MonthTerms& month, const Calendar& calendar) {
  const ExpiryRule rule = month.specification.expiry;
  const Month named = month.name.month.leg1;
  if (product.kind == OptionKind::weekly)
    return calendar.on_or_before(day_of_week_numbered(named, rule.weekday, product.week));
  return last_trading_day(month.has_two_legs() ? std::min(month.leg1.month, month.leg2.month) : named, calendar, rule);
}

Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month,
                                Date first_trading_day) {
  if (!month.leg1.is_set())
    return refuse(product.rule(Topic::months), "the month is missing", "write it like 2011-07", "month");
  const Terms& terms = product.terms.on(first_trading_day);
  const Specification& specification = terms.specification;
  if (const auto named = check_named_months(product, terms, month); !named) return std::unexpected(named.error());
  if (product.kind == OptionKind::weekly) {
    const auto week = check_week(product, month.leg1, specification.expiry, rules.calendar());
    if (!week) return std::unexpected(week.error());
  }
  MonthTerms found{.name = {product.id, product.canonical(month)},
                   .leg1 = {specification.leg1, underlying_month(rules, product, terms, month.leg1)},
                   .leg2 = {specification.leg2, product.leg2_month(month)},
                   .specification = specification,
                   .first_trading_day = first_trading_day};
  for (const Contract& leg : {found.leg1, found.leg2}) {
    const auto future = leg.future.empty() ? nullptr : future_of(rules, leg);
    if (!future) return refuse(product.rule(Topic::months), future.error().reason, future.error().mend, "month");
  }
  found.last_trading_day = last_trading_day(product, found, rules.calendar());
  return found;
}

Checked<MonthTerms> month_terms(const Rulebook& rules, const ProductMonth& name) {
  const Product* product = rules.product(name.product);
  if (product != nullptr) return month_terms(rules, *product, name.month);
  const auto named = rules.named(name.product.text());
  if (named) return month_terms(rules, **named, name.month);
  const auto counted = rules.find_other_option(name.product.text());
  if (!counted) return std::unexpected(named.error());
  if (!name.month.leg1.is_set()) return refuse("", "the month is missing", "write it like 2011-07", "month");
  return counted_month(rules, *counted, name.month);
}

Checked<MonthTerms> month_terms(const Rulebook& rules, const Product& product, OptionMonth month) {
  // Only the market keeps a schedule. Any other month has the terms in force as it ends.
  if (!product.is_listed() || !month.leg1.is_set())
    return month_terms(rules, product, month, month.leg1.is_set() ? (month.leg1 - 1).first_day() : Date());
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
  if (future.terms_of(delivery).cash_settled) return last_trading_day(delivery, calendar);
  return calendar.previous_business_day(delivery.first_day() + (future.terms_of(delivery).last_trade_before_day - 1));
}

}  // namespace sheaf
