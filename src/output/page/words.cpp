#include "output/page/words.hpp"

#include <algorithm>

namespace sheaf::page {
namespace {

const std::string& grain_of(const Rulebook& rules, const Contract& contract) {
  return rules.future(contract.future)->name;
}

/// A calendar spread's legs differ only in their month.
std::string leg_name(const Rulebook& rules, const MonthTerms& month, const Contract& leg) {
  if (month.leg1.future != month.leg2.future) return grain_of(rules, leg);
  return fmt::format("{} {} {}", month_name(leg.month.number()), leg.month.year(), grain_of(rules, leg));
}

std::string month_and_year(Month month) { return fmt::format("{} {}", month_name(month.number()), month.year()); }

}  // namespace

Sentence marked(Price price) { return fmt::format("\x1f{}\x1f", price); }

Sentence operand(Price price) { return price.is_negative() ? "(" + marked(price) + ")" : marked(price); }

Sentence cents(Price price) { return marked(price) + (price == kPoint ? " cent" : " cents"); }

Sentence in_unit(Price price, const MonthTerms& month) {
  const Unit& unit = month.specification.unit;
  if (unit.notation == Notation::eighths) return cents(price);
  return fmt::format("{} {}", price, unit.words());
}

Sentence over_or_under(Price spread, const MonthTerms& month) {
  if (spread.is_zero()) return "the same price";
  return in_unit(spread.abs(), month) + (spread.is_negative() ? " under" : " over");
}

Sentence spread_in_words(const Rulebook& rules, const MonthTerms& month, Price spread) {
  if (!month.has_two_legs()) return fmt::format("{} at {}", leg_title(rules, month.leg1), in_unit(spread, month));
  return fmt::format("{} {} {}", leg_name(rules, month, month.leg1),
                     spread.is_zero() ? "level with" : over_or_under(spread, month),
                     leg_name(rules, month, month.leg2));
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
      fmt::format("{} {}", printable(rules.product(month.name.product)->name), month_and_year(month.name.month.leg1));
  if (!month.has_two_legs() || month.leg2.month == month.leg1.month) return title;
  const bool same_year = month.leg2.month.year() == month.leg1.month.year();
  return fmt::format("{} against {}", title,
                     same_year ? std::string(month_name(month.leg2.month.number())) : month_and_year(month.leg2.month));
}

std::size_t rank_of(const Rulebook& rules, const Code& product) {
  const std::vector<Product>& listed = rules.products();
  return static_cast<std::size_t>(std::ranges::find(listed, product, &Product::id) - listed.begin());
}

std::string leg_title(const Rulebook& rules, const Contract& contract) {
  if (contract.future.empty()) return {};
  return fmt::format("{} {}", month_name(contract.month.number()), grain_of(rules, contract));
}

std::string series_title(const Instrument& series) {
  return fmt::format("{} {}", series.strike, series.right == Right::call ? "call" : "put");
}

// xx01.H: a call buys leg 1 and sells leg 2, and the strike is how far leg 1 is priced over leg 2.
Sentence meaning_of(const Rulebook& rules, const MonthTerms& month, Right right, std::optional<Strike> strike) {
  const bool call = right == Right::call;
  if (!month.has_two_legs()) {
    return fmt::format("the right to {} {} at {}", call ? "buy" : "sell", leg_title(rules, month.leg1),
                       strike ? in_unit(as_price(*strike), month) : "the strike");
  }
  const std::string leg1 = leg_name(rules, month, month.leg1);
  const std::string leg2 = leg_name(rules, month, month.leg2);
  if (month.specification.settlement == SettlementMethod::futures) {
    return fmt::format("the right to {} {} and {} {}{}", call ? "buy" : "sell", leg1, call ? "sell" : "buy", leg2,
                       strike ? " at " + over_or_under(as_price(*strike), month) : "");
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
