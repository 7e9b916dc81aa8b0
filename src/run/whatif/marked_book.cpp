#include "run/whatif/marked_book.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

TrialMark trial_mark(const Modelled& before, const Modelled& from, const Shock& shock) {
  const Revalued worth = revalue(from, shock);
  return {before, worth, Premium(std::llround(worth.value * 100))};
}

std::vector<Instrument> held_instruments(const ClearingHouse& house) {
  std::vector<Instrument> held;
  for (const Holders* holders : house.positions.all()) held.push_back(holders->instrument());
  return held;
}

bool is_on_own_volatility(const Modelled& modelled) { return modelled.mark.source == MarkSource::volatilities; }

/// Whether nothing but the shock tells the two apart. The moved prices would also move a volatility taken from history.
bool is_same_model(const Modelled& before, const Modelled& fresh, const Shock& shock) {
  const auto near = [](double a, double b) { return std::abs(a - b) <= 1e-7 * (1 + std::abs(a)); };
  const pricing::Option& was = before.option;
  const pricing::Option& is = fresh.option;
  if (!is_on_own_volatility(fresh) || !near(is.f1, was.f1 + shock.move_of(before.underlying.leg1)) ||
      !near(is.f2, was.f2 + shock.move_of(before.underlying.leg2)))
    return false;
  return (before.normal_vol > 0 && near(fresh.normal_vol, before.normal_vol)) ||
         (before.mark.model != RiskModel::normal && is.vol1 == was.vol1 && is.vol2 == was.vol2 && is.corr == was.corr);
}

}  // namespace

TrialMarks marks_before(DayView& day, const ClearingHouse& house, std::span<const Instrument> more) {
  std::vector<Instrument> instruments = held_instruments(house);
  instruments.insert(instruments.end(), more.begin(), more.end());
  TrialMarks marks;
  for (const auto& modelled : day.model(instruments)) {
    if (modelled) marks.emplace(modelled->mark.series, trial_mark(*modelled, *modelled, {}));
  }
  return marks;
}

TrialMarks marks_after(const TrialMarks& before, DayView& day, const State& moved, const Shock& shock, Date on) {
  TrialMarks marks;
  std::vector<Instrument> own;
  for (const auto& [instrument, mark] : before) {
    if (is_on_own_volatility(mark.modelled) && on < mark.modelled.underlying.last_trading_day)
      own.push_back(instrument);
  }
  for (const auto& fresh : DayView(moved.rules, moved.house, on).model(own)) {
    if (!fresh) continue;
    const Modelled& was = before.at(fresh->mark.series).modelled;
    if (!is_same_model(was, *fresh, shock)) continue;
    marks.emplace(was.mark.series,
                  trial_mark(was, *fresh, {.vol_scale = shock.vol_scale, .vol_shift = shock.vol_shift}));
  }
  for (const auto& [instrument, mark] : before) {
    if (!marks.contains(instrument)) marks.emplace(instrument, trial_mark(mark.modelled, mark.modelled, shock));
  }
  for (const Instrument& instrument : held_instruments(moved.house)) {
    if (marks.contains(instrument)) continue;
    if (const auto delivered = day.model(instrument))
      marks.emplace(instrument, trial_mark(*delivered, *delivered, shock));
  }
  return marks;
}

void settle_at_marks(State& moved, const TrialMarks& before, const TrialMarks& after, const Shock& shock, Date on) {
  const bool same_volatility = shock.vol_scale == 1 && shock.vol_shift == 0;
  for (const auto& [instrument, mark] : after) {
    const Modelled& was = mark.modelled;
    if (!instrument.is_option() || was.mark.model == RiskModel::none) continue;
    if (same_volatility && is_on_own_volatility(was)) continue;
    const auto earlier = before.find(instrument);
    if (on == was.mark.date && earlier != before.end() && earlier->second.worth.value == mark.worth.value) continue;
    moved.house.prices.options[instrument][on] = {mark.premium};
  }
}

std::vector<MarkedAccount> mark_accounts(const ClearingHouse& house, const TrialMarks& marks,
                                         std::span<const AccountId> accounts) {
  std::vector<MarkedAccount> marked(accounts.size());
  std::vector<MarkedAccount*> by_id(house.accounts.all().size());
  for (std::size_t i = 0; i < accounts.size(); ++i) {
    marked[i].value = house.accounts[accounts[i]].balance;
    by_id[index_of(accounts[i])] = &marked[i];
  }
  for (const Holders* holders : house.positions.all()) {
    const TrialMark& mark = marks.at(holders->instrument());
    const bool has_price = mark.modelled.mark.source != MarkSource::none;
    for (const Holding& holding : holders->holdings()) {
      MarkedAccount* account = by_id[index_of(holding.account)];
      if (account == nullptr) continue;
      // What has no price stands at its cost, and its mark here is only its move.
      account->value += mark.premium * holding.quantity - (has_price ? holding.carried : Money());
      if (holding.quantity.is_zero()) continue;
      account->positions.push_back({holders->instrument(), holding.quantity});
      account->greeks.add(mark.modelled.underlying, mark.worth, holding.quantity);
    }
  }
  return marked;
}

}  // namespace sheaf
