#include "analytics/attribution/attributor.hpp"

#include <algorithm>
#include <utility>

#include "analytics/valuation/day_view.hpp"

namespace sheaf {
namespace {

std::optional<Price> move_between(const Prices& prices, const Contract& contract, std::optional<Date> before,
                                  Date date) {
  const auto then = before ? prices.latest(contract, *before) : std::nullopt;
  const auto now = prices.latest(contract, date);
  return then && now ? std::optional(now->price - then->price) : std::nullopt;
}

/// One for each day of profit, with the fees and whatever the causes found leave over.
std::vector<DayCauses> completed(const std::vector<DayCauses>& found, const std::vector<DayProfit>& profits) {
  std::vector<DayCauses> days;
  days.reserve(profits.size());
  auto next = found.begin();
  Money fees;
  for (const DayProfit& profit : profits) {
    while (next != found.end() && next->date < profit.date) ++next;
    DayCauses day = next != found.end() && next->date == profit.date ? *next : DayCauses{profit.date};
    day.fees = profit.fees - std::exchange(fees, profit.fees);
    day.change = profit.change;
    day.remainder = day.change - day.price - day.volatility - day.correlation - day.time - day.trades - day.fees;
    days.push_back(day);
  }
  return days;
}

}  // namespace

void Attributor::book(AccountId account, const Instrument& instrument, Quantity quantity, std::optional<Money> worth) {
  if (!is_house(account)) bookings_[instrument].push_back({account, quantity, worth});
}

void Attributor::note_settlement(AccountId account, Money amount) {
  if (is_house(account)) return;
  if (today_.size() <= index_of(account)) today_.resize(index_of(account) + 1);
  today_[index_of(account)].trades += amount;
}

std::vector<Attributor::Concern> Attributor::concerns_of(const Rulebook& rules, const ClearingHouse& house, Date date,
                                                         std::span<const HeldInstrument> held) const {
  std::vector<Concern> concerns;
  concerns.reserve(held.size());
  const auto add = [&](const Instrument& instrument, const std::optional<Modelled>& now,
                       const std::vector<CostedPosition>* positions) {
    const auto booked = bookings_.find(instrument);
    if (now) concerns.push_back({*now, positions, booked == bookings_.end() ? nullptr : &booked->second});
  };
  for (const HeldInstrument& each : held) add(each.instrument, each.modelled, each.positions);

  std::vector<Instrument> closed;
  for (const auto& [instrument, bookings] : bookings_) {
    if (!std::ranges::binary_search(held, instrument, {}, &HeldInstrument::instrument)) closed.push_back(instrument);
  }
  std::ranges::sort(closed);
  const auto models = DayView(rules, house, date).model(closed);
  for (std::size_t i = 0; i < closed.size(); ++i) add(closed[i], models[i], nullptr);
  return concerns;
}

std::vector<Money>& Attributor::price_column(const Contract& contract) {
  std::vector<Money>& column = prices_today_[contract];
  column.resize(today_.size());
  return column;
}

// What was brought forward is what is held now, less what was booked today. So no day's positions need be kept.
void Attributor::share_out(const Concern& concern, const ContractChange& change) {
  const Underlying& legs = concern.now.underlying;
  std::vector<Money>& first = price_column(legs.leg1);
  std::vector<Money>& second = legs.is_spread() ? price_column(legs.leg2) : first;
  const auto add = [&](AccountId account, std::int64_t lots) {
    const std::size_t at = index_of(account);
    first[at] += change.leg1 * lots;
    second[at] += change.leg2 * lots;
    today_[at].time += change.time * lots;
    today_[at].volatility += change.volatility * lots;
    today_[at].correlation += change.correlation * lots;
  };
  if (concern.positions != nullptr) {
    for (const CostedPosition& position : *concern.positions) add(position.account, position.quantity.units());
  }
  if (concern.bookings == nullptr) return;
  const std::optional<Premium> mark = closing_value(concern.now);
  for (const Booking& booking : *concern.bookings) {
    add(booking.account, -booking.quantity.units());
    if (mark && booking.worth) today_[index_of(booking.account)].trades += *mark * booking.quantity - *booking.worth;
  }
}

void Attributor::keep_day(const ClearingHouse& house, Date date) {
  for (AccountAttribution& account : accounts_) account.latest.clear();
  for (const auto& [contract, amounts] : std::exchange(prices_today_, {})) {
    const auto future = static_cast<std::uint32_t>(std::ranges::find(futures_, contract.future) - futures_.begin());
    if (future == futures_.size()) futures_.push_back(contract.future);
    const std::optional<Price> move = move_between(house.prices, contract, day_before_, date);
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      if (amounts[i].is_zero()) continue;
      today_[i].price += amounts[i];
      accounts_[i].latest.push_back({contract, move, amounts[i]});
      std::vector<FutureEffect>& effects = accounts_[i].futures;
      if (effects.empty() || effects.back().date != date || effects.back().future != future)
        effects.push_back({date, future});
      effects.back().amount += amounts[i];
      if (effects.back().amount.is_zero()) effects.pop_back();
    }
  }
  for (std::size_t i = 0; i < today_.size(); ++i) {
    DayCauses day = std::exchange(today_[i], {});
    if (day.fields() == today_[i].fields()) continue;
    day.date = date;
    accounts_[i].days.push_back(day);
  }
}

void Attributor::end_day(const Rulebook& rules, const ClearingHouse& house, Date date,
                         std::span<const HeldInstrument> held) {
  today_.resize(house.accounts.all().size());
  accounts_.resize(today_.size());
  const std::vector<Concern> concerns = concerns_of(rules, house, date, held);
  std::vector<ModelledPair> pairs;
  pairs.reserve(concerns.size());
  for (const Concern& concern : concerns) {
    const auto before = before_.find(concern.now.mark.series);
    pairs.push_back({before == before_.end() ? nullptr : &before->second, &concern.now});
  }
  const std::vector<ContractChange> changes = explain_changes(pairs);
  for (std::size_t i = 0; i < concerns.size(); ++i) share_out(concerns[i], changes[i]);
  keep_day(house, date);

  before_.clear();
  for (const Concern& concern : concerns) {
    if (concern.positions != nullptr) before_.emplace(concern.now.mark.series, concern.now);
  }
  bookings_.clear();
  day_before_ = date;
}

Attribution Attributor::finish(const ClearingHouse& house, const Valuation& valuation) && {
  accounts_.resize(house.accounts.all().size());
  Attribution attribution{std::move(futures_)};
  for (const AccountValuation& valued : valuation.accounts) {
    AccountAttribution& account = accounts_[index_of(house.accounts.find(valued.account).value())];
    account.account = valued.account;
    account.days = completed(account.days, valued.days);
    attribution.accounts.push_back(std::move(account));
  }
  return attribution;
}

}  // namespace sheaf
