#include "output/page/ticket.hpp"

#include "engine/state/guards.hpp"
#include "rulebook/premium.hpp"

namespace sheaf::page {

Checked<Ticket> ticket_of(const State& state, const Instrument& series, Side side, Quantity quantity,
                          std::optional<Quote> price) {
  if (const auto set = check_clock(state); !set) return std::unexpected(set.error());
  const auto month = known_series(state, series, state.today());
  if (!month) return std::unexpected(month.error());
  if (const auto listed = state.rules.listed(month->product->id.text()); !listed)
    return std::unexpected(listed.error());
  if (const auto lots = check_lots(quantity, month->rule(Topic::unit)); !lots) return std::unexpected(lots.error());

  const MonthTerms& terms = month->terms();
  const Rulebook& rules = state.rules;
  const bool buys = side == Side::buy;
  Ticket ticket{
      .order = fmt::format("{} {} {} {}{}", buys ? "Buy" : "Sell", grouped(quantity.units()), month_title(rules, terms),
                           series_title(series), quantity == Quantity(1) ? "" : "s"),
      .meaning = fmt::format("You {} {}, on {}.", buys ? "get" : "give the buyer",
                             meaning_of(rules, terms, series.right, series.strike), terms.last_trading_day),
      .gains =
          fmt::format("You gain if {} {} against {}.", rules.future(terms.leg1.future)->name,
                      buys == (series.right == Right::call) ? "rises" : "falls", rules.future(terms.leg2.future)->name),
      .cost = "With no price, it takes the best on the other side, and what is left rests there."};
  if (!price) return ticket;

  const auto premium = premium_of(*price, terms.specification, *rules.product(series.product));
  if (!premium) return std::unexpected(premium.error());
  const Money total = *premium * quantity;
  const auto per_bushel = price->price();
  ticket.premium = buys ? -total : total;
  ticket.cost =
      fmt::format("You {} {}: {} × {}. {}", buys ? "pay" : "receive", in_dollars(total), grouped(quantity.units()),
                  per_bushel ? fmt::format("{} × {}", cents(*per_bushel), cent_worth(terms.specification.point_value()))
                             : to_string(*price),
                  buys ? "That is the most that the option can lose." : "The option can lose far more than that.");
  return ticket;
}

}  // namespace sheaf::page
