#include "analytics/margin/calculator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sheaf {
namespace {

/// Calls `visit` for each tier, and then for each month that lies in none, so that no position is left out.
template <class Visit>
void for_each_tier(const std::vector<Tier>& tiers, const HeldCommodity& held, const Visit& visit) {
  if (tiers.empty()) return visit(Tier{});
  for (const Tier& tier : tiers) {
    if (std::ranges::any_of(held.months, [&](const HeldMonth& each) { return tier.holds(each.month); })) visit(tier);
  }
  for (const HeldMonth& each : held.months) {
    if (std::ranges::none_of(tiers, [&](const Tier& tier) { return tier.holds(each.month); }))
      visit(Tier{each.month, each.month});
  }
}

/// Rounds a running sum, and gives each part the cents by which it moved that.
class RunningCents {
 public:
  Money add(double dollars) {
    sum_ += dollars;
    const Money before = total_;
    total_ = in_whole_cents(sum_);
    return total_ - before;
  }
  Money total() const { return total_; }

 private:
  double sum_ = 0;
  Money total_;
};

}  // namespace

const MarginFigures& MarginCalculator::calculate(std::span<const RiskPosition> positions, AccountClass account,
                                                 MarginWorking* working) {
  working_ = nullptr;
  calculate_once(positions, account, false);
  // The legs of a long option can need more than it could ever lose. Left whole, it needs its value at most.
  bool longs_whole = false;
  if (const Money split = figures_.initial; splittable_value_ >= 0 && in_real_dollars(split) > splittable_value_) {
    calculate_once(positions, account, true);
    longs_whole = figures_.initial < split;
    if (!longs_whole && working == nullptr) calculate_once(positions, account, false);
  }
  if (working == nullptr) return figures_;

  *working = {};
  working_ = working;
  calculate_once(positions, account, longs_whole);
  if (longs_whole) {
    working->steps.push_back({.kind = MarginStepKind::whole_options,
                              .words = "long options on spreads are left whole, since their legs would need more"});
  }
  return figures_;
}

void MarginCalculator::calculate_once(std::span<const RiskPosition> positions, AccountClass account, bool longs_whole) {
  gather(positions, longs_whole);
  for (const std::uint32_t commodity : in_use_) charge_minimum(commodity);
  spread_commodities(true);
  for (const std::uint32_t commodity : in_use_) {
    charge_calendar(commodity);
    charge_delivery(commodity);
  }
  spread_commodities(false);
  add_up(account);
}

HeldCommodity& MarginCalculator::hold(std::uint32_t commodity) {
  HeldCommodity& held = held_[commodity];
  if (!held.in_use) {
    held.in_use = true;
    held.source = table_.commodities()[commodity].source;
    in_use_.push_back(commodity);
  }
  return held;
}

const RiskPosition* MarginCalculator::add_month(const RiskPosition* position, const RiskPosition* end,
                                                bool longs_whole) {
  const std::uint32_t commodity = position->contract->commodity;
  const Month delivery = position->contract->month;
  HeldCommodity& held = hold(commodity);
  // The sums are local, so that they can stay in registers.
  HeldMonth& month = held.month(delivery);
  HeldMonth sum = month;
  double value = 0;
  double splittable = 0;
  double splittable_value = 0;
  for (; position != end && position->contract->commodity == commodity && position->contract->month == delivery;
       ++position) {
    const double quantity = position->quantity;
    if (quantity == 0) continue;
    // Signs cannot be predicted, so none of this branches on one.
    const double bought = (std::abs(quantity) + quantity) / 2;
    const ContractRisk* contract = position->contract;
    if (contract->whole != nullptr) {
      splittable += bought;
      splittable_value += bought * contract->value;
      if (longs_whole) contract = bought > 0 ? contract->whole : contract;
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kRiskScenarios; ++i) sum.losses[i] += quantity * contract->losses[i];
    sum.delta += quantity * contract->delta;
    sum.price_scan = std::max(sum.price_scan, contract->price_scan);
    sum.short_calls += (bought - quantity) * static_cast<double>(contract->right == Right::call);
    sum.short_puts += (bought - quantity) * static_cast<double>(contract->right == Right::put);
    value += quantity * contract->value;
    held.only_long_options &= contract->right != Right::none && contract->legs.empty();
    held.source = std::max(held.source, contract->source);
    held.caveats.add(contract->caveats);
    for (const RiskLeg& leg : contract->legs) {
      RiskLeg& futures = legs_[leg.future->number];
      if (futures.future == nullptr) legs_met_.push_back(leg.future->number);
      futures = {leg.future, futures.contracts + quantity * leg.contracts};
    }
  }
  sum.left = sum.delta;
  month = sum;
  held.option_value += value;
  if (splittable > 0) splittable_value_ = std::max(splittable_value_, 0.0) + splittable_value;
  return position;
}

void MarginCalculator::gather(std::span<const RiskPosition> positions, bool longs_whole) {
  for (const std::uint32_t commodity : in_use_) held_[commodity].clear();
  in_use_.clear();
  held_.resize(table_.commodities().size());
  legs_.resize(table_.contracts());
  splittable_value_ = -1;

  const RiskPosition* const end = positions.data() + positions.size();
  for (const RiskPosition* next = positions.data(); next != end;)
    next = next->quantity == 0 ? next + 1 : add_month(next, end, longs_whole);

  for (const std::uint32_t number : legs_met_) {
    const auto [future, contracts] = std::exchange(legs_[number], {});
    if (contracts == 0) continue;
    const RiskPosition leg{future, contracts};
    add_month(&leg, &leg + 1, false);
    held_[future->commodity].caveats.add(Caveat::split_estimate);
  }
  legs_met_.clear();
}

void MarginCalculator::charge_minimum(std::uint32_t commodity) {
  HeldCommodity& held = held_[commodity];
  const CombinedCommodity& terms = terms_of(commodity);
  double counted = 0;
  for_each_tier(terms.minimum_tiers, held, [&](const Tier& tier) {
    double calls = 0;
    double puts = 0;
    for (const HeldMonth& month : held.months) {
      calls += tier.holds(month.month) ? month.short_calls : 0;
      puts += tier.holds(month.month) ? month.short_puts : 0;
    }
    counted += terms.minimum_on_greater_side ? std::max(calls, puts) : calls + puts;
  });
  held.only_long_options &= counted == 0;
  held.minimum = counted * real(terms.short_option_minimum);
  if (working_ != nullptr && held.minimum > 0) {
    note(commodity, MarginStepKind::minimum,
         fmt::format("{} short options{} at {} each", counted,
                     terms.minimum_on_greater_side ? ", the greater of calls and puts," : "",
                     in_dollars(in_whole_cents(real(terms.short_option_minimum)))),
         held.minimum);
  }
}

double MarginCalculator::scan_risk(std::uint32_t commodity) {
  const HeldCommodity& held = held_[commodity];
  if (held.months.empty()) return 0;
  double risk = 0;
  for_each_tier(terms_of(commodity).scan_tiers, held, [&](const Tier& tier) {
    const auto [scenario, loss] = worst_of(held.losses(tier));
    risk += loss;
    if (working_ == nullptr) return;
    const std::string months = tier == Tier{} ? "" : fmt::format("{} to {}, ", tier.first, tier.last);
    note(commodity, MarginStepKind::scan,
         months + (loss > 0 ? fmt::format("scenario {}: {}", scenario + 1, scenario_in_words(scenario))
                            : "no scenario loses"),
         loss);
  });
  if (working_ != nullptr) {
    ScenarioLosses& shown = working_->scenarios.emplace_back(ScenarioLosses{terms_of(commodity).code});
    for (const double loss : held.losses({})) shown.losses.push_back(in_whole_cents(loss));
  }
  return risk;
}

void MarginCalculator::add_up(AccountClass account) {
  std::ranges::sort(in_use_, [&](std::uint32_t a, std::uint32_t b) { return terms_of(a).code < terms_of(b).code; });
  figures_.commodities.clear();
  figures_ = {.commodities = std::move(figures_.commodities)};
  RunningCents maintenance_cents;
  RunningCents initial_cents;
  RunningCents value_cents;
  Money unused_for_maintenance;
  Money unused_for_initial;
  for (const std::uint32_t commodity : in_use_) {
    const HeldCommodity& held = held_[commodity];
    const auto& [terms, initial_ratio, source, lacks_calendar_rate] = table_.commodities()[commodity];
    const double scan = scan_risk(commodity);
    const double value = terms.premium_style ? held.option_value : 0;
    double maintenance = std::max(scan + held.calendar + held.delivery - held.credit, held.minimum);
    maintenance *= real(terms.adjustment.of(account));
    double initial = maintenance * initial_ratio[static_cast<std::size_t>(account)];
    // Options that are paid for in full can lose no more. A risk file's figures are left as its method gives them.
    if (held.only_long_options && held.source != MarginSource::span_file && terms.premium_style) {
      maintenance = std::min(maintenance, value);
      initial = std::min(initial, value);
    }
    const MarginAmounts amounts{in_whole_cents(scan),          in_whole_cents(held.calendar),
                                in_whole_cents(held.delivery), in_whole_cents(held.credit),
                                in_whole_cents(held.minimum),  maintenance_cents.add(maintenance),
                                initial_cents.add(initial),    value_cents.add(value)};
    if (terms.caps_option_value) {
      unused_for_maintenance += std::max(amounts.option_value - amounts.maintenance, Money());
      unused_for_initial += std::max(amounts.option_value - amounts.initial, Money());
    }
    figures_.commodities.push_back({amounts, commodity, held.source, held.caveats});
    figures_.source = std::max(figures_.source, held.source);
    figures_.caveats.add(held.caveats);
  }
  figures_.maintenance = maintenance_cents.total();
  figures_.initial = initial_cents.total();
  figures_.option_value = value_cents.total();
  figures_.cash_for_maintenance = figures_.maintenance - figures_.option_value + unused_for_maintenance;
  figures_.cash_for_initial = figures_.initial - figures_.option_value + unused_for_initial;
}

void MarginCalculator::note(std::uint32_t commodity, MarginStepKind kind, std::string words, double dollars) {
  working_->steps.push_back({terms_of(commodity).code, kind, std::move(words), in_whole_cents(dollars)});
}

}  // namespace sheaf
