#include "engine/state/guards.hpp"

#include <algorithm>

#include "rulebook/ladder.hpp"

namespace sheaf {

Checked<> check_account_name(std::string_view name) {
  if (name.empty()) return refuse("", "the account is missing", "name one", "account");
  if (name.size() > kMaxNameLength || std::ranges::any_of(name, [](unsigned char c) { return c < ' ' || c == 0x7f; })) {
    return refuse("", "the name is too long, or holds a control character",
                  fmt::format("use one line of up to {} bytes", kMaxNameLength), "account");
  }
  if (name.starts_with("HOUSE:")) {
    return refuse("", fmt::format("names like {} are kept for the other side of fees and deposits", name),
                  "choose another", "account");
  }
  return {};
}

Checked<> check_clock(const State& state) {
  if (!state.clock) return refuse("", "the clock has not been set", "set it first");
  return {};
}

Checked<> check_open_date(const State& state, Date date) {
  if (const auto set = check_clock(state); !set) return set;
  if (date <= state.closed_through) {
    return refuse("", fmt::format("{} has been cleared, and the past is not rewritten", date),
                  fmt::format("date it {}", state.open_day()), "date");
  }
  if (date > state.today() && date > state.rules.calendar().next_business_day(state.today())) {
    return refuse("", fmt::format("{} has not come: it is {}", date, state.today()), "mend the date, or move the clock",
                  "date");
  }
  return {};
}

Checked<> check_lots(Quantity quantity, const std::string& rule) {
  if (quantity.is_positive() && quantity <= kMaxQuantity) return {};
  return refuse(rule, fmt::format("the quantity is {}", quantity),
                fmt::format("write 1 to {} whole contracts", grouped(kMaxQuantity.units())), "quantity");
}

Checked<> check_amount(Money amount, const char* field) {
  if (amount <= kMaxMoney && amount >= -kMaxMoney) return {};
  return refuse("", fmt::format("the {} is beyond {}", field, in_dollars(kMaxMoney)), "write it in dollars", field);
}

Checked<Price> future_price(const Rulebook& rules, const Future& future, Month month, Quote quote) {
  const FutureTerms& terms = (future.mini_of.empty() ? future : *rules.future(future.mini_of)).terms_of(month);
  const Price price(quote.millionths);
  const Price step = terms.price_step();
  const bool in_range = !quote.cabinet && price.is_positive() && price <= kMaxPrice;
  if (in_range && is_multiple(price, step)) return price;
  const bool grain = terms.unit == Unit{};
  if (!in_range) {
    return refuse("",
                  quote.cabinet ? fmt::format("a future cannot have the cabinet price {}", quote)
                                : fmt::format("{} cannot be a future's price", quote),
                  fmt::format("write {}{}", terms.unit.words(), grain ? ", like 635.75" : ""), "price");
  }
  const Price below = step * (price.units() / step.units());
  return refuse("",
                grain ? fmt::format("{} is not a whole number of eighths of a cent", quote)
                      : fmt::format("{} is not a multiple of {} {}", quote, step, terms.unit.words()),
                fmt::format("the nearest are {} and {}", below, below + step), "price");
}

Checked<KnownMonth> known_month(const State& state, const ProductMonth& name, Date date) {
  const Product* product = state.rules.product(name.product);
  if (product == nullptr) {
    const auto named = state.rules.named(name.product.text());
    if (!named) return std::unexpected(named.error());
    product = *named;
  }
  if (!name.month.leg1.is_set())
    return refuse(product->rule(Topic::months), "the month is missing", "write it like 2011-07", "month");
  if (const ListedMonth* listed = state.house.month({product->id, product->canonical(name.month)}))
    return KnownMonth{product, listed};
  const auto terms = month_terms(state.rules, *product, name.month, date);
  if (!terms) return std::unexpected(terms.error());
  return KnownMonth{product, nullptr, *terms};
}

Checked<KnownMonth> known_series(const State& state, const Instrument& series, Date date) {
  auto month = known_month(state, series.product_month(), date);
  if (!month) return month;
  if (!series.is_option())
    return refuse(month->rule(Topic::scope), "an option needs a right and a strike", "write C or P", "right");
  const auto on_grid = check_strike(*month->product, series.strike, date);
  if (!on_grid && (month->listed == nullptr || !month->listed->strikes.contains(series.strike)))
    return std::unexpected(on_grid.error());
  return month;
}

Checked<> check_alive(const KnownMonth& month, Date date) {
  const MonthTerms& terms = month.terms();
  if (date > terms.last_trading_day) {
    return refuse(month.rule(Topic::termination),
                  fmt::format("{} last traded on {}, before {}", terms.name, terms.last_trading_day, date),
                  "check the date and the month", "month");
  }
  if (!month.product->is_listed()) return {};
  if (const auto& launch = month.product->terms.on(date).listed_from; launch && date < *launch) {
    return refuse(month.rule(Topic::months),
                  fmt::format("{} was first listed on {}, after {}", terms.name.product, *launch, date),
                  "check the date, or set listed_from with --rules", "date");
  }
  return {};
}

}  // namespace sheaf
