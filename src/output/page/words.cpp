#include "output/page/words.hpp"

namespace sheaf::page {
namespace {

const std::string& grain_of(const Rulebook& rules, const Contract& contract) {
  return rules.future(contract.future)->name;
}

std::string month_and_year(Month month) { return fmt::format("{} {}", month_name(month.number()), month.year()); }

}  // namespace

Sentence marked(Price price) { return fmt::format("\x1f{}\x1f", price); }

Sentence operand(Price price) { return price.is_negative() ? "(" + marked(price) + ")" : marked(price); }

Sentence cents(Price price) { return marked(price) + (price == kPoint ? " cent" : " cents"); }

Sentence over_or_under(Price spread) {
  if (spread.is_zero()) return "the same price";
  return cents(spread.abs()) + (spread.is_negative() ? " under" : " over");
}

Sentence spread_in_words(const Rulebook& rules, const MonthTerms& month, Price spread) {
  return fmt::format("{} {} {}", grain_of(rules, month.leg1), spread.is_zero() ? "level with" : over_or_under(spread),
                     grain_of(rules, month.leg2));
}

std::string long_or_short(Quantity quantity) {
  return fmt::format("{} {}", quantity.is_negative() ? "short" : "long", grouped(quantity.abs().units()));
}

std::string named_day(Date date) { return fmt::format("{} {}", date.weekday(), date); }

std::string days_away(int business_days) {
  if (business_days == 0) return "today";
  return business_days == 1 ? "on the next business day" : fmt::format("in {} business days", business_days);
}

std::string month_title(const Rulebook& rules, const MonthTerms& month) {
  std::string title =
      fmt::format("{} {}", printable(rules.product(month.name.product)->name), month_and_year(month.leg1.month));
  if (month.leg2.month == month.leg1.month) return title;
  const bool same_year = month.leg2.month.year() == month.leg1.month.year();
  return fmt::format("{} against {}", title,
                     same_year ? std::string(month_name(month.leg2.month.number())) : month_and_year(month.leg2.month));
}

std::string leg_title(const Rulebook& rules, const Contract& contract) {
  return fmt::format("{} {}", month_name(contract.month.number()), grain_of(rules, contract));
}

std::string series_title(const Instrument& series) {
  return fmt::format("{} {}", series.strike, series.right == Right::call ? "call" : "put");
}

// xx01.H: a call buys leg 1 and sells leg 2, and the strike is how far leg 1 is priced over leg 2.
Sentence meaning_of(const Rulebook& rules, const MonthTerms& month, Right right, std::optional<Strike> strike) {
  const bool call = right == Right::call;
  const std::string& leg1 = grain_of(rules, month.leg1);
  const std::string& leg2 = grain_of(rules, month.leg2);
  if (month.specification.settlement == SettlementMethod::futures) {
    return fmt::format("the right to {} {} and {} {}{}", call ? "buy" : "sell", leg1, call ? "sell" : "buy", leg2,
                       strike ? " at " + over_or_under(as_price(*strike)) : "");
  }
  return fmt::format("the right to {} for each cent that {} minus {} ends {} {}",
                     cent_worth(month.specification.point_value()), leg1, leg2, call ? "above" : "below",
                     strike ? cents(as_price(*strike)) : "the strike");
}

std::string cent_worth(Money point_value) {
  std::string text = in_dollars(point_value);
  if (text.ends_with(".00")) text.resize(text.size() - 3);
  return text;
}

}  // namespace sheaf::page
