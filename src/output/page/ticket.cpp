#include "output/page/ticket.hpp"

#include "engine/state/guards.hpp"
#include "output/page/cautions.hpp"
#include "rulebook/premium.hpp"

namespace sheaf::page {
namespace {

/// `10 × 6.125 cents × $50`
Sentence premium_arithmetic(Quantity lots, Quote price, const Specification& specification) {
  const auto per_bushel = price.price();
  return fmt::format("{} × {}", grouped(lots.units()),
                     per_bushel ? fmt::format("{} × {}", cents(*per_bushel), cent_worth(specification.point_value()))
                                : to_string(price));
}

std::string_view risk_of_opening(Side side) {
  return side == Side::buy ? "That is the most that the option can lose." : "The option can lose far more than that.";
}

Sentence fate_in_words(const OrderTrial& trial) {
  constexpr std::size_t kMostPrices = 3;
  Quantity filled;
  std::vector<Sentence> prices;
  prices.reserve(trial.fills.size());
  for (const auto& [price, lots] : trial.fills) {
    filled += lots;
    prices.push_back(fmt::format("{} at {}", grouped(lots.units()), marked(price)));
  }
  std::vector<Sentence> parts;
  const auto add = [&](Quantity lots, const Sentence& what) {
    if (lots.is_positive()) parts.push_back(fmt::format("{} would {}", grouped(lots.units()), what));
  };
  if (prices.size() == 1) {
    add(filled, "fill now at " + marked(trial.fills[0].price));
  } else if (prices.size() <= kMostPrices) {
    add(filled, fmt::format("fill now: {}", fmt::join(prices, ", ")));
  } else {
    add(filled, fmt::format("fill now, from {} to {}", marked(trial.fills[0].price), marked(trial.fills.back().price)));
  }
  add(trial.with_itself, "meet your own orders");
  add(trial.waiting, "wait at " + marked(trial.limit));
  add(trial.cancelled, "be cancelled");
  return fmt::format("{}.", fmt::join(parts, "; "));
}

Sentence trial_cost_in_words(const OrderTrial& trial, Side side, const Specification& specification) {
  const Quantity lots = (trial.after.position - trial.before.position).abs();
  if (lots.is_zero()) return "No premium would change hands.";
  const Quote first = trial.fills.empty() ? trial.limit : trial.fills[0].price;
  const bool one_price = trial.fills.size() <= 1 && (trial.waiting.is_zero() || first == trial.limit);
  Sentence cost = fmt::format("You {} {}{}{}.", side == Side::buy ? "pay" : "receive", in_dollars(trial.worth),
                              trial.waiting.is_positive() ? " if it all fills" : "",
                              one_price ? ": " + premium_arithmetic(lots, first, specification) : "");
  // The better prices may be gone by the time that the order arrives.
  if (const Money at_limit = trial.premium * lots; at_limit != trial.worth)
    cost += fmt::format(" All at your limit, it would be {}.", in_dollars(at_limit));
  return cost;
}

/// A sale of what is held gives nobody a right, and risks nothing more.
void allow_for_position(Ticket& ticket, const NewOrder& order, const OrderTrial& trial) {
  const Quantity held = trial.before.position;
  const Quantity after = trial.after.position;
  if (after == held) return;
  const bool reduces = !held.is_zero() && held.is_negative() == (order.side == Side::buy);
  if (!reduces) {
    ticket.cost += fmt::format(" {}", risk_of_opening(order.side));
  } else if (after.is_zero() || after.is_negative() == held.is_negative()) {
    ticket.meaning =
        fmt::format("This closes {}{}'s {}.", after.is_zero() ? "" : grouped((after - held).abs().units()) + " of ",
                    order.account, long_or_short(held));
    ticket.gains.clear();
  } else {
    ticket.meaning = fmt::format("This closes {}'s {}, and leaves it {}. {}", order.account, long_or_short(held),
                                 long_or_short(after), ticket.meaning);
    if (order.side == Side::sell) ticket.cost += fmt::format(" {}", risk_of_opening(order.side));
  }
}

Sentence trial_margin_in_words(const OrderTrial& trial) {
  if (!trial.margin_source) return fmt::to_string(fmt::join(trial.margin_notes, " "));
  return fmt::format("Margin is from {}.", source_in_words(*trial.margin_source));
}

}  // namespace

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
  ticket.premium = buys ? -total : total;
  ticket.cost = fmt::format("You {} {}: {}. {}", buys ? "pay" : "receive", in_dollars(total),
                            premium_arithmetic(quantity, *price, terms.specification), risk_of_opening(side));
  return ticket;
}

Checked<Ticket> ticket_of(const State& state, AccountId account, const NewOrder& order, const OrderState* replaced) {
  auto ticket = ticket_of(state, order.series, order.side, order.quantity, std::nullopt);
  if (!ticket) return ticket;
  const auto trial = try_order(state, account, order, replaced);
  if (!trial) return std::unexpected(trial.error());
  const MonthTerms& terms = state.house.month(trial->series.product_month())->terms;
  ticket->premium = trial->after.cash - trial->before.cash;
  ticket->cost = trial_cost_in_words(*trial, order.side, terms.specification);
  allow_for_position(*ticket, order, *trial);
  ticket->outlook = TicketOutlook{trial->limit,
                                  fate_in_words(*trial),
                                  trial->before,
                                  trial->after,
                                  trial_margin_in_words(*trial),
                                  trial->margin_source ? trial->margin_notes : std::vector<std::string>(),
                                  cautions_of(state, order, *trial)};
  return ticket;
}

}  // namespace sheaf::page
