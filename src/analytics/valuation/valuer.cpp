#include "analytics/valuation/valuer.hpp"

#include <algorithm>

#include "analytics/valuation/exposure.hpp"
#include "analytics/valuation/stress.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

void mark_future(const Rulebook& rules, const Prices& prices, Date date, HeldInstrument& held) {
  const Contract contract = held.instrument.contract();
  const Future& future = *rules.future(contract.future);
  held.bushels = future.terms_of(contract.month).point_value().units();
  if (const auto latest = prices.latest({future.full_size(), contract.month}, date))
    held.mark = premium_of(latest->price, Money(held.bushels));
}

void mark_options(const Rulebook& rules, const ClearingHouse& house, Date date, std::span<HeldInstrument> month) {
  const ProductMonth name = month.front().instrument.product_month();
  std::vector<Instrument> series;
  series.reserve(month.size());
  for (const HeldInstrument& held : month) series.push_back(held.instrument);
  const MonthModel model = model_month(rules, house, underlying_of(rules, house, name, date).value(), date);
  const std::vector<ModelledSeries> marked = mark_month(model, house.prices, series);
  for (std::size_t i = 0; i < month.size(); ++i) {
    month[i].option = marked[i];
    month[i].bushels = model.underlying.bushels;
    if (marked[i].mark.source != MarkSource::none) month[i].mark = marked[i].mark.premium;
  }
}

/// `held` is in order, so that a month's series stand together.
void mark_all(const Rulebook& rules, const ClearingHouse& house, Date date, std::vector<HeldInstrument>& held) {
  for (auto first = held.begin(); first != held.end();) {
    if (first->instrument.is_future()) {
      mark_future(rules, house.prices, date, *first++);
      continue;
    }
    const auto last = std::find_if(first, held.end(), [&](const HeldInstrument& each) {
      return each.instrument.product_month() != first->instrument.product_month();
    });
    mark_options(rules, house, date, {first, last});
    first = last;
  }
}

void add_row(std::vector<DayProfit>& days, DayProfit day) {
  if (!days.empty() && days.back().date == day.date) days.pop_back();
  day.total = day.realised + day.open + day.fees;
  day.change = day.total - (days.empty() ? Money() : days.back().total);
  days.push_back(day);
}

}  // namespace

const AccountValuation* Valuation::find(std::string_view account) const {
  const auto found = std::ranges::lower_bound(
      accounts, account, {}, [](const AccountValuation& each) { return std::string_view(each.account); });
  return found != accounts.end() && found->account == account ? &*found : nullptr;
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

std::vector<HeldInstrument> Valuer::value_day(const Rulebook& rules, const ClearingHouse& house, Date date) {
  std::vector<Instrument> instruments;
  instruments.reserve(costs_.size());
  for (const auto& [instrument, cost] : costs_) instruments.push_back(instrument);
  std::ranges::sort(instruments);
  std::vector<HeldInstrument> held;
  held.reserve(instruments.size());
  for (const Instrument& instrument : instruments) held.push_back({instrument});
  mark_all(rules, house, date, held);

  std::erase_if(held, [&](const HeldInstrument& each) {
    AverageCost& cost = costs_.at(each.instrument);
    cost.end_day(each.mark, pools_, realised_);
    return cost.open().empty() && costs_.erase(each.instrument) > 0;
  });
  while (!marks_.empty() && marks_.back().date == date) marks_.pop_back();
  for (HeldInstrument& each : held) {
    each.positions = &costs_.at(each.instrument).open();
    if (each.option) marks_.push_back(each.option->mark);
  }
  add_profit_rows(held, date);
  return held;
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
    const bool is_option = each.option.has_value();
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
  const std::vector<HeldInstrument> held = value_day(rules, house, date);
  Valuation valuation{.date = date,
                      .provisional = provisional,
                      .marks = std::move(marks_),
                      .scenarios = stress_scenarios(rules, products_, held, date),
                      .previews = preview_expiries(rules, house, date, provisional, seed)};

  // The total is valued as one more account.
  std::vector<AccountValuation> accounts(days_.size() + 1);
  for (const HeldInstrument& each : held) {
    const std::vector<StressResult> shocks = stress_one_contract(rules, each, valuation.scenarios);
    const auto add = [&](const CostedPosition& position, AccountValuation& account) {
      account.positions.push_back(position_value(rules, each, position));
      add_stress(account.stress, shocks, position.quantity);
    };
    CostedPosition net;
    for (const CostedPosition& position : *each.positions) {
      add(position, accounts[index_of(position.account)]);
      net.quantity += position.quantity;
      net.cost += position.cost;
    }
    if (!net.quantity.is_zero() || !net.cost.is_zero()) add(net, accounts.back());
  }
  for (AccountValuation& account : accounts) {
    account.deltas = leg_deltas(rules, house, account.positions);
    account.payoffs = payoffs_at_expiry(house, account.positions, date);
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
