#include "analytics/valuation/valuer.hpp"

#include <algorithm>

#include "analytics/lots/share.hpp"
#include "analytics/valuation/day_view.hpp"
#include "analytics/valuation/exposure.hpp"
#include "analytics/valuation/source_change.hpp"
#include "analytics/valuation/stress.hpp"
#include "analytics/valuation/volatility.hpp"
#include "base/sorting.hpp"

namespace sheaf {
namespace {

std::vector<EarlyExercise> early_exercises_in(const ClearingHouse& house, std::span<const HeldInstrument> held,
                                              Date date) {
  std::vector<EarlyExercise> all;
  for (const HeldInstrument& each : held) {
    if (!each.modelled.underlying.american) continue;
    const auto rate = assumed(house.assumptions, each.instrument.product_month(), &Assumed::rate, date);
    for (const CostedPosition& position : *each.positions) {
      if (const auto early = early_exercise(each.modelled, rate, position.quantity))
        all.emplace_back(*early).account = house.accounts[position.account].name;
    }
  }
  sort_stably(all, {}, &EarlyExercise::account);
  return all;
}

void add_row(std::vector<DayProfit>& days, DayProfit day) {
  if (!days.empty() && days.back().date == day.date) days.pop_back();
  day.total = day.realised + day.open + day.fees;
  day.change = day.total - (days.empty() ? Money() : days.back().total);
  days.push_back(day);
}

}  // namespace

const PositionValue* AccountValuation::position(const Instrument& instrument) const {
  const auto found = std::ranges::lower_bound(positions, instrument, {}, &PositionValue::instrument);
  return found != positions.end() && found->instrument == instrument ? &*found : nullptr;
}

void Valuer::make_room(AccountId account) {
  if (index_of(account) < realised_.size()) return;
  const std::size_t size = index_of(account) + 1;
  realised_.resize(size);
  fees_.resize(size);
  days_.resize(size);
  last_active_.resize(size, Date::earliest());
}

void Valuer::book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth) {
  if (is_house(account) || quantity.is_zero()) return;
  make_room(account);
  last_active_[index_of(account)] = Date::latest();
  const auto [entry, is_new] = costs_.try_emplace(instrument);
  if (is_new && instrument.is_option()) products_.insert(instrument.product);
  entry.value().book(account, quantity, worth);
}

void Valuer::close_out(const Rulebook& rules, AccountId account, const Contract& contract, Quantity held,
                       std::optional<Price> price) {
  if (is_house(account)) return;
  if (price) {
    return book(account, Instrument::of(contract), -held,
                worth(*price, -held, rules.future(contract.future)->terms_of(contract.month).point_value()));
  }
  last_active_[index_of(account)] = Date::latest();
  costs_[Instrument::of(contract)].end_at_cost();
}

// Premium and variation only pay for what `book` and the marks already show.
void Valuer::note_cash(AccountId account, CashKind kind, Money amount) {
  if (is_house(account) || (kind != CashKind::fee && kind != CashKind::settlement)) return;
  make_room(account);
  (kind == CashKind::fee ? fees_ : realised_)[index_of(account)] += amount;
}

const std::vector<HeldInstrument>& Valuer::end_day(const Rulebook& rules, const ClearingHouse& house, Date date) {
  std::vector<Instrument> instruments;
  instruments.reserve(costs_.size());
  for (const auto& [instrument, cost] : costs_) instruments.push_back(instrument);
  std::ranges::sort(instruments);
  if (!held_.empty() && held_.front().modelled.mark.date != date) held_before_.swap(held_);
  held_.clear();
  for (const std::optional<Modelled>& modelled : DayView(rules, house, date).model(instruments)) {
    const Mark& mark = modelled.value().mark;
    const auto premium = mark.source == MarkSource::none ? std::nullopt : std::optional(mark.premium);
    AverageCost& cost = costs_.at(mark.series);
    cost.end_day(date, premium, pools_, realised_);
    if (cost.open().empty()) {
      costs_.erase(mark.series);
    } else {
      held_.push_back({.instrument = mark.series, .mark = premium, .modelled = *modelled});
    }
  }
  note_source_changes();
  while (!marks_.empty() && marks_.back().date == date) marks_.pop_back();
  for (HeldInstrument& each : held_) {
    each.positions = &costs_.at(each.instrument).open();
    if (each.instrument.is_option()) marks_.push_back(each.modelled.mark);
  }
  add_profit_rows(held_, date);
  if (held_.empty()) held_before_.clear();
  return held_;
}

void Valuer::note_source_changes() {
  auto before = held_before_.begin();
  for (HeldInstrument& each : held_) {
    while (before != held_before_.end() && before->instrument < each.instrument) ++before;
    if (before != held_before_.end() && before->instrument == each.instrument && each.instrument.is_option())
      each.modelled.mark.source_change = source_change(before->modelled, each.modelled);
  }
}

void Valuer::add_profit_rows(const std::vector<HeldInstrument>& held, Date date) {
  struct Open {
    Money profit;
    Money option_value;
    bool holds = false;
  };
  std::vector<Open> open(realised_.size());
  for (const HeldInstrument& each : held) {
    const std::optional<Premium> mark = each.mark;
    const bool is_option = each.instrument.is_option();
    for (const CostedPosition& position : *each.positions) {
      const Money value = mark ? *mark * position.quantity : position.cost;
      Open& account = open[index_of(position.account)];
      account.profit += value - position.cost;
      if (is_option) account.option_value += value;
      account.holds = true;
    }
  }
  DayProfit total{date};
  bool any = false;
  for (std::size_t i = 0; i < open.size(); ++i) {
    total.realised += realised_[i];
    total.open += open[i].profit;
    total.fees += fees_[i];
    total.option_value += open[i].option_value;
    if (!open[i].holds && last_active_[i] < date) continue;
    last_active_[i] = date;
    any = true;
    add_row(days_[i], {.date = date,
                       .realised = realised_[i],
                       .open = open[i].profit,
                       .fees = fees_[i],
                       .option_value = open[i].option_value});
  }
  if (any) add_row(total_days_, total);
}

Valuation Valuer::finish(const Rulebook& rules, const ClearingHouse& house, Date date, bool provisional,
                         std::uint64_t seed) && {
  const std::vector<HeldInstrument>& held = end_day(rules, house, date);
  Valuation valuation{.date = date,
                      .provisional = provisional,
                      .marks = std::move(marks_),
                      .scenarios = stress_scenarios(rules, products_, held, also_stressed_, date),
                      .previews = preview_expiries(rules, house, date, provisional, seed),
                      .early_exercises = early_exercises_in(house, held, date)};
  std::vector<Shock> shocks;
  shocks.reserve(valuation.scenarios.size());
  for (const Scenario& scenario : valuation.scenarios) shocks.push_back(shock_of(scenario, date));

  // The total is valued as one more account.
  std::vector<AccountValuation> accounts(days_.size() + 1);
  for (const HeldInstrument& each : held) {
    const std::vector<StressResult> stressed = stress_one_contract(each.modelled, valuation.scenarios, shocks);
    const auto add = [&](const CostedPosition& position, AccountValuation& account) {
      account.positions.push_back(position_value(rules, each, position));
      add_stress(account.stress, stressed, position.quantity);
    };
    const Money point_value = each.modelled.underlying.premium_at(1) * Quantity(1);
    CostedPosition net;
    for (const CostedPosition& position : *each.positions) {
      add(position, accounts[index_of(position.account)]);
      PositionValue& own = accounts[index_of(position.account)].positions.back();
      own.entry = average_price(position.cost, position.quantity, point_value);
      own.entered = position.opened;
      net.quantity += position.quantity;
      net.cost += position.cost;
    }
    if (!net.quantity.is_zero() || !net.cost.is_zero()) add(net, accounts.back());
  }
  for (AccountValuation& account : accounts) {
    account.deltas = leg_deltas(rules, house, account.positions);
    account.payoffs = payoffs_at_expiry(rules, house, account.positions, date);
  }

  valuation.total = std::move(accounts.back());
  valuation.total.days = std::move(total_days_);
  for (const AccountId id : house.accounts.by_name()) {
    if (index_of(id) >= days_.size() || days_[index_of(id)].empty()) continue;
    AccountValuation& account = valuation.accounts.emplace_back(std::move(accounts[index_of(id)]));
    account.account = house.accounts[id].name;
    account.days = std::move(days_[index_of(id)]);
  }
  return valuation;
}

}  // namespace sheaf
