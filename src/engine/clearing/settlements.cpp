// Prices given to the exchange.
#include "engine/clearing/handlers.hpp"
#include "engine/clearing/price_warnings.hpp"
#include "engine/state/guards.hpp"
#include "rulebook/contract_size.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

/// A price may come late, as for an expiry that waits for it, but not early.
Checked<> check_has_come(const State& state, Date date) {
  if (const auto set = check_clock(state); !set) return set;
  return date > state.today() ? check_open_date(state, date) : Checked<>();
}

// Vendors repeat a price over holidays, so such a row is no error.
bool passed_over_as_closed(Step& step, Date date) {
  if (step.calendar().is_business_day(date)) return false;
  step.warn(date, std::nullopt,
            {.reason = fmt::format("the market was closed on {}, so this settlement is not used", date),
             .mend = "check the date",
             .field = "date"});
  return true;
}

std::unexpected<Refusal> second_settlement(const std::string& name, Date date, Quote first, Quote second) {
  return refuse("", fmt::format("{} has two settlements on {}: {} and {}", name, date, first, second),
                "keep the right one", "settle");
}

struct SettledSeries {
  Instrument series;
  Money point_value;
  Premium premium;
  Price tick = kEighth;
};

/// Outside the market a settlement moves no cash and no limit, so it need not be on the tick, nor its strike on the
/// grid.
Checked<SettledSeries> loosely_settled(const State& state, const OptionSettlement& given) {
  const ContractSize size = contract_size(state.rules, given.series, given.date);
  const Quote quote = given.price;
  if (!given.series.is_option() || quote.millionths < 0 || quote.millionths > Quote::of(kMaxPrice).millionths) {
    return refuse("", fmt::format("{} cannot be a settlement of {}", quote, given.series),
                  "give an option's premium in " + size.unit.words(), "settle");
  }
  Instrument series = given.series;
  if (state.rules.product(series.product) != nullptr) {
    const auto month = known_month(state, series.product_month(), given.date);
    if (!month) return std::unexpected(month.error());
    series = month->series(series);
  }
  const Premium premium(quote.millionths * (quote.cabinet ? 100 : size.point_value().units()) / kMillion);
  return SettledSeries{series, size.point_value(), premium, size.unit == Unit{} ? kEighth : size.tick};
}

Checked<SettledSeries> settled_series(const State& state, const OptionSettlement& given) {
  const Product* product = state.rules.product(given.series.product);
  if (product != nullptr ? !product->is_listed()
                         : state.rules.find_other_option(given.series.product.text()).has_value())
    return loosely_settled(state, given);
  const auto month = known_series(state, given.series, given.date);
  if (!month) return std::unexpected(month.error());
  const Specification& specification = month->terms().specification;
  // A worthless option settles at nothing, though it cannot trade there.
  const auto premium =
      given.price.millionths == 0 ? Premium() : premium_of(given.price, specification, *month->product);
  if (!premium) return std::unexpected(premium.error());
  return SettledSeries{month->series(given.series), specification.point_value(), *premium};
}

}  // namespace

Checked<> handle(Step& step, const Settlement& settlement) {
  if (const auto come = check_has_come(step.state(), settlement.date); !come) return come;
  const auto future = future_of(step.rules(), settlement.contract);
  if (!future) return std::unexpected(future.error());
  const auto price = future_price(step.rules(), **future, settlement.contract.month, settlement.price);
  if (!price) return std::unexpected(price.error());
  if (passed_over_as_closed(step, settlement.date)) return {};

  const Contract contract{(*future)->full_size(), settlement.contract.month};
  const Prices& prices = step.house().prices;
  const auto known = prices.settlement(contract, settlement.date);
  if (!known) {
    warn_of_price_slip(step, contract, {settlement.date, *price}, "settles at", std::nullopt);
    step.emit(FutureSettled{settlement.date, contract, {*price}});
  }
  if (!known || *known == *price || prices.futures.at(contract).at(settlement.date).fixed) return {};
  return second_settlement(to_string(contract), settlement.date, Quote::of(*known), settlement.price);
}

Checked<> handle(Step& step, const OptionSettlement& settlement) {
  if (const auto come = check_has_come(step.state(), settlement.date); !come) return come;
  const auto settled = settled_series(step.state(), settlement);
  if (!settled) return std::unexpected(settled.error());
  auto delta = settlement.delta_millionths;
  if (delta && (*delta > kMillion || *delta < -kMillion || (*delta < 0 && settlement.series.right == Right::call))) {
    return refuse("", fmt::format("{} cannot be this option's delta", Quote{*delta}),
                  "write 0 to 1 for a call, and 0 to -1 for a put", "delta");
  }
  // Bulletins print a put's delta without its sign.
  if (delta && settlement.series.right == Right::put) delta = -std::abs(*delta);
  if (passed_over_as_closed(step, settlement.date)) return {};

  const OptionPrice* known = step.house().prices.settlement(settled->series, settlement.date);
  if (known != nullptr && !known->ours) {
    if (known->premium != settled->premium) {
      return second_settlement(to_string(settled->series), settlement.date,
                               quote_of(known->premium, settled->point_value, settled->tick), settlement.price);
    }
    if (delta && known->delta_millionths && delta != known->delta_millionths) {
      return refuse("", fmt::format("{} has two deltas on {}", settled->series, settlement.date), "keep the right one",
                    "delta");
    }
    if (!delta || known->delta_millionths) return {};
  }
  step.emit(OptionSettled{settlement.date, settled->series, {settled->premium, delta}});
  return {};
}

Checked<> handle(Step& step, const SpreadTrade& trade) {
  if (const auto open = check_open_date(step.state(), trade.date); !open) return open;
  if (const auto listed = step.rules().listed(trade.month.product.text()); !listed)
    return std::unexpected(listed.error());
  const auto month = known_month(step.state(), trade.month, trade.date);
  if (!month) return std::unexpected(month.error());
  if (!step.calendar().is_business_day(trade.date)) {
    return refuse(month->rule(Topic::hours), fmt::format("the market was closed on {}", trade.date), "check the date",
                  "date");
  }
  const auto price = trade.price.price();
  if (!price || *price > kMaxPrice || *price < -kMaxPrice || !is_multiple(*price, kEighth)) {
    return refuse(month->rule(Topic::unit), fmt::format("{} cannot be a spread's price", trade.price),
                  "write whole eighths of a cent per bushel, like -12.25", "price");
  }
  step.emit(SpreadTraded{trade.date, month->terms().name, *price});
  return {};
}

}  // namespace sheaf
