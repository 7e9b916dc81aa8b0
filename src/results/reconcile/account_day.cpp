#include "results/reconcile/account_day.hpp"

#include <algorithm>
#include <iterator>

#include "results/reconcile/findings.hpp"

namespace sheaf {
namespace {

std::optional<Money> figure_in(const std::map<MoneyFigure, Money>& figures, MoneyFigure figure) {
  const auto found = figures.find(figure);
  return found == figures.end() ? std::nullopt : std::optional(found->second);
}

bool adds_up(const std::map<MoneyFigure, Money>& figures) {
  const auto sums = [&](MoneyFigure a, MoneyFigure b, MoneyFigure both) {
    return !figures.contains(a) || !figures.contains(b) || !figures.contains(both) ||
           figures.at(a) + figures.at(b) == figures.at(both);
  };
  const bool has_both_totals = figures.contains(MoneyFigure::balance) && figures.contains(MoneyFigure::total_equity);
  return sums(MoneyFigure::ending_balance, MoneyFigure::open_trade_equity, MoneyFigure::total_equity) &&
         sums(MoneyFigure::total_equity, MoneyFigure::option_value, MoneyFigure::net_liquidating_value) &&
         (!has_both_totals || figures.at(MoneyFigure::balance) == figures.at(MoneyFigure::total_equity));
}

double chance_of_matching(Matching matching) {
  constexpr std::array kChances{1.0, 0.7, 0.1, 0.5};
  return kChances.at(static_cast<std::size_t>(matching));
}

/// The statement's position, which is the book's unless they differ.
Quantity stated_quantity(const Instrument& instrument, const BookPosition& held, const Circumstances& known) {
  const auto differing = std::ranges::find(known.positions, std::optional(instrument), &PositionDifference::instrument);
  return differing == known.positions.end() ? held.quantity : differing->statement;
}

Effect sum_of(const std::vector<Suspect>& slips) {
  Effect sum;
  for (const Suspect& slip : slips) sum = sum + slip.effect;
  return sum;
}

void add_to_each(Explanation& found, const std::vector<Suspect>& known) {
  found.slips.insert(found.slips.end(), known.begin(), known.end());
  for (RivalSlips& rival : found.rivals) rival.slips.insert(rival.slips.end(), known.begin(), known.end());
}

}  // namespace

AccountDay::AccountDay(Date date, const std::string& name, const StatedAccount& stated, const AccountHistory& history,
                       const std::map<Instrument, Quote>& stated_prices)
    : date_(history.results->state.rules.calendar().on_or_before(date)),
      stated_date_(date),
      name_(name),
      stated_(stated),
      book_(history, date_, stated_prices) {}

Money AccountDay::in_the_book(MoneyFigure figure, Matching matching) const {
  const Money open = book_.open_trade_equity(matching);
  return Effect{book_.history().balance - open, open, book_.option_value()}.on(figure);
}

/// Those that the statement could be using, and that differ in what they make of this account.
std::vector<Matching> AccountDay::matchings() const {
  const auto open = figure_in(stated_.figures, MoneyFigure::open_trade_equity);
  const auto ending = figure_in(stated_.figures, MoneyFigure::ending_balance);
  const auto total = figure_in(stated_.figures, MoneyFigure::total_equity);
  std::vector<Matching> distinct{Matching::oldest_first};
  if (!open && !ending) return distinct;
  for (const Matching matching : {Matching::day_trades_first, Matching::newest_first, Matching::daily}) {
    if (matching == Matching::daily && (open ? !open->is_zero() : total && total != ending)) continue;
    const auto is_alike = [&](Matching other) {
      return book_.open_trade_equity(other) == book_.open_trade_equity(matching);
    };
    if (std::ranges::none_of(distinct, is_alike)) distinct.push_back(matching);
  }
  return distinct;
}

MoneyGap AccountDay::gap_of(const std::map<MoneyFigure, Money>& figures, Matching matching) const {
  std::map<MoneyFigure, Money> gaps;
  for (const auto& [figure, amount] : figures) gaps[figure] = amount - in_the_book(figure, matching);
  MoneyGap gap{
      figure_in(gaps, gaps.contains(MoneyFigure::total_equity) ? MoneyFigure::total_equity : MoneyFigure::balance),
      figure_in(gaps, MoneyFigure::ending_balance), figure_in(gaps, MoneyFigure::open_trade_equity),
      figure_in(gaps, MoneyFigure::option_value)};
  const auto whole = figure_in(gaps, MoneyFigure::net_liquidating_value);
  if (!gap.total && gap.realised && gap.open) gap.total = *gap.realised + *gap.open;
  if (whole && !gap.total && gap.options) gap.total = *whole - *gap.options;
  if (whole && gap.total) gap.options = *whole - *gap.total;
  if (whole && !gap.total) return {whole, gap.realised, gap.open, {}, true};
  if (gap.total && gap.realised) gap.open = *gap.total - *gap.realised;
  if (gap.total && gap.open) gap.realised = *gap.total - *gap.open;
  return gap;
}

void AccountDay::testify(PriceEvidence& evidence) const {
  const MoneyGap gap = gap_of(stated_.figures, Matching::oldest_first);
  const auto marked = gap.total == Money() ? gap.total : gap.open ? gap.open : gap.total;
  if (!marked) return;
  for (const auto& [instrument, held] : book_.all()) {
    if (!instrument.is_future() || held.quantity.is_zero()) continue;
    if (marked->is_zero()) evidence.held_in_agreement.insert(instrument);
    if (const auto price = price_that_fits(held, *marked)) ++evidence.accounts_fitted[{instrument, *price}];
  }
}

/// The prices that the statement gives, where they are not the book's, need no search.
std::vector<Suspect> AccountDay::stated_slips(const Circumstances& known) {
  for (const PositionDifference& difference : known.positions) book_.of(difference.instrument.value());
  std::vector<Suspect> slips;
  for (const auto& [instrument, held] : book_.all()) {
    const auto stated = known.prices.stated.find(instrument);
    if (stated == known.prices.stated.end() || stated->second.cabinet) continue;
    Suspect slip = settlement_at(instrument, held, stated_quantity(instrument, held, known), date_,
                                 Price(stated->second.millionths), true);
    const bool is_held = !held.quantity.is_zero() || !stated_quantity(instrument, held, known).is_zero();
    if (is_held && !slip.effect.on(MoneyFigure::net_liquidating_value).is_zero()) slips.push_back(std::move(slip));
  }
  return slips;
}

Lineup AccountDay::lineup_for(const MoneyGap& gap, const Circumstances& known, Matching matching) {
  Lineup lineup;
  for (const PositionDifference& difference : known.positions)
    lineup.required.push_back(suspects_for(difference, book_, matching, known.trade_prices));
  suspect_cash_lines(book_, stated_, lineup.possible);
  suspect_trade_prices(book_, matching, known.trade_prices, lineup.possible);

  std::vector<const Instrument*> unpriced;
  for (const auto& [instrument, held] : book_.all()) {
    const bool counts = instrument.is_future() || gap.options || gap.total_has_options;
    if (counts && !stated_quantity(instrument, held, known).is_zero() && !known.prices.stated.contains(instrument))
      unpriced.push_back(&instrument);
  }
  for (const Instrument* instrument : unpriced) {
    const BookPosition& held = book_.of(*instrument);
    const auto own = instrument->is_option() ? gap.options : gap.open;
    suspect_settlements(*instrument, held, stated_quantity(*instrument, held, known), date_,
                        own.value_or(gap.total.value_or(gap.realised.value_or(Money()))), known.prices,
                        1 / static_cast<double>(unpriced.size()), lineup.possible);
  }
  for (const TradeLine* trade : book_.history().trades) lineup.cash.lots += trade->quantity.abs();
  for (const CashLine* line : book_.history().cash) {
    if (line->kind == CashKind::fee) lineup.cash.charged -= line->amount;
  }
  compare_movements(book_, stated_, lineup.cash);
  return lineup;
}

/// No few slips make up every figure, but they may make up some.
void AccountDay::judge_parts(const MoneyGap& gap, const Lineup& lineup, Verdict& verdict) {
  const auto take = [&](const MoneyGap& part, bool (*belongs)(const Effect&)) {
    Lineup own{.cash = lineup.cash};
    std::ranges::copy_if(lineup.possible, std::back_inserter(own.possible),
                         [&](const Suspect& suspect) { return belongs(suspect.effect); });
    auto found = likeliest(part, own);
    std::ranges::move(found.slips, std::back_inserter(verdict.slips));
    return static_cast<bool>(found);
  };
  if (gap.options) take({.options = gap.options}, [](const Effect& effect) { return !effect.options.is_zero(); });
  if (!gap.total || gap.total_has_options) return;
  if (gap.open && gap.realised && !gap.total->is_zero()) {
    const bool open_fits = take({.open = gap.open}, [](const Effect& effect) { return effect.realised.is_zero(); });
    const bool realised_fits =
        take({.realised = gap.realised}, [](const Effect& effect) { return effect.open.is_zero(); });
    if (open_fits || realised_fits) return;
  }
  const Effect before = sum_of(verdict.slips);
  if (take({.total = gap.total}, [](const Effect& effect) { return effect.options.is_zero(); }) && gap.open)
    verdict.slips.push_back(matching_slip(*gap.open + before.open - sum_of(verdict.slips).open));
}

AccountDay::Verdict AccountDay::judge(const std::map<MoneyFigure, Money>& figures, const Circumstances& known,
                                      Matching matching) {
  Verdict verdict{matching, stated_slips(known)};
  // A broker that settles every position into cash does so at its own prices.
  const auto settle_daily = [&](std::vector<Suspect>& slips) {
    if (matching != Matching::daily) return;
    for (Suspect& slip : slips) slip.effect = {slip.effect.realised + slip.effect.open, {}, slip.effect.options};
  };
  settle_daily(verdict.slips);
  MoneyGap gap = gap_of(figures, matching).less(sum_of(verdict.slips));
  // An option that only the statement has, and nobody prices, could be worth anything.
  for (const PositionDifference& difference : known.positions) {
    const Instrument& instrument = difference.instrument.value();
    if (instrument.is_option() && !book_.of(instrument).mark.is_positive()) gap.options.reset();
  }
  Lineup lineup = lineup_for(gap, known, matching);
  settle_daily(lineup.possible);
  for (std::vector<Suspect>& list : lineup.required) settle_daily(list);

  // Slips that cancel each other to the cent are less likely than another way of matching the lots.
  const bool only_split = known.positions.empty() && gap.total == Money() && gap.open && !gap.open->is_zero();
  Explanation found = only_split ? Explanation() : likeliest(gap, lineup);
  if (!known.lasting.empty()) {
    auto since = likeliest(gap.less(sum_of(known.lasting)), lineup);
    if (since.chance > found.chance) {
      found = std::move(since);
      add_to_each(found, known.lasting);
    }
  }
  verdict.chance = (found ? found.chance : gap.chance_of_no_cause()) * chance_of_matching(matching);
  // A smaller gap that nothing explains is no sign of another way of matching.
  if (!found && matching != Matching::oldest_first && gap.open && !gap.open->is_zero()) verdict.chance = 0;
  add_to_each(found, verdict.slips);
  verdict.slips = std::move(found.slips);
  verdict.rivals = std::move(found.rivals);
  if (found) {
    verdict.covers_positions = true;
  } else if (known.positions.empty()) {
    judge_parts(gap, lineup, verdict);
  }
  return verdict;
}

AccountDay::Verdict AccountDay::best_verdict(const std::map<MoneyFigure, Money>& figures, const Circumstances& known) {
  Verdict best{.chance = -1};
  for (const Matching matching : matchings()) {
    if (Verdict verdict = judge(figures, known, matching); verdict.chance > best.chance) best = std::move(verdict);
  }
  return best;
}

std::vector<CashDifference> AccountDay::differences(const Circumstances& known) {
  const auto agrees_by = [&](Matching matching) {
    return std::ranges::all_of(stated_.figures,
                               [&](const auto& each) { return each.second == in_the_book(each.first, matching); });
  };
  if (std::ranges::any_of(matchings(), agrees_by)) {
    if (!stated_.figures.empty()) known.lasting.clear();
    return {};
  }
  const bool is_sound = adds_up(stated_.figures);
  const Verdict whole = best_verdict(stated_.figures, known);
  std::vector<CashDifference> found;
  for (const auto& [figure, amount] : stated_.figures) {
    const Money own = in_the_book(figure, whole.matching);
    if (own == amount) continue;
    const Verdict verdict = is_sound ? whole : judge({{figure, amount}}, known, whole.matching);
    CashDifference& difference = found.emplace_back(stated_date_, name_, std::nullopt, own, amount, amount - own);
    difference.figure = figure;
    give_findings(difference, verdict.slips, verdict.rivals,
                  {known.positions, known.other_markets, known.incomplete, is_sound, book_.history()});
  }
  if (is_sound && whole.covers_positions) correct_positions(known.positions, whole.slips);
  known.lasting.clear();
  const auto lasts = [](const Suspect& slip) {
    return slip.cause == Cause::fee || slip.cause == Cause::deposit || slip.cause == Cause::price;
  };
  if (is_sound) std::ranges::copy_if(whole.slips, std::back_inserter(known.lasting), lasts);
  return found;
}

std::vector<Instrument> AccountDay::unsettled_options() const {
  std::vector<Instrument> options;
  if (!stated_.figures.contains(MoneyFigure::net_liquidating_value) &&
      !stated_.figures.contains(MoneyFigure::option_value))
    return options;
  for (const auto& [instrument, held] : book_.all()) {
    if (instrument.is_option() && !held.quantity.is_zero() && !held.settlement) options.push_back(instrument);
  }
  return options;
}

}  // namespace sheaf
