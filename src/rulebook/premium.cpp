#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

std::string cabinet_range(const Specification& specification) {
  return fmt::format("${} to ${}", specification.lowest_cabinet.units() / 100,
                     specification.highest_cabinet.units() / 100);
}

[[gnu::noinline]] Checked<Premium> cabinet_premium(Quote quote, const Specification& specification,
                                                   const std::string& rule) {
  const Money dollars(quote.millionths / kMillion * 100);
  if (specification.highest_cabinet.is_zero()) {
    return refuse(rule, "this product has no cabinet prices", "write the premium in " + specification.unit.words(),
                  "price");
  }
  if (quote.millionths % kMillion != 0 || dollars < specification.lowest_cabinet ||
      dollars > specification.highest_cabinet) {
    return refuse(
        rule,
        fmt::format("{} is not a cabinet price, which is {} in whole dollars", quote, cabinet_range(specification)),
        "write any other premium in " + specification.unit.words(), "price");
  }
  return Premium(dollars.units());
}

}  // namespace

Checked<Premium> premium_of(Quote quote, const Specification& specification, const Product& product) {
  const std::string& rule = product.rule(Topic::tick);
  if (quote.cabinet) return cabinet_premium(quote, specification, rule);
  if (quote.millionths <= 0) {
    return refuse(rule, fmt::format("premium {} is not above zero", quote),
                  fmt::format("the least is {} {}, or a cabinet price written like $1", specification.tick,
                              specification.unit.quoted_in),
                  "price");
  }
  if (quote > Quote::of(kMaxPrice)) {
    return refuse(rule, fmt::format("premium {} is beyond any grain price", quote),
                  "write it in " + specification.unit.words(), "price");
  }
  const std::int64_t tick = Quote::of(specification.tick).millionths;
  const Price below = specification.tick * (quote.millionths / tick);
  if (quote.millionths % tick == 0) return premium_of(below, specification.point_value());
  return refuse(
      rule,
      fmt::format("premium {} is not a multiple of {} {}", quote, specification.tick, specification.unit.quoted_in),
      below.is_zero() && specification.unit != Unit{}
          ? fmt::format("write {}, or a cabinet price like $1", specification.unit.words())
      : below.is_zero()
          ? "write cents per bushel, or a cabinet price like $3; head a column of dollars per bushel 'price (dollars)'"
          : fmt::format("the nearest are {} and {}", below, below + specification.tick),
      "price");
}

std::optional<Premium> premium_limit(const Rulebook& rules, const MonthTerms& month, Date date) {
  if (rules.product(month.name.product)->terms.on(date).premium_limit == PremiumLimit::none) return std::nullopt;
  if (date == month.last_trading_day) return std::nullopt;
  const auto& first = rules.future(month.leg1.future)->terms.on(date).daily_limit;
  const auto& second = rules.future(month.leg2.future)->terms.on(date).daily_limit;
  if (!first || !second) return std::nullopt;
  return premium_of(*first + *second, month.specification.point_value());
}

}  // namespace sheaf
