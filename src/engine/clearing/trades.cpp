// Trades made elsewhere, and positions carried in.
#include "engine/clearing/handlers.hpp"
#include "engine/clearing/price_warnings.hpp"
#include "engine/state/guards.hpp"
#include "engine/state/market_rules.hpp"
#include "rulebook/average_price.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

Checked<> check_trading_day(const Calendar& calendar, Date date, const std::string& rule) {
  if (calendar.is_business_day(date)) return {};
  return refuse(
      rule, fmt::format("the market was closed on {}, a {}", date, date.weekday()),
      fmt::format("an evening's trade belongs to the next business day, {}", calendar.next_business_day(date)), "date");
}

/// What `quantity` of a live future is worth at a price.
Checked<Money> future_worth(const Rulebook& rules, const Instrument& instrument, Date date, Quantity quantity,
                            Quote quote, Priced priced = Priced::as_filled) {
  const Contract contract = instrument.contract();
  if (const Product* option = rules.product(contract.future)) {
    return refuse(option->rule(Topic::scope), "an option needs a right and a strike", "write C or P", "right");
  }
  const auto future = future_of(rules, contract);
  if (!future) return std::unexpected(future.error());
  if (instrument != Instrument::of(contract))
    return refuse("", "a future has one month and no strike", "leave the rest empty", "month");
  if (const Date last = last_trading_day(**future, contract.month, rules.calendar()); date > last) {
    return refuse("", fmt::format("{} last traded on {}, before {}", contract, last, date),
                  "check the date and the month", "month");
  }
  const FutureTerms& terms = (*future)->terms_of(contract.month);
  const bool average = priced == Priced::at_average && !quote.cabinet;
  const auto price = future_price(rules, **future, contract.month, average ? nearest_tick(quote, terms.tick) : quote);
  if (!price) return std::unexpected(price.error());
  return average ? worth_at_average(quote, quantity, terms.tick, terms.point_value())
                 : worth(*price, quantity, terms.point_value());
}

// The Exchange lists on demand (xx01.A, xx01.E), so a series that we did not list is only surprising.
void list_if_unlisted(Step& step, const KnownMonth& month, const Trade& trade, AccountId account) {
  const Strike strike = trade.instrument.strike;
  if (month.listed != nullptr) {
    const auto found = month.listed->strikes.find(strike);
    const bool was_listed = found != month.listed->strikes.end() &&
                            (found->second.reason == ListingReason::traded ? found->second.listed_on < trade.date
                                                                           : found->second.listed_on <= trade.date);
    if (was_listed) return;
  }
  const ProductMonth name = month.terms().name;
  if (month.listed == nullptr || month.listed->ladder.empty()) {
    step.warn(trade.date, account,
              {month.rule(Topic::months),
               fmt::format("{} was not listed on {}, and is booked as listed on demand", name, trade.date),
               "a scheduled month is listed the day after both legs first settle, and any other by a list-month notice",
               "month"});
  } else {
    step.warn(trade.date, account,
              {month.rule(Topic::strikes),
               fmt::format("strike {} of {} was not listed on {}, and is booked as listed on demand", strike, name,
                           trade.date),
               "check the strike and its sign", "strike"});
  }
  list_on_demand(step, month.terms(), strike, {trade.date, ListingReason::traded});
}

void warn_past_premium_limit(Step& step, const KnownMonth& month, const Trade& trade, AccountId account,
                             Premium premium) {
  if (step.house().prices.options.empty()) return;
  const auto limit = premium_limit(step.rules(), month.terms(), trade.date);
  if (!limit) return;
  const auto* previous =
      step.house().prices.settlement(month.series(trade.instrument), step.calendar().previous_business_day(trade.date));
  if (previous == nullptr || (premium - previous->premium).abs() <= *limit) return;
  const Money point_value = month.terms().specification.point_value();
  step.warn(trade.date, account,
            {month.rule(Topic::premium_limit),
             fmt::format("premium {} is past the limit of {} cents from the previous settlement of {}", trade.price,
                         quote_of(*limit, point_value), quote_of(previous->premium, point_value)),
             "it is booked; check the price, or give the expanded limit as a notice", "price"});
}

/// Such a first day is often only a third party's word, so an earlier trade is booked.
void warn_before_launch(Step& step, const Trade& trade, AccountId account, const std::optional<Date>& launch) {
  if (!launch || trade.date >= *launch) return;
  step.warn(
      trade.date, account,
      {.reason = fmt::format("{} was first listed on {}, after {}", trade.instrument.product, *launch, trade.date),
       .mend = "it is booked; check the date and the product",
       .field = "date"});
}

Checked<> count_trade(Step& step, const Trade& trade) {
  if (const auto lots = check_lots(trade.quantity, ""); !lots) return lots;
  return count_uncleared(step, trade.date, trade.account, trade.instrument, signed_by(trade.side, trade.quantity));
}

/// An evening's trade bears the next day's date, and comes before that morning's.
std::optional<Time> time_of(const Trade& trade) {
  if (!trade.time) return std::nullopt;
  return Time(trade.time_on.value_or(*trade.time >= TimeOfDay::at(17, 0) ? trade.date - 1 : trade.date), *trade.time);
}

Checked<> trade_option(Step& step, const Trade& trade) {
  const auto month = known_series(step.state(), trade.instrument, trade.date);
  if (!month) return std::unexpected(month.error());
  if (const auto lots = check_lots(trade.quantity, month->rule(Topic::unit)); !lots) return lots;
  if (const auto open = check_trading_day(step.calendar(), trade.date, month->rule(Topic::hours)); !open) return open;
  if (const auto alive = check_alive(*month, trade.date); !alive) return alive;
  const Specification& terms = month->terms().specification;
  const bool average = trade.priced == Priced::at_average && !trade.price.cabinet;
  const auto premium =
      premium_of(average ? nearest_tick(trade.price, terms.tick) : trade.price, terms, *month->product);
  if (!premium) return std::unexpected(premium.error());

  const AccountId account = step.account(trade.account);
  const Quantity quantity = signed_by(trade.side, trade.quantity);
  if (month->product->is_listed()) {
    list_if_unlisted(step, *month, trade, account);
    warn_past_premium_limit(step, *month, trade, account, *premium);
    if (const auto odd = outside_hours(step.rules(), month->terms(), trade)) step.warn(trade.date, account, *odd);
  } else if (month->listed == nullptr) {
    warn_before_launch(step, trade, account, month->product->terms.on(trade.date).listed_from);
    step.emit(MonthListed{month->terms()});
  }
  const Money value =
      average ? worth_at_average(trade.price, quantity, terms.tick, terms.point_value()) : *premium * quantity;
  clear_trade(
      step,
      {trade.date, account, month->series(trade.instrument), quantity, trade.price, value, trade.id, time_of(trade)},
      trade.fee);
  return {};
}

Checked<> trade_future(Step& step, const Trade& trade) {
  if (const auto lots = check_lots(trade.quantity, ""); !lots) return lots;
  if (const auto open = check_trading_day(step.calendar(), trade.date, ""); !open) return open;
  const Quantity quantity = signed_by(trade.side, trade.quantity);
  const auto value = future_worth(step.rules(), trade.instrument, trade.date, quantity, trade.price, trade.priced);
  if (!value) return std::unexpected(value.error());
  const AccountId account = step.account(trade.account);
  warn_before_launch(step, trade, account,
                     step.rules().future(trade.instrument.product)->terms.on(trade.date).listed_from);
  warn_of_price_slip(step, trade.instrument.contract(), {trade.date, Price(trade.price.millionths)}, "trades at",
                     account);
  clear_trade(step, {trade.date, account, trade.instrument, quantity, trade.price, *value, trade.id, time_of(trade)},
              trade.fee);
  return {};
}

Checked<> carry_in_option(Step& step, const CarryIn& carried) {
  const auto month = known_series(step.state(), carried.instrument, carried.date);
  if (!month) return std::unexpected(month.error());
  if (const auto alive = check_alive(*month, carried.date); !alive) return alive;
  const Quote cost = carried.price.value_or(Quote());
  if (cost.millionths < 0 || cost.millionths > Quote::of(kMaxPrice).millionths) {
    return refuse(month->rule(Topic::tick), fmt::format("{} cannot be an option's cost", cost),
                  fmt::format("write {}, or leave it empty", month->terms().specification.unit.words()), "price");
  }
  // A cost moves no cash and is often an average, so it need not be on the tick.
  const std::int64_t cents_per_unit = cost.cabinet ? 100 : month->terms().specification.point_value().units();
  const Premium each((cost.millionths * cents_per_unit + kMillion / 2) / kMillion);

  const Instrument series = month->series(carried.instrument);
  list_on_demand(step, month->terms(), series.strike, {carried.date, ListingReason::carried_in});
  step.emit(CarriedIn{carried.date, step.account(carried.account), series, carried.quantity, carried.price,
                      each * carried.quantity});
  return {};
}

Checked<> carry_in_future(Step& step, const CarryIn& carried) {
  if (!carried.price && step.rules().future(carried.instrument.product) != nullptr) {
    return refuse("814", "a future that is carried in has no price", "give the price at which it was last marked",
                  "price");
  }
  const auto value =
      future_worth(step.rules(), carried.instrument, carried.date, carried.quantity, carried.price.value_or(Quote()));
  if (!value) return std::unexpected(value.error());
  step.emit(CarriedIn{carried.date, step.account(carried.account), carried.instrument, carried.quantity, carried.price,
                      *value});
  return {};
}

Checked<> carry_in_position(Step& step, const CarryIn& carried) {
  if (carried.quantity.is_zero()) return {};
  if (carried.instrument.product.empty())
    return refuse("", "the quantity is of no product", "name the product and month", "product");
  if (carried.quantity > kMaxQuantity || carried.quantity < -kMaxQuantity) return check_lots(carried.quantity, "");
  if (is_only_counted(step.state(), carried.instrument))
    return count_uncleared(step, carried.date, carried.account, carried.instrument, carried.quantity);
  return carried.instrument.is_option() ? carry_in_option(step, carried) : carry_in_future(step, carried);
}

}  // namespace

void clear_trade(Step& step, const CheckedTrade& trade, Money fee) {
  const auto& [date, account, instrument, quantity, price, worth, id, time] = trade;
  step.emit(std::in_place_type<Traded>, date, account, instrument, quantity, price, worth,
            id.empty() ? std::string() : std::string(id), time);
  if (instrument.is_option()) step.pay(date, account, kMarket, CashKind::premium, instrument, -worth);  // xx06
  step.pay(date, account, kFees, CashKind::fee, instrument, -fee);
}

Checked<> handle(Step& step, const Trade& trade) {
  if (const auto named = check_account_name(trade.account); !named) return named;
  if (const auto open = check_open_date(step.state(), trade.date); !open) return open;
  if (const auto bounded = check_amount(trade.fee, "fee"); !bounded) return bounded;
  auto booked = is_only_counted(step.state(), trade.instrument) ? count_trade(step, trade)
                : trade.instrument.is_option()                  ? trade_option(step, trade)
                                                                : trade_future(step, trade);
  if (booked && !step.allowances().empty())
    step.allowances().charge(step.state().limit_inputs(), step.account(trade.account), trade.quantity);
  return booked;
}

Checked<> handle(Step& step, const CarryIn& carried) {
  if (const auto named = check_account_name(carried.account); !named) return named;
  if (const auto open = check_open_date(step.state(), carried.date); !open) return open;
  if (const auto bounded = check_amount(carried.balance, "balance"); !bounded) return bounded;
  if (const auto held = carry_in_position(step, carried); !held) return held;
  step.pay(carried.date, step.account(carried.account), kBank, CashKind::opening, {}, carried.balance);
  return {};
}

}  // namespace sheaf
