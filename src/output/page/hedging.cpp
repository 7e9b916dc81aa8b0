#include "output/page/hedging.hpp"

#include <algorithm>
#include <map>

#include "base/shape.hpp"

namespace sheaf::page {
namespace {

AccountGreeks greeks_together(const Results& results, std::span<const std::string> accounts) {
  AccountGreeks sum;
  std::map<Contract, ContractGreeks> legs;
  for (const std::string& name : accounts) {
    const AccountGreeks* own = results.greeks.find(name);
    if (own == nullptr) continue;
    sum.vega += own->vega;
    sum.theta += own->theta;
    for (const ContractGreeks& leg : own->contracts) {
      ContractGreeks& all = legs.try_emplace(leg.contract, ContractGreeks{leg.contract, leg.unit}).first->second;
      all.delta_bushels += leg.delta_bushels;
      all.gamma_bushels += leg.gamma_bushels;
      for (const auto greek :
           {&ContractGreeks::delta, &ContractGreeks::gamma, &ContractGreeks::vega, &ContractGreeks::theta})
        all.*greek += leg.*greek;
    }
  }
  for (const auto& [contract, leg] : legs) sum.contracts.push_back(leg);
  return sum;
}

}  // namespace

HedgePage HedgingPages::hedge(const Names& accounts) const {
  HedgePage page{view_.listing<AccountCover>("hedge.csv"), view_.listing<HedgeLine>("hedge.csv")};
  for (const std::string& name : accounts) {
    const AccountHedge* own = view_.results().hedges.find(name);
    if (own == nullptr) continue;
    page.gain += own->gain;
    page.change += own->change;
    for (const CommodityCover& commodity : own->commodities)
      page.commodities.add([&] { return AccountCover{name, commodity}; });
    for (const HedgeLine& line : own->months) page.months.add([&] { return line; });
  }
  return page;
}

std::vector<PriceCurve> HedgingPages::curves(const Names& accounts, bool is_total) {
  const Results& results = view_.results();
  std::vector<PositionValue> positions = is_total ? results.valuation.total.positions : std::vector<PositionValue>();
  std::vector<HedgeLine> grain;
  for (const std::string& name : accounts) {
    if (const AccountValuation* own = is_total ? nullptr : results.valuation.find(name))
      positions.insert(positions.end(), own->positions.begin(), own->positions.end());
    if (const AccountHedge* own = results.hedges.find(name))
      grain.insert(grain.end(), own->months.begin(), own->months.end());
  }
  return curves_.of(positions, grain);
}

CausesPage HedgingPages::causes(const Names& accounts) const {
  const Results& results = view_.results();
  std::vector<AccountCauses> each;
  std::map<Date, DayCauses, std::greater<>> days;
  for (const std::string& name : accounts) {
    each.push_back(causes_of(results, name));
    const AccountAttribution* own = results.attribution.find(name);
    if (own == nullptr) continue;
    for (const DayCauses& day : own->days) {
      if (day.date >= results.period_start()) days.try_emplace(day.date, DayCauses{day.date}).first->second += day;
    }
  }
  CausesPage page{causes_together(each), view_.listing<DayCauses>("attribution.csv"),
                  greeks_together(results, accounts)};
  for (const auto& day : days) page.days.add([&] { return day.second; });
  return page;
}

Listing<LotLine> HedgingPages::lots(const Names& accounts) const {
  Listing<LotLine> lines = view_.listing<LotLine>("lots.csv");
  for (const MatchedLots& matched : view_.results().lots.value()) {
    if (!std::ranges::binary_search(accounts, view_.name(matched.account))) continue;
    for (const LotLine& line : lot_lines(view_.results(), matched)) lines.add([&] { return line; });
  }
  return lines;
}

std::optional<std::string> HedgingPages::json(std::string_view kind, const std::string& name) {
  Names accounts;
  for (const AccountId id : view_.accounts()) {
    if (name.empty() || view_.name(id) == name) accounts.push_back(view_.name(id));
  }
  if (accounts.empty() && !name.empty()) return std::nullopt;
  if (kind == "hedge") return json_text_of(hedge(accounts));
  if (kind == "curves") return json_text_of(curves(accounts, name.empty() && view_.sees_all()));
  if (kind == "causes") return json_text_of(causes(accounts));
  return view_.results().lots ? std::optional(json_text_of(lots(accounts))) : std::nullopt;
}

}  // namespace sheaf::page
