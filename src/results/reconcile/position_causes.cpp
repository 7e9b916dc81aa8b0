#include <algorithm>
#include <ranges>

#include "base/sorting.hpp"
#include "results/reconcile/causes.hpp"

namespace sheaf {
namespace {

using PositionDifferences = std::span<PositionDifference>;

bool is_open_question(const PositionDifference& difference) { return difference.explanation.empty(); }

void give_cause(PositionDifference& difference, Cause cause, std::string explanation) {
  difference.cause = cause;
  difference.explanation = std::move(explanation);
}

PositionDifference* open_question(PositionDifferences differences, const Instrument& instrument) {
  const auto found = std::ranges::find(differences, std::optional(instrument), &PositionDifference::instrument);
  return found != differences.end() && is_open_question(*found) ? &*found : nullptr;
}

/// What an account got of one leg from one month's options.
Quantity delivered_of(const AccountHistory& history, const ProductMonth& month, const Contract& leg) {
  Quantity lots;
  for (const Delivered* delivered : history.deliveries) {
    if (delivered->series.product_month() == month && delivered->contract == leg) lots += delivered->quantity;
  }
  return lots;
}

/// Whether more or fewer lots of an expired option could have gone to futures, so as to change leg 1 by `change`.
bool could_deliver(const OptionExpired& expired, Quantity change) {
  const Quantity leg1 = expired.series.right == Right::call ? expired.quantity : -expired.quantity;
  const bool delivered = expired.outcome == Outcome::exercised || expired.outcome == Outcome::assigned;
  return (leg1.is_positive() == change.is_positive()) != delivered && change.abs() <= leg1.abs();
}

bool ended_in_the_money(const OptionExpired& expired, const Results& results) {
  const std::vector<Contract> legs = legs_of(expired.series, results);
  Price underlying;
  for (const Contract& leg : legs) {
    const auto price = results.state.house.prices.settlement(leg, expired.date);
    if (!price) return false;
    underlying += leg == legs.front() ? *price : -*price;
  }
  const Price strike = as_price(expired.series.strike);
  return expired.series.right == Right::call ? underlying > strike : underlying < strike;
}

/// Whether the difference is as well explained by a trade that one side lacks.
bool is_size_of_a_trade(const PositionDifference& difference, const AccountHistory& history) {
  return std::ranges::any_of(history.trades, [&](const TradeLine* trade) {
    return history.instrument(*trade) == difference.instrument &&
           (trade->quantity == -difference.difference || trade->quantity * -2 == difference.difference);
  });
}

/// A difference in the future that an option delivers; for a spread, equal and opposite differences in its two legs.
void explain_by_delivery(PositionDifferences differences, const AccountHistory& history) {
  if (differences.empty()) return;
  // Shorts first, since the draw is the one thing that a book cannot know. What expired out of the money comes last.
  std::vector<const OptionExpired*> suspects = history.expiries;
  sort_stably(suspects, {}, [&](const OptionExpired* expired) {
    return std::pair(!ended_in_the_money(*expired, *history.results), expired->quantity.is_positive());
  });
  for (const OptionExpired* expired : suspects) {
    const std::vector<Contract> legs = legs_of(expired->series, *history.results);
    if (legs.empty()) continue;
    PositionDifference* leg1 = open_question(differences, Instrument::of(legs.front()));
    PositionDifference* leg2 = open_question(differences, Instrument::of(legs.back()));
    if (leg1 == nullptr || leg2 == nullptr) continue;
    // One future alone is weak evidence, so the option must have been worth exercising, and no trade fit as well.
    if (legs.size() == 1 ? !ended_in_the_money(*expired, *history.results) || is_size_of_a_trade(*leg1, history)
                         : leg1->difference != -leg2->difference)
      continue;

    const ProductMonth month = expired->series.product_month();
    const bool delivered = expired->outcome == Outcome::exercised || expired->outcome == Outcome::assigned;
    const std::string lots =
        fmt::format("{} {} of {}", leg1->difference.abs(), delivered ? "fewer" : "more", expired->series);
    if (legs.size() == 2 && leg1->difference == delivered_of(history, month, legs.front()) * -2) {
      give_cause(*leg1, Cause::reversed_spread,
                 fmt::format("the statement has the legs of {} the other way round", month));
    } else if (!could_deliver(*expired, leg1->difference)) {
      continue;
    } else if (expired->quantity.is_negative()) {
      give_cause(*leg1, Cause::assignment,
                 fmt::format("the broker assigned {}; put its notice in assignments.csv", lots));
    } else {
      give_cause(*leg1, Cause::exercise,
                 fmt::format("the broker exercised {}; put the instruction in instructions.csv", lots));
    }
    give_cause(*leg2, leg1->cause, leg1->explanation);
  }
}

/// Options that the book still holds are gone from the statement, which has their futures in their place.
void explain_by_early_exercise(PositionDifferences differences, const AccountHistory& history) {
  for (PositionDifference& option : differences) {
    if (!option.instrument->is_option() || !is_open_question(option) || option.statement.abs() >= option.book.abs())
      continue;
    const std::vector<Contract> legs = legs_of(*option.instrument, *history.results);
    PositionDifference* future = legs.size() == 1 ? open_question(differences, Instrument::of(legs.front())) : nullptr;
    const Quantity delivered = option.instrument->right == Right::call ? -option.difference : option.difference;
    if (future == nullptr || future->difference != delivered) continue;
    const bool is_short = option.book.is_negative();
    give_cause(option, is_short ? Cause::assignment : Cause::exercise,
               fmt::format("the broker {} {} of {} early; put {}, with its date", is_short ? "assigned" : "exercised",
                           delivered.abs(), *option.instrument,
                           is_short ? "its notice in assignments.csv" : "the instruction in instructions.csv"));
    give_cause(*future, option.cause, option.explanation);
  }
}

/// A statement printed before the evening's processing still has the options, and not yet the futures.
void explain_by_expiry(PositionDifferences differences, const AccountHistory& history) {
  std::map<Instrument, Quantity> undelivered;
  for (PositionDifference& difference : differences) {
    const auto expired = std::ranges::find(history.expiries, *difference.instrument, &OptionExpired::series);
    if (expired == history.expiries.end()) continue;
    if (difference.difference.is_positive() != (*expired)->quantity.is_positive()) continue;
    give_cause(difference, Cause::expiry,
               fmt::format("it expired on {}, and the statement does not show that yet", (*expired)->date));
    for (const Delivered* delivered : history.deliveries) {
      if (delivered->series == difference.instrument)
        undelivered[Instrument::of(delivered->contract)] += delivered->quantity;
    }
  }
  for (const auto& [future, lots] : undelivered) {
    PositionDifference* leg = open_question(differences, future);
    if (leg != nullptr && leg->difference == -lots)
      give_cause(*leg, Cause::expiry, "these come from options that the statement still shows open");
  }
}

/// The one part in which two series differ; empty if there are more.
std::string_view only_difference(const Instrument& a, const Instrument& b) {
  if (a.is_option() != b.is_option()) return {};
  std::vector<std::string_view> parts;
  if (a.product != b.product) parts.emplace_back("product");
  if (a.month != b.month) parts.emplace_back("month");
  if (a.right != b.right) parts.emplace_back("right");
  if (a.strike != b.strike) parts.emplace_back(a.strike == -b.strike ? "strike's sign" : "strike");
  return parts.size() == 1 ? parts.front() : "";
}

/// Lots that one side has in one place, and the other side in another.
bool explain_as_moved(PositionDifference& a, PositionDifference& b) {
  if (a.difference != -b.difference) return false;
  const auto both = [&](Cause cause, std::string_view words, const auto& of_a, const auto& of_b) {
    give_cause(a, cause, fmt::format("matched by {}: {}", of_b, words));
    give_cause(b, cause, fmt::format("matched by {}: {}", of_a, words));
    return true;
  };
  if (a.account != b.account) {
    // Where both accounts have more, or both less, a trade between the two is missing.
    const auto grew = [](const PositionDifference& each) { return each.statement.abs() > each.book.abs(); };
    return grew(a) != grew(b) &&
           both(Cause::wrong_account, "one side has these in the wrong account", a.account, b.account);
  }
  if (a.instrument->is_option() && mirror_of(*a.instrument) == b.instrument) {
    return both(Cause::reversed_spread, "one side has the spread reversed, where a call at K is a put at -K",
                *a.instrument, *b.instrument);
  }
  const std::string_view part = only_difference(*a.instrument, *b.instrument);
  if (part.empty()) return false;
  // Opposite lots of two futures are a spread's two legs at least as often as a slip.
  if (part == "product" && !a.instrument->is_option()) return false;
  return both(Cause::wrong_series, fmt::format("one side has the {} wrong", part), *a.instrument, *b.instrument);
}

void explain_pairs(std::vector<PositionDifference*>& group) {
  // So many differences are no single slip, and each would be compared with each.
  constexpr std::size_t kMostPaired = 2000;
  if (group.size() > kMostPaired) return;
  for (auto a = group.begin(); a != group.end(); ++a) {
    for (auto b = std::next(a); b != group.end() && is_open_question(**a); ++b) {
      if (is_open_question(**b)) explain_as_moved(**a, **b);
    }
  }
}

void explain_by_trade(PositionDifference& difference, const AccountHistory& history) {
  std::vector<const TradeLine*> trades;
  std::ranges::copy_if(std::views::reverse(history.trades), std::back_inserter(trades),
                       [&](const TradeLine* trade) { return history.instrument(*trade) == difference.instrument; });
  for (const bool turned : {false, true}) {
    const auto trade = std::ranges::find(trades, difference.difference,
                                         [&](const TradeLine* each) { return each->quantity * (turned ? -2 : -1); });
    if (trade == trades.end()) continue;
    auto [cause, words] = slip_in(**trade, trades, turned);
    return give_cause(difference, cause, std::move(words));
  }
  give_cause(difference, Cause::missing_trade,
             fmt::format("the book lacks a {} of {}", difference.difference.is_positive() ? "purchase" : "sale",
                         difference.difference.abs()));
}

}  // namespace

std::string trade_in_words(const TradeLine& trade) {
  return fmt::format("{} of {} at {} on {}{}", trade.quantity.is_positive() ? "purchase" : "sale", trade.quantity.abs(),
                     trade.price.value_or(Quote()), trade.date, trade.id.empty() ? "" : fmt::format(" ({})", trade.id));
}

std::pair<Cause, std::string> slip_in(const TradeLine& trade, std::span<const TradeLine* const> others, bool turned) {
  const std::string words = trade_in_words(trade);
  if (turned) return {Cause::wrong_side, fmt::format("the statement has the book's {} on the other side", words)};
  const bool twice = std::ranges::any_of(others, [&](const TradeLine* other) {
    return other != &trade && other->date == trade.date && other->quantity == trade.quantity &&
           other->price == trade.price;
  });
  if (twice) return {Cause::repeated_trade, fmt::format("the book has its {} twice", words)};
  return {Cause::missing_trade, fmt::format("the statement lacks the book's {}", words)};
}

std::vector<Contract> legs_of(const Instrument& series, const Results& results) {
  const ListedMonth* month = results.state.house.month(series.product_month());
  if (month == nullptr || month->terms.specification.settlement == SettlementMethod::cash) return {};
  if (month->terms.leg2.future.empty()) return {month->terms.leg1};
  return {month->terms.leg1, month->terms.leg2};
}

void explain_positions(std::span<PositionDifference> differences, const AccountHistories& histories) {
  std::map<Instrument, std::vector<PositionDifference*>> by_instrument;
  for (auto first = differences.begin(); first != differences.end();) {
    const auto last = std::find_if(first, differences.end(),
                                   [&](const PositionDifference& next) { return next.account != first->account; });
    const PositionDifferences account(first, last);
    explain_by_expiry(account, histories.of(first->account));
    explain_by_early_exercise(account, histories.of(first->account));
    explain_by_delivery(account, histories.of(first->account));
    std::vector<PositionDifference*> group;
    for (PositionDifference& difference : account) {
      group.push_back(&difference);
      by_instrument[*difference.instrument].push_back(&difference);
    }
    explain_pairs(group);
    first = last;
  }
  for (auto& [instrument, group] : by_instrument) explain_pairs(group);
  for (PositionDifference& difference : differences) {
    if (is_open_question(difference)) explain_by_trade(difference, histories.of(difference.account));
  }
}

}  // namespace sheaf
