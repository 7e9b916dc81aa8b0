#include <algorithm>
#include <cstdlib>
#include <ranges>
#include <set>

#include "results/reconcile/causes.hpp"
#include "results/reconcile/suspects.hpp"

namespace sheaf {
namespace {

/// Each tick up to `ticks`, and then each whole point up to `points`, in both directions.
std::set<Price> usual_slips(Price tick, std::int64_t ticks, std::int64_t points) {
  std::set<Price> slips;
  for (const std::int64_t sign : {-1, 1}) {
    for (std::int64_t count = 1; count <= ticks; ++count) slips.insert(tick * (sign * count));
    for (std::int64_t count = 1; count <= points; ++count) slips.insert(kPoint * (sign * count));
  }
  return slips;
}

/// How much more ordinary the day's move would be at `price` than it is in the book.
double by_the_days_move(const BookPosition& held, Price price) {
  if (!held.previous) return 1;
  const double usual = in_quoted_unit(*held.previous) / 100;
  const auto rarity = [&](Price to) {
    const double move = in_quoted_unit(to - *held.previous) / usual;
    return 1 + move * move;
  };
  return std::clamp(rarity(held.mark) / rarity(price), 0.2, 8.0);
}

Suspect cash_suspect(Cause cause, Money amount, double chance, std::string words) {
  return {cause, {}, {amount}, chance, [words = std::move(words)] { return words; }};
}

}  // namespace

double chance_of_slip(Price slip, Price tick) {
  // Each kind falls off as one over its size; the divisors bring a kind's sum, over both signs, to about its share.
  const auto by_steps = [&](Price step, double share) {
    const std::int64_t steps = slip.abs().units() / step.units();
    return is_multiple(slip, step) ? share / std::max(1.0, static_cast<double>(steps)) : 0.0;
  };
  return by_steps(tick, 0.5 / 12) + by_steps(kPoint, 0.35 / 9) + by_steps(kPoint * 10, 0.15 / 6);
}

std::optional<Price> price_that_fits(const BookPosition& held, Money change) {
  const Money tick = held.worth_at(held.size.tick, held.quantity);
  if (tick.is_zero() || change.is_zero() || change.units() % tick.units() != 0) return std::nullopt;
  const std::int64_t ticks = change.units() / tick.units();
  if (std::abs(ticks) > held.mark.units() / held.size.tick.units() / 2) return std::nullopt;
  return held.mark + held.size.tick * ticks;
}

void suspect_cash_lines(const OpenPositions& book, const StatedAccount& stated, std::vector<Suspect>& suspects) {
  constexpr std::size_t kMostLines = 500;
  std::map<CashKind, Money> by_kind;
  std::map<std::pair<Date, CashKind>, Money> by_day;
  for (const CashLine* line : book.history().cash) {
    by_kind[line->kind] += line->amount;
    if (line->date == book.date() || line->kind >= CashKind::fee) by_day[{line->date, line->kind}] += line->amount;
  }
  suspects.push_back(
      cash_suspect(Cause::fee, -by_kind[CashKind::fee], 0.05, "the statement has none of the book's fees"));
  const double share = 1 / static_cast<double>(std::clamp<std::size_t>(by_day.size(), 1, kMostLines));
  for (const auto& [key, amount] : by_day | std::views::reverse | std::views::take(kMostLines)) {
    const auto& [date, kind] = key;
    const std::string what =
        fmt::format("{} of {}", kind == CashKind::opening ? "opening balance" : to_string(kind), date);
    const Cause cause = kind == CashKind::fee ? Cause::fee : kind > CashKind::fee ? Cause::deposit : Cause::timing;
    const std::string_view why = cause == Cause::timing ? ", which a broker may post the next day" : "";
    suspects.push_back(cash_suspect(cause, -amount, (cause == Cause::deposit ? 0.2 : 0.04) * share,
                                    fmt::format("the statement lacks the book's {}{}", what, why)));
    if (cause != Cause::timing)
      suspects.push_back(
          cash_suspect(cause, amount, 0.005 * share, fmt::format("the statement has the book's {} twice", what)));
  }
  if (stated.figures.contains(MoneyFigure::balance) && stated.figures.size() == 1) {
    const std::string words = "which a broker may show apart; if so, head the column Ending Balance";
    suspects.push_back(cash_suspect(Cause::timing, -book.open_trade_equity(Matching::oldest_first), 0.05,
                                    "this is the book's open trade equity, " + words));
    suspects.push_back(
        cash_suspect(Cause::timing, -by_kind[CashKind::variation], 0.02,
                     "this is all the book's variation, which a broker may show apart as open trade equity"));
  }
  if (stated.beginning_balance && by_kind[CashKind::opening].is_zero()) {
    suspects.push_back(
        cash_suspect(Cause::deposit, *stated.beginning_balance, 0.5,
                     fmt::format("the statement begins with {}, which the book lacks; put it in opening.csv",
                                 in_dollars(*stated.beginning_balance))));
    suspects.back().is_evident = true;
  }
}

std::vector<Price> prices_not_in_book(const std::set<StatedPrice>& listed, const Instrument& instrument,
                                      Quantity quantity, const AccountHistory& history) {
  constexpr std::size_t kMostPrices = 20;
  const Side side = quantity.is_positive() ? Side::buy : Side::sell;
  std::set<Price> prices;
  for (auto each = listed.lower_bound({instrument, side});
       each != listed.end() && each->instrument == instrument && each->side == side; ++each) {
    if (!each->price.cabinet) prices.emplace(each->price.millionths);
  }
  for (const TradeLine* trade : history.trades) {
    if (prices.empty()) break;
    if (trade->price && trade->quantity.is_positive() == quantity.is_positive() &&
        history.instrument(*trade) == instrument)
      prices.erase(Price(trade->price->millionths));
  }
  // So many are of another period than the book's, and no sign of a slip.
  if (prices.size() > kMostPrices) return {};
  return {prices.begin(), prices.end()};
}

void compare_movements(const OpenPositions& book, const StatedAccount& stated, CashClues& clues) {
  const Date day = book.date();
  for (const Date start : {day, day.month().first_day(), Month(day.year(), 1).first_day(), Date::earliest()}) {
    std::map<CashKind, Money> moved;
    for (const CashLine* line : book.history().cash) {
      if (line->date >= start) moved[line->kind] += line->amount;
    }
    if (stated.fees) clues.fee_gaps.insert((*stated.fees - moved[CashKind::fee]).units());
    if (stated.transfers) clues.transfer_gaps.insert((*stated.transfers - moved[CashKind::deposit]).units());
  }
}

void suspect_trade_prices(const OpenPositions& book, Matching matching, const std::set<StatedPrice>& listed,
                          std::vector<Suspect>& suspects) {
  constexpr std::size_t kMostTrades = 200;
  const AccountHistory& history = book.history();
  std::map<const TradeLine*, Quantity> still_open;
  for (const auto& [instrument, held] : book.all()) {
    for (const FutureLot& lot : open_lots(held.lots, matching)) still_open[lot.trade] += lot.quantity;
  }
  const double share = 0.15 / static_cast<double>(std::clamp<std::size_t>(history.trades.size(), 1, kMostTrades));
  for (const TradeLine* trade : history.trades | std::views::reverse | std::views::take(kMostTrades)) {
    if (!trade->price || trade->price->cabinet) continue;
    const Instrument& instrument = history.instrument(*trade);
    const ContractSize size = contract_size(history.results->state.rules, instrument, trade->date);
    const Quantity open = still_open[trade];
    const bool is_listed =
        listed.contains({instrument, trade->quantity.is_positive() ? Side::buy : Side::sell, *trade->price});
    std::map<Price, double> chances;
    for (const Price slip : usual_slips(size.tick, 16, 10))
      chances[slip] = share * chance_of_slip(slip, size.tick) * (is_listed ? 0.02 : slip.abs() > kPoint * 5 ? 0.3 : 1);
    for (const Price price : prices_not_in_book(listed, instrument, trade->quantity, history))
      chances[price - Price(trade->price->millionths)] = is_listed ? 0.01 : 0.3;
    for (const auto& [slip, chance] : chances) {
      const Quote price{trade->price->millionths + slip.units()};
      if (price.millionths <= 0) continue;
      const auto words = [trade, price, &instrument] {
        return fmt::format("a price of {} would explain it, for the {} in {}", price, trade_in_words(*trade),
                           instrument);
      };
      const Effect effect{-worth(slip, trade->quantity - open, size.point_value()),
                          -worth(slip, open, size.point_value())};
      suspects.push_back({Cause::price, instrument, effect, chance, words, price});
    }
  }
}

Suspect settlement_at(const Instrument& instrument, const BookPosition& held, Quantity quantity, Date date, Price price,
                      bool is_stated) {
  // On a day with no settlement, that day's trades are still carried at their cost.
  const Money change =
      held.worth_at(price, held.quantity) - held.value + held.worth_at(price - held.mark, quantity - held.quantity);
  const auto words = [=, settlement = held.settlement] {
    const std::string own = settlement && settlement->date == date ? fmt::format("the book has {}", settlement->price)
                                                                   : std::string("the book has none for that day");
    return is_stated ? fmt::format("the statement settles {} at {}, and {}", instrument, price, own)
                     : fmt::format("a settlement of {} for {} would explain it; {}", price, instrument, own);
  };
  const Effect effect = instrument.is_option() ? Effect{.options = change} : Effect{.open = change};
  return {Cause::settlement, instrument, effect, 1, words, Quote::of(price), false, is_stated};
}

void suspect_settlements(const Instrument& instrument, const BookPosition& held, Quantity quantity, Date date,
                         Money gap, const PriceEvidence& evidence, double share, std::vector<Suspect>& suspects) {
  const Price tick = held.size.tick;
  std::set<Price> slips = usual_slips(tick, 40, 50);
  // However large the slip, the ticks on either side of the whole gap are worth a look.
  const Money unpaid = held.worth_at(held.mark, held.quantity) - held.value;
  const std::int64_t tick_value = held.worth_at(tick, quantity).units();
  const std::int64_t most_ticks = (instrument.is_option() ? kPoint * 200 : held.mark).units() / tick.units();
  const std::int64_t ticks = (gap - unpaid).units() / tick_value;
  if (std::abs(ticks) < most_ticks) slips.insert({tick * (ticks - 1), tick * ticks, tick * (ticks + 1)});
  if (held.previous) slips.insert(*held.previous - held.mark);

  const bool is_missing = !held.settlement || held.settlement->date != date;
  const double prior = is_missing ? 3 : evidence.held_in_agreement.contains(instrument) ? 0.001 : 0.3 * share;
  for (const Price slip : slips) {
    const Price price = held.mark + slip;
    if (!price.is_positive() || (slip.is_zero() && unpaid.is_zero())) continue;
    // No grain moves by a fifth in a day.
    const Price usual = is_missing ? held.mark : held.previous.value_or(held.mark);
    if (instrument.is_future() && (price - usual).abs() * 5 > usual && (price - held.mark).abs() * 5 > held.mark)
      continue;
    Suspect& suspect = suspects.emplace_back(settlement_at(instrument, held, quantity, date, price, false));
    const double of_slip = chance_of_slip(slip, tick) + (price == held.previous && !is_missing ? 0.05 : 0);
    const auto fitted = evidence.accounts_fitted.find({instrument, price});
    const bool fits_others_too = fitted != evidence.accounts_fitted.end() && fitted->second > 1;
    suspect.chance = fits_others_too ? 0.5 : prior * of_slip * (is_missing ? 1 : by_the_days_move(held, price));
  }
}

}  // namespace sheaf
