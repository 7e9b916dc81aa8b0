#include "analytics/limits/exposures.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

StatedHolding stated_on(const UnclearedPosition& position, Date date) {
  const auto later = position.stated.upper_bound(date);
  return later == position.stated.begin() ? StatedHolding{} : std::prev(later)->second;
}

Weight weight_of_future(const Rulebook& rules, const LimitLegs& legs) {
  const auto size_of = [&](const Code& future) { return rules.future(future)->terms_of(legs.leg1.month).size; };
  const Code& future = legs.instrument.product;
  return {Equivalents(kMillion * size_of(future) / size_of(legs.leg1.future)),
          future == legs.leg1.future ? "future" : "mini"};
}

Weight weight_of_option(const LimitDelta& delta, std::optional<std::int64_t> stated) {
  if (delta.published) return {Equivalents(delta.millionths), "published"};
  if (stated) return {Equivalents(*stated), "stated"};
  return {Equivalents(delta.millionths),
          delta.source == MarkSource::settlement ? "model-own-settlement" : to_string(delta.source)};
}

LimitDelta delta_or_full(LimitDeltas& deltas, const Instrument& series) {
  return deltas.of(series).value_or(LimitDelta{full_delta(series.right).units()});
}

}  // namespace

Weight weight_of(const Rulebook& rules, const LimitLegs& legs, LimitDeltas* deltas,
                 std::optional<std::int64_t> stated) {
  if (!legs.instrument.is_option()) return weight_of_future(rules, legs);
  if (deltas == nullptr) return {full_delta(legs.instrument.right), "none"};
  return weight_of_option(delta_or_full(*deltas, legs.instrument), stated);
}

Exposures::Exposures(const LimitInputs& book, Date date, std::optional<AccountId> only) : book_(book), date_(date) {
  const Positions& positions = book.house.positions;
  for (const Holders* holders : only ? positions.held_by({&*only, 1}) : positions.all()) add(*holders, {}, only);

  const Date previous = book.rules.calendar().previous_business_day(date);
  for (const auto& [instrument, accounts] : book.declarations.uncleared) {
    if (instrument.month.leg1.last_day() < date) continue;
    std::map<std::pair<std::optional<std::int64_t>, std::optional<std::int64_t>>, Holders*> by_deltas;
    const auto [first, last] = only ? accounts.equal_range(*only) : std::pair(accounts.begin(), accounts.end());
    for (const auto& [account, position] : std::ranges::subrange(first, last)) {
      const StatedHolding stated = stated_on(position, date);
      if ((stated.quantity + position.traded).is_zero()) continue;
      Holders*& holders = by_deltas[{stated.delta_millionths, stated_on(position, previous).delta_millionths}];
      if (holders == nullptr) holders = &uncleared_.emplace_back(instrument);
      holders->add(account, stated.quantity + position.traded);
    }
    for (const auto& [deltas, holders] : by_deltas)
      add(*holders, {.cleared = false, .stated_delta = deltas.first, .previous_stated_delta = deltas.second}, only);
  }
}

void Exposures::add(const Holders& holders, Exposure exposure, std::optional<AccountId> only) {
  const bool is_flat = only ? holders.quantity(*only).is_zero()
                            : std::ranges::all_of(holders.holdings(), &Quantity::is_zero, &Holding::quantity);
  if (is_flat) return;
  // A notice may since have taken a month out of a future's cycle.
  const Instrument& instrument = holders.instrument();
  const auto legs = limit_legs(book_.rules, book_.house, instrument);
  if (!legs) return;
  // A forgiven option that lacks its final settlement stays on the books, but has ended.
  if ((!exposure.cleared || (instrument.is_option() && book_.rules.forgives(instrument.product))) &&
      (legs->last_day < date_ || legs->last_day <= book_.closed_through))
    return;
  exposure.legs = *legs;
  exposure.holders = &holders;
  exposure.weight = weight_of(book_.rules, *legs, nullptr, {});
  exposures_.push_back(exposure);
}

KnownDeltas Exposures::weigh(LimitDeltas& deltas) {
  KnownDeltas used;
  for (Exposure& exposure : exposures_) {
    const Instrument& series = exposure.legs.instrument;
    if (!series.is_option()) continue;
    const auto delta = used.emplace_hint(used.end(), series, delta_or_full(deltas, series));
    exposure.weight = weight_of_option(delta->second, exposure.stated_delta);
  }
  return used;
}

void Exposures::weigh_as_before(LimitDeltas& deltas, const KnownDeltas& known, const KnownDeltas& today) {
  for (Exposure& exposure : exposures_) {
    const Instrument& series = exposure.legs.instrument;
    if (!series.is_option()) continue;
    exposure.weight = weight_of_option(today.at(series), exposure.stated_delta);
    const auto kept = known.find(series);
    const LimitDelta before = kept != known.end() ? kept->second : delta_or_full(deltas, series);
    const bool unmodelled = before.source == MarkSource::none || (before.source == MarkSource::intrinsic &&
                                                                  today.at(series).source != MarkSource::intrinsic);
    if (before.published || exposure.previous_stated_delta || (!unmodelled && !exposure.stated_delta))
      exposure.weight = weight_of_option(before, exposure.previous_stated_delta);
  }
}

std::vector<LimitPart> Exposures::parts_of(const Person& person) const {
  std::vector<LimitPart> parts;
  for (const AccountId account : person.accounts) {
    for (const Exposure& exposure : exposures_) {
      const Quantity quantity = exposure.holders->quantity(account);
      if (quantity.is_zero()) continue;
      const auto add_leg = [&](const Contract& leg, Equivalents delta) {
        parts.push_back({date_, person.name, leg.future, leg.month, book_.house.accounts[account].name,
                         exposure.legs.instrument, quantity, delta, std::string(exposure.weight.source),
                         delta * quantity.units(), exposure.cleared});
      };
      add_leg(exposure.legs.leg1, exposure.weight.delta);
      if (exposure.legs.leg2) add_leg(*exposure.legs.leg2, -exposure.weight.delta);
    }
  }
  // The accounts and instruments are in order already.
  sort_stably(parts, {}, [](const LimitPart& part) { return std::tie(part.commodity, part.month); });
  return parts;
}

}  // namespace sheaf
