// How a day finds an option's risk array: in CME's file, or by building it on its futures' scan ranges.
#include <algorithm>

#include "analytics/margin/margin_day.hpp"

namespace sheaf {
namespace {

/// CME's for Wheat-Corn and for corn's calendar spreads, in May 2020.
constexpr double kUsualSpreadVolatilityScan = 0.1;
/// Of the larger leg's. Legs that offset in full, for want of a calendar rate, still have a spread that moves.
constexpr double kLeastSpreadScan = 0.1;

bool moves_anything(const Shock& shock, Date date) {
  return std::ranges::any_of(shock.moves, [](const auto& move) { return move.second != 0; }) || shock.vol_scale != 1 ||
         shock.vol_shift != 0 || shock.corr_shift != 0 || shock.date > date;
}

}  // namespace

double MarginDay::point_value(const Contract& contract) const {
  return in_real_dollars(rules_.future(contract.future)->terms_of(contract.month).point_value());
}

const ContractRisk* MarginDay::filed_option(const FiledContract& filed, const KeptRiskFile& file) {
  ContractRisk risk = futures_.as_filed(filed, file);
  double delta = real(filed.composite_delta);
  if (const auto underlying = underlying_of(rules_, house_, filed.instrument.product_month());
      underlying && !underlying->is_spread()) {
    if (const ContractRisk* future = futures_.of(underlying->leg1);
        future != nullptr && future->commodity == risk.commodity)
      risk.price_scan = future->price_scan;
  }

  const bool is_old = risk.caveats.has(Caveat::old_file);
  const bool shocked = moves_anything(shock_, date_);
  if (const auto modelled = is_old || shocked ? view_.model(filed.instrument) : std::nullopt) {
    // An old price would misstate the account's equity, where the book has a better one than the intrinsic value.
    if (is_old && modelled->mark.source < MarkSource::intrinsic)
      risk.value = in_real_dollars(modelled->mark.premium * Quantity(1));
    if (shocked && modelled->mark.spread) move_with_shock(*modelled, filed, risk, delta);
  }
  risk.delta = delta * real(filed.delta_scale);
  if (filed.legs.empty()) return &table_.add(std::move(risk));

  RiskArray combination{};
  std::ranges::transform(filed.combination_losses, combination.begin(), real);
  std::vector<RiskLeg> legs;
  for (const SplitLeg& leg : filed.legs) {
    legs.push_back({futures_.of(leg.future), real(leg.contracts)});
    if (legs.back().future == nullptr) return nullptr;
  }
  split_into_legs(risk, delta, combination, legs);
  return &table_.add(std::move(risk));
}

/// The file's figures change by as much as Sheaf's own do, so that a small move makes a small difference.
void MarginDay::move_with_shock(const Modelled& modelled, const FiledContract& filed, ContractRisk& risk,
                                double& delta) {
  const OptionMonthRisk* month = month_risk(modelled.underlying);
  if (month == nullptr) return;
  const BuiltArray before =
      ScenarioSet(rules_.calendar(), date_, modelled.underlying, month->ranges, {}).build(modelled);
  const BuiltArray after = month->scenarios->build(modelled);
  for (std::size_t i = 0; i < kRiskScenarios; ++i) risk.losses[i] += after.losses[i] - before.losses[i];
  const double sign = filed.instrument.right == Right::call ? 1 : -1;
  delta = sign * std::clamp(sign * (delta + after.delta - before.delta), 0.0, 1.0);
  risk.value = std::max(risk.value + after.value - before.value, 0.0);
  risk.caveats.add(Caveat::moved_prices);
}

const ContractRisk* MarginDay::built_option(const Instrument& option) {
  const auto modelled = view_.model(option);
  const OptionMonthRisk* month = modelled && modelled->mark.spread ? month_risk(modelled->underlying) : nullptr;
  if (month == nullptr) return nullptr;
  const BuiltArray built = month->scenarios->build(*modelled);
  ContractRisk risk = month->pattern;
  risk.losses = built.losses;
  risk.delta = built.delta * month->delta_scale;
  risk.value = built.value;
  risk.right = option.right;
  if (built.lacks_volatility) risk.caveats.add(Caveat::no_volatility);
  if (!files().empty()) risk.caveats.add(Caveat::not_in_file);
  if (month->legs.empty()) return &table_.add(std::move(risk));

  risk.whole = &table_.add(risk);
  split_into_legs(risk, built.delta, future_array(risk.price_scan), month->legs);
  return &table_.add(std::move(risk));
}

const MarginDay::OptionMonthRisk* MarginDay::month_risk(const Underlying& underlying) {
  const auto [entry, is_new] = months_.try_emplace(underlying.name);
  if (!is_new) return entry->second ? &*entry->second : nullptr;
  const ContractRisk* leg1 = futures_.of(underlying.leg1);
  const ContractRisk* leg2 = underlying.is_spread() ? futures_.of(underlying.leg2) : leg1;
  if (leg1 == nullptr || leg2 == nullptr) return nullptr;

  OptionMonthRisk& month = entry->second.emplace();
  month.pattern = {.commodity = leg1->commodity,
                   .month = leg1->month,
                   .source = std::max({MarginSource::rates, leg1->source, leg2->source}),
                   .caveats = leg1->caveats,
                   .price_scan = leg1->price_scan};
  month.pattern.caveats.add(leg2->caveats);
  if (underlying.is_spread()) {
    month.legs = {{leg1, underlying.point_value / point_value(underlying.leg1)},
                  {leg2, -underlying.point_value / point_value(underlying.leg2)}};
    add_spread_terms(underlying, month);
  } else {
    const auto typed = TypedRates(inputs_, underlying.leg1.future, date_).volatility_scan(underlying.leg1.month);
    month.delta_scale = underlying.point_value / point_value(underlying.leg1);
    month.ranges = {
        .price = leg1->price_scan / point_value(underlying.leg1),
        .volatility = leg1->volatility_scan > 0 ? leg1->volatility_scan : typed.value_or(kUsualVolatilityScan)};
  }
  month.scenarios.emplace(rules_.calendar(), date_, underlying, month.ranges, shock_);
  return &month;
}

/// With no rate of its own, a spread's scan range is the margin of its legs, as CME's for Wheat-Corn is.
void MarginDay::add_spread_terms(const Underlying& underlying, OptionMonthRisk& month) {
  const auto [leg1, contracts1] = month.legs[0];
  const auto [leg2, contracts2] = month.legs[1];
  const double range1 = leg1->price_scan * contracts1;
  const double range2 = leg2->price_scan * -contracts2;
  const TypedRates typed(inputs_, underlying.name.product, date_);
  if (typed.empty()) {
    const std::array<RiskPosition, 2> spread{{{leg1, contracts1}, {leg2, contracts2}}};
    month.pattern.price_scan = std::max(in_real_dollars(calculate(spread, AccountClass::member).maintenance),
                                        kLeastSpreadScan * std::max(range1, range2));
  } else {
    month.pattern.price_scan = in_real_dollars(typed.row_for(underlying.leg1.month).maintenance);
  }
  month.pattern.commodity = spread_commodity(underlying.name.product, leg1->commodity);
  month.ranges = {.price = month.pattern.price_scan / underlying.point_value,
                  .leg1_share = range1 + range2 > 0 ? range1 / (range1 + range2) : 0.5,
                  .volatility = typed.volatility_scan(underlying.leg1.month).value_or(kUsualSpreadVolatilityScan)};
}

std::uint32_t MarginDay::spread_commodity(const Code& product, std::uint32_t leg1) {
  if (const auto known = spread_commodities_.find(product); known != spread_commodities_.end()) return known->second;
  for (const KeptRiskFile* file : files()) {
    const auto filed = file->options.lower_bound({product});
    if (filed != file->options.end() && filed->first.product == product)
      return spread_commodities_[product] = table_.find(filed->second.commodity).value();
  }
  const TypedRates typed(inputs_, product, date_);
  const RiskTable::Commodity leg = table_.commodities()[leg1];
  const std::uint32_t index =
      table_.add(CombinedCommodity{.code = std::string(product.text()),
                                   .short_option_minimum = typed.minimum().value_or(leg.terms.short_option_minimum),
                                   .minimum_on_greater_side = true},
                 MarginSource::rates);
  std::array<double, 3>& ratios = table_.commodity(index).initial_ratio = leg.initial_ratio;
  if (const auto ratio = typed.initial_ratio()) ratios[static_cast<std::size_t>(AccountClass::speculator)] = *ratio;
  return spread_commodities_[product] = index;
}

}  // namespace sheaf
