#include "analytics/margin/future_risks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

/// Two prices that have always moved as one may yet part.
constexpr double kMostEstimatedCredit = 0.9;
constexpr double kLeastEstimatedCalendar = 0.05;

Fixed nearest_fixed(double figure) { return Fixed(std::llround(figure * kMillion)); }

CalendarSpread one_against_one(Tier first, Tier second, Fixed charge) {
  return {charge, {{first, kFixedOne, true}, {second, kFixedOne, false}}};
}

}  // namespace

FutureRisks::FutureRisks(const Rulebook& rules, const Prices& prices, const MarginInputs& inputs, Date date,
                         RiskTable& table)
    : rules_(rules), inputs_(inputs), date_(date), table_(table), history_(rules, prices, date) {
  for (const auto& [clearing_house, days] : inputs.files) {
    if (const auto later = days.upper_bound(date); later != days.begin()) files_.push_back(&std::prev(later)->second);
  }
  sort_stably(files_, std::greater(), [](const KeptRiskFile* kept) { return kept->file.business_day; });
  for (const KeptRiskFile* kept : files_) {
    for (const CombinedCommodity& commodity : kept->file.commodities) {
      if (!table.find(commodity.code)) table.add(commodity);
    }
    for (const CommoditySpread& spread : kept->file.spreads) table.add(spread);
  }
}

ContractRisk FutureRisks::as_filed(const FiledContract& filed, const KeptRiskFile& file) const {
  ContractRisk risk{.delta = real(filed.composite_delta) * real(filed.delta_scale),
                    .value = real(filed.value),
                    .commodity = table_.find(filed.commodity).value(),
                    .month = filed.future_month,
                    .right = filed.instrument.right,
                    .price_scan = real(filed.price_scan) / real(filed.delta_scale),
                    .volatility_scan = real(filed.volatility_scan)};
  std::ranges::transform(filed.losses, risk.losses.begin(), real);
  if (file.file.business_day < date_) risk.caveats.add(Caveat::old_file);
  return risk;
}

FutureRisks::Filed FutureRisks::find_filed(const Contract& contract, bool nearest) const {
  const auto months_away = [&](const FiledContract& filed) { return std::abs(filed.future_month - contract.month); };
  for (const KeptRiskFile* kept : files_) {
    const auto months = std::ranges::equal_range(kept->file.futures, contract.future, {},
                                                 [](const FiledContract& each) { return each.instrument.product; });
    const auto found = std::ranges::min_element(months, {}, months_away);
    if (found != months.end() && (nearest || months_away(*found) == 0)) return {&*found, kept};
  }
  return {};
}

const ContractRisk* FutureRisks::of(const Contract& contract) {
  if (const auto known = risks_.find(contract); known != risks_.end()) return known->second;
  const Future* future = rules_.future(contract.future);
  std::optional<ContractRisk> risk;
  if (const auto [filed, file] = find_filed(contract, false); filed != nullptr && future != nullptr) {
    commodity_of(future->full_size());
    risk = as_filed(*filed, *file);
  } else if (future != nullptr) {
    risk = built(contract);
    if (risk && !files_.empty()) risk->caveats.add(Caveat::not_in_file);
  }
  return risks_[contract] = risk ? &table_.add(*std::move(risk)) : nullptr;
}

std::optional<ContractRisk> FutureRisks::built(const Contract& contract) {
  const Future& future = *rules_.future(contract.future);
  const Future& full_size = *rules_.future(future.full_size());
  if (&future == &full_size) return from_scan_range(contract);

  const double share = static_cast<double>(future.terms_of(contract.month).size) /
                       static_cast<double>(full_size.terms_of(contract.month).size);
  std::optional<ContractRisk> risk;
  if (!TypedRates(inputs_, contract.future, date_).empty()) {
    risk = from_scan_range(contract);
    risk->price_scan /= share;
  } else if (const ContractRisk* large = of({full_size.code, contract.month})) {
    risk = *large;
    for (double& loss : risk->losses) loss *= share;
    risk->source = std::max(risk->source, MarginSource::rates);
  }
  if (risk) risk->delta = share;
  return risk;
}

std::optional<ContractRisk> FutureRisks::from_scan_range(const Contract& contract) {
  ContractRisk risk{.delta = 1, .month = contract.month, .source = MarginSource::rates};
  bool own_month = false;
  if (const TypedRates typed(inputs_, contract.future, date_); !typed.empty()) {
    const MarginRate& row = typed.row_for(contract.month);
    risk.price_scan = in_real_dollars(row.maintenance);
    own_month = row.months.holds(contract.month);
  } else if (const auto estimated = history_.nearest_with_range(contract)) {
    risk.price_scan = history_.scan_range(*estimated).value();
    risk.source = MarginSource::history;
    own_month = estimated == contract;
  } else if (const auto [filed, file] = find_filed(contract, true); filed != nullptr) {
    risk.price_scan = real(filed->price_scan);
    risk.volatility_scan = real(filed->volatility_scan);
  } else {
    return std::nullopt;
  }
  if (!own_month) risk.caveats.add(Caveat::other_month);
  risk.losses = future_array(risk.price_scan);
  risk.commodity = commodity_of(rules_.future(contract.future)->full_size());
  if (table_.commodities()[risk.commodity].source == MarginSource::history && risk.source == MarginSource::history) {
    estimated_months_[contract.future].insert(contract.month);
    with_new_month_.insert(contract.future);
  }
  return risk;
}

std::uint32_t FutureRisks::commodity_of(const Code& future) {
  if (const auto known = commodities_.find(future); known != commodities_.end()) return known->second;
  has_new_commodity_ = true;
  // A future's minis share its commodity, so the rates of either will do for both.
  std::vector<Code> family{future};
  for (const Future& other : rules_.futures()) {
    if (other.code != future && other.full_size() == future) family.push_back(other.code);
  }
  for (const Code& member : family) {
    if (const FiledContract* filed = find_filed({member, date_.month()}, true).contract)
      return commodities_[future] = table_.find(filed->commodity).value();
  }

  const TypedRates typed(inputs_, future, date_);
  const bool estimated = typed.empty() && history_.nearest_with_range({future, date_.month()});
  CombinedCommodity terms{.code = std::string(future.text()),
                          .short_option_minimum = typed.minimum().value_or(Fixed()),
                          .minimum_on_greater_side = true,
                          .price_risk = PriceRiskMethod::capped_at_scan_range};
  if (!estimated) terms.calendar = {one_against_one({}, {}, typed.calendar().value_or(Fixed()))};
  const std::uint32_t index = table_.add(std::move(terms), estimated ? MarginSource::history : MarginSource::rates);
  RiskTable::Commodity& commodity = table_.commodity(index);
  commodity.lacks_calendar_rate = !estimated && !typed.calendar();
  commodity.initial_ratio[static_cast<std::size_t>(AccountClass::speculator)] = kUsualInitialRatio;
  for (auto member = family.rbegin(); member != family.rend(); ++member) {
    if (const auto ratio = TypedRates(inputs_, *member, date_).initial_ratio())
      commodity.initial_ratio[static_cast<std::size_t>(AccountClass::speculator)] = *ratio;
  }
  return commodities_[future] = index;
}

void FutureRisks::settle_spreads() {
  for (const Code& future : std::exchange(with_new_month_, {})) estimate_calendar(future, estimated_months_.at(future));
  if (!std::exchange(has_new_commodity_, false)) return;
  table_.drop_spreads(MarginSource::rates);
  table_.drop_spreads(MarginSource::history);
  const std::vector<MarginCredit> typed = typed_credits(inputs_, date_);
  for (const MarginCredit& credit : typed) add_credit(credit, MarginSource::rates);
  estimate_credits(typed);
}

/// Each pair of months is charged its own range, and the cheapest pairs are formed first.
void FutureRisks::estimate_calendar(const Code& future, const std::set<Month>& months) {
  std::vector<CalendarSpread> spreads;
  for (auto near = months.begin(); near != months.end(); ++near) {
    for (auto far = std::next(near); far != months.end(); ++far) {
      const double outright = std::min(of({future, *near})->price_scan, of({future, *far})->price_scan);
      const double range = history_.spread_range({future, *near}, {future, *far}).value_or(outright);
      const double charge = std::max(range, std::ceil(kLeastEstimatedCalendar * outright));
      spreads.push_back(one_against_one({*near, *near}, {*far, *far}, nearest_fixed(charge)));
    }
  }
  sort_stably(spreads, {}, &CalendarSpread::charge);
  table_.commodity(commodities_.at(future)).terms.calendar = std::move(spreads);
}

/// One contract against one is credited so that it needs the range of their difference. The best credits come first.
void FutureRisks::estimate_credits(const std::vector<MarginCredit>& typed) {
  std::vector<MarginCredit> credits;
  for (auto one = commodities_.begin(); one != commodities_.end(); ++one) {
    for (auto two = std::next(one); two != commodities_.end(); ++two) {
      const auto names_both = [&](const MarginCredit& credit) {
        return std::minmax(credit.future1, credit.future2) == std::minmax(one->first, two->first);
      };
      const auto& all = table_.commodities();
      if (std::max(all[one->second].source, all[two->second].source) != MarginSource::history ||
          std::ranges::any_of(typed, names_both))
        continue;
      // The month of delivery goes its own way, so the one after it stands for the commodity.
      const auto first = history_.nearest_with_range({one->first, date_.month() + 2});
      const auto second = history_.nearest_with_range({two->first, date_.month() + 2});
      const auto range = first && second ? history_.spread_range(*first, *second) : std::nullopt;
      if (!range) continue;
      const double rate = 1 - *range / (history_.scan_range(*first).value() + history_.scan_range(*second).value());
      const double whole_percent = std::floor(100 * std::min(rate, kMostEstimatedCredit)) / 100;
      if (whole_percent > 0)
        credits.push_back({one->first, two->first, kFixedOne, kFixedOne, nearest_fixed(whole_percent)});
    }
  }
  sort_stably(credits, std::greater(), &MarginCredit::rate);
  for (const MarginCredit& credit : credits) add_credit(credit, MarginSource::history);
}

void FutureRisks::add_credit(const MarginCredit& credit, MarginSource source) {
  const auto first = commodities_.find(credit.future1);
  const auto second = commodities_.find(credit.future2);
  if (first == commodities_.end() || second == commodities_.end()) return;
  const RiskTable::Commodity& one = table_.commodities()[first->second];
  const RiskTable::Commodity& two = table_.commodities()[second->second];
  // Between two of its own commodities the file has the last word.
  if (std::max(one.source, two.source) == MarginSource::span_file) return;
  table_.add(CommoditySpread{.legs = {{one.terms.code, {}, credit.ratio1, true, true, credit.rate},
                                      {two.terms.code, {}, credit.ratio2, false, true, credit.rate}}},
             source);
}

std::string FutureRisks::why_none(const Contract& contract) {
  const Future* future = rules_.future(contract.future);
  if (future == nullptr) return fmt::format("the rules know of no future {}.", contract.future);
  const Contract full_size{future->full_size(), contract.month};
  const std::size_t changes = history_.changes_known(full_size);
  const std::string history =
      changes >= kFewestMarginChanges
          ? "its price has never moved"
          : fmt::format("too little price history for an estimate ({} of the {} daily changes needed)", changes,
                        kFewestMarginChanges);
  return fmt::format("{} has no rate{}, and {}. Add CME's risk file, margin_rates.csv or earlier settlements.",
                     full_size, files_.empty() ? "" : ", no array in the risk file", history);
}

}  // namespace sheaf
