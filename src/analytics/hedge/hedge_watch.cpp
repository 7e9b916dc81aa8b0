#include "analytics/hedge/hedge_watch.hpp"

#include <algorithm>
#include <cmath>

#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

void doubt_grain(const Rulebook& rules, const HedgeLine& line, std::vector<Problem>& warnings) {
  const auto warn = [&](std::string reason, std::string mend) {
    warnings.push_back({{}, {.reason = std::move(reason), .mend = std::move(mend)}});
  };
  const std::string account = printable(line.account);
  if (const std::int64_t sold = line.kinds[static_cast<std::size_t>(GrainKind::sold)]; sold > 0) {
    warn(fmt::format("{}'s forward sales against {} add {} to its grain", account, line.contract,
                     counted(sold, to_string(line.unit))),
         "write a sale with a minus sign");
  }
  if (line.cover.bushels == 0) return;
  if (!line.settlement) {
    warn(fmt::format("{} has grain against {}, which has no settlement, so the grain has no value or gain", account,
                     line.contract),
         "add that contract's settlements");
  }
  const Date last = last_trading_day(*rules.future(line.contract.future), line.contract.month, rules.calendar());
  if (last >= line.date) return;
  warn(fmt::format("{} has grain against {}, which last traded on {}, so its price no longer moves", account,
                   line.contract, last),
       "roll it: one row takes it out of that month, and another puts it into a later one");
}

/// So wide a basis is likelier a cash price in the wrong column, or cents under a heading of dollars.
void doubt_basis(const HedgeLine& line, std::vector<Problem>& warnings) {
  if (!line.basis || !line.settlement || line.basis->abs() * 2 <= *line.settlement) return;
  const std::string subject = fmt::format("{}'s basis against {} is ", printable(line.account), line.contract);
  if (std::ranges::any_of(warnings, [&](const Problem& given) { return given.what.reason.starts_with(subject); }))
    return;
  warnings.push_back({{},
                      {.reason = fmt::format("{}{} on {}, which is over half of the future's price, {}", subject,
                                             *line.basis, line.date, *line.settlement),
                       .mend = "check its unit and its month; a whole cash price goes in the column price"}});
}

}  // namespace

void HedgeWatch::note(const GrainChanged& row) {
  grain_[row.account][row.contract].add(row);
  unreported_ = std::max(unreported_.value_or(row.date), row.date);
}

void HedgeWatch::add_deltas(const Rulebook& rules, const HeldInstrument& held, Date date,
                            DeltasByAccount& deltas) const {
  const auto size = static_cast<double>(contract_size(rules, held.instrument, date).size);
  const Underlying& legs = held.modelled.underlying;
  const Mark& mark = held.modelled.mark;
  for (const CostedPosition& position : *held.positions) {
    if (!grain_.contains(position.account)) continue;
    std::map<Contract, Deltas>& own = deltas[position.account];
    const double bushels = static_cast<double>(position.quantity.units()) * size;
    if (held.instrument.is_future()) {
      own[legs.leg1].futures += bushels;
      continue;
    }
    const auto add_leg = [&](const Contract& leg, double delta) {
      own[leg].options += bushels * delta;
      if (mark.model == RiskModel::none) ++own[leg].unmodelled;
    };
    add_leg(legs.leg1, mark.delta1);
    if (legs.is_spread()) add_leg(legs.leg2, mark.delta2);
  }
}

AccountHedge HedgeWatch::hedge_of(const Rulebook& rules, const ClearingHouse& house, Date date, AccountId account,
                                  std::map<Contract, Deltas>& deltas) {
  AccountHedge hedge{house.accounts[account].name};
  std::map<Contract, GrainPosition>& grain = grain_.at(account);
  for (const auto& [contract, position] : grain) deltas.try_emplace(contract);
  for (const auto& [contract, delta] : deltas) {
    const Unit unit = rules.future(contract.future)->terms_of(contract.month).unit;
    HedgeLine line{.date = date,
                   .account = hedge.account,
                   .contract = contract,
                   .unit = unit.measure,
                   .futures = std::llround(delta.futures),
                   .options = std::llround(rounded(delta.options, 2)),
                   .unmodelled = delta.unmodelled};
    if (const auto latest = house.prices.latest(contract, date)) line.settlement = latest->price;
    bool changed = false;
    if (const auto position = grain.find(contract); position != grain.end()) {
      changed = position->second.has_changed();
      position->second.end_day(unit, line.settlement, line);
    }
    line.cover = cover_of(line.cover.bushels, line.futures + line.options);
    if (changed || line.cover.bushels != 0) doubt_basis(line, hedges_.warnings);
    hedge.gain += line.gain;
    hedge.change += line.change;
    const bool has_grain = std::ranges::any_of(line.kinds, [](std::int64_t bushels) { return bushels != 0; });
    if (changed || has_grain || line.futures != 0 || line.options != 0) hedge.months.push_back(std::move(line));
  }
  return hedge;
}

void HedgeWatch::end_day(const Rulebook& rules, const ClearingHouse& house, Date date,
                         std::span<const HeldInstrument> held) {
  if (grain_.empty()) return;
  unreported_.reset();
  DeltasByAccount deltas;
  for (const HeldInstrument& each : held) add_deltas(rules, each, date, deltas);

  hedges_.accounts.clear();
  for (const auto& [account, grain] : grain_)
    hedges_.accounts.push_back(hedge_of(rules, house, date, account, deltas[account]));
  std::ranges::sort(hedges_.accounts, {}, &AccountHedge::account);
  for (const AccountHedge& account : hedges_.accounts)
    hedges_.days.insert(hedges_.days.end(), account.months.begin(), account.months.end());
}

Hedges HedgeWatch::finish(const Rulebook& rules) && {
  for (AccountHedge& account : hedges_.accounts) {
    account.commodities = cover_by_commodity(rules, account.months);
    for (const HedgeLine& line : account.months) doubt_grain(rules, line, hedges_.warnings);
  }
  return std::move(hedges_);
}

}  // namespace sheaf
