#include "rulebook/option_names.hpp"

#include <algorithm>

namespace sheaf {

const Product* standard_option(const Rulebook& rules, const Future& future) {
  const auto found = std::ranges::find_if(rules.options(), [&](const Product& each) {
    return each.kind == OptionKind::standard && each.future == future.code;
  });
  return found == rules.options().end() ? nullptr : &*found;
}

Checked<ProductMonth> option_ending_on(const Rulebook& rules, const Future& future, Date day,
                                       std::optional<Month> underlying) {
  // Where two fit they are the same bargain, so the commoner name is taken: Friday's before a holiday eve's.
  const auto rarity = [&](const Product& product) {
    const Terms& terms = product.terms.on(day);
    return std::tuple(terms.new_crop != 0, product.kind, terms.specification.expiry.weekday != ExpiryRule{}.weekday);
  };
  const Product* best = nullptr;
  OptionMonth its_month;
  const bool in_calendar = day.year() > kFirstYear + 10 && day.year() < kLastYear - 2;
  for (const Product& product : rules.options()) {
    if (!in_calendar || product.future != future.code || product.has_two_legs()) continue;
    if (best != nullptr && rarity(*best) <= rarity(product)) continue;
    for (const Month month : {day.month(), day.month() + 1}) {
      const auto terms = month_terms(rules, product, {month});
      if (!terms || terms->last_trading_day != day || underlying.value_or(terms->leg1.month) != terms->leg1.month)
        continue;
      best = &product;
      its_month = {month};
    }
  }
  if (best != nullptr) return ProductMonth{best->id, its_month};
  return refuse(
      "",
      fmt::format("no option on {} ends on {}, a {}",
                  underlying ? to_string(Contract{future.code, *underlying}) : future.name, day, day.weekday()),
      "check the date, or name the option by its code and month", "month");
}

ProductMonth under_own_code(const Rulebook& rules, const Product& product, OptionMonth month) {
  const ProductMonth as_named{product.id, product.canonical(month)};
  if (product.kind != OptionKind::calendar_spread || !as_named.month.leg2.is_set()) return as_named;
  const auto own = std::ranges::find_if(rules.options(), [&](const Product& each) {
    return each.kind == product.kind && each.future == product.future && each.leg2_month({month.leg1}) == month.leg2 &&
           month_terms(rules, each, {month.leg1}).has_value();
  });
  return own == rules.options().end() ? as_named : ProductMonth{own->id, {month.leg1}};
}

std::optional<MonthAndWeek> parse_week(std::string_view text) {
  std::string plain = lower(text);
  std::erase_if(plain, [](char c) { return c == '-' || c == ' '; });
  if (plain.size() != 8 || plain[6] != 'w' || plain[7] < '1' || plain[7] > '5') return std::nullopt;
  const auto month = parse_month(fmt::format("{}-{}", plain.substr(0, 4), plain.substr(4, 2)));
  return month ? std::optional(MonthAndWeek{*month, plain[7] - '0'}) : std::nullopt;
}

}  // namespace sheaf
