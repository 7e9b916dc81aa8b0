#include "rulebook/named_expiry.hpp"

#include <algorithm>

#include "rulebook/option_names.hpp"

namespace sheaf {
namespace {

Checked<NamedExpiry> option_expiry(const Rulebook& rules, const Product& product, OptionMonth month) {
  const auto terms = month_terms(rules, product, month);
  if (!terms) return std::unexpected(terms.error());
  return NamedExpiry{terms->last_trading_day, *terms};
}

Checked<NamedExpiry> weekly_expiry(const Rulebook& rules, std::string_view name, MonthAndWeek week) {
  const Product* product = rules.find_product(name);
  if (product == nullptr) product = rules.find_weekly(name, week.week);
  if (product != nullptr && product->week == week.week) return option_expiry(rules, *product, {week.month});
  return refuse("", fmt::format("'{}' has no week {}", name, week.week), "name a weekly, or write the month alone",
                "month");
}

}  // namespace

std::vector<std::string> NamedExpiry::legs() const {
  std::vector<std::string> names;
  if (future) names.push_back(to_string(*future));
  if (option) names.push_back(to_string(option->leg1));
  if (option && option->has_two_legs()) names.push_back(to_string(option->leg2));
  return names;
}

bool is_named_month(std::string_view month) { return parse_option_month(month) || parse_week(month); }

Checked<NamedExpiry> named_expiry(const Rulebook& rules, std::optional<std::string_view> product,
                                  std::string_view month) {
  if (const auto week = parse_week(month)) return weekly_expiry(rules, product.value_or("the standard option"), *week);
  const auto legs = parse_option_month(month);
  if (!legs) return refuse("", fmt::format("'{}' is not a month", month), "write it like 2012-09", "month");
  if (!product)
    return NamedExpiry{
        last_trading_day(legs->leg2.is_set() ? std::min(legs->leg1, legs->leg2) : legs->leg1, rules.calendar())};
  const auto named = rules.named(*product);
  if (named) return option_expiry(rules, **named, *legs);

  const Future* future = rules.find_future(*product);
  if (future == nullptr) return std::unexpected(named.error());
  if (legs->leg2.is_set()) return refuse("", "a future has one month", "write it like 2012-09", "month");
  const Contract contract{future->code, legs->leg1};
  if (const auto known = future_of(rules, contract); !known) return std::unexpected(known.error());
  return NamedExpiry{.last_trading_day = last_trading_day(*future, contract.month, rules.calendar()),
                     .future = contract};
}

}  // namespace sheaf
