#include "analytics/margin/margin_day.hpp"

#include <algorithm>

namespace sheaf {

std::vector<MarginPosition> netted(std::span<const MarginPosition> positions) {
  std::vector<MarginPosition> sorted(positions.begin(), positions.end());
  if (!std::ranges::is_sorted(sorted, {}, &MarginPosition::instrument))
    std::ranges::sort(sorted, {}, &MarginPosition::instrument);
  std::vector<MarginPosition> net;
  net.reserve(sorted.size());
  for (const MarginPosition& position : sorted) {
    if (net.empty() || net.back().instrument != position.instrument) net.push_back({position.instrument});
    net.back().quantity += position.quantity;
  }
  std::erase_if(net, [](const MarginPosition& position) { return position.quantity.is_zero(); });
  return net;
}

std::vector<MarginPosition> margin_positions(const Positions& positions, AccountId account) {
  std::vector<MarginPosition> held;
  for (const Holders* holders : positions.held_by({&account, 1}))
    held.push_back({holders->instrument(), holders->quantity(account)});
  return netted(held);
}

MarginDay::MarginDay(const Rulebook& rules, const ClearingHouse& house, const MarginInputs& inputs, Date date,
                     Shock shock)
    : rules_(rules),
      house_(house),
      inputs_(inputs),
      date_(date),
      shock_(std::move(shock)),
      view_(rules, house, date),
      futures_(rules, house.prices, inputs, date, table_),
      calculator_(table_) {}

const ContractRisk* MarginDay::risk_of(const Instrument& instrument) {
  if (const auto known = risks_.find(instrument); known != risks_.end()) return known->second;
  const auto find = [&] {
    if (!instrument.is_option()) return futures_.of(instrument.contract());
    for (const KeptRiskFile* file : files()) {
      if (const auto filed = file->options.find(instrument); filed != file->options.end())
        return filed_option(filed->second, *file);
    }
    return built_option(instrument);
  };
  const ContractRisk* risk = find();
  return risks_[instrument] = risk;
}

const MarginFigures& MarginDay::calculate(std::span<const RiskPosition> positions, AccountClass account,
                                          MarginWorking* working) {
  futures_.settle_spreads();
  return calculator_.calculate(positions, account, working);
}

Requirement MarginDay::requirement(std::span<const MarginPosition> positions, AccountClass account,
                                   MarginWorking* working) {
  std::vector<RiskPosition> risks;
  risks.reserve(positions.size());
  for (const auto& [instrument, quantity] : netted(positions)) {
    const ContractRisk* risk = risk_of(instrument);
    if (risk == nullptr) return {.notes = {why_none(instrument)}};
    risks.push_back({risk, static_cast<double>(quantity.units())});
  }
  const MarginFigures& figures = calculate(risks, account, working);
  Requirement requirement{figures.source, figures.maintenance, figures.initial, figures.option_value,
                          figures.cash_for_initial};
  if (risks.empty()) requirement.source = best_source();
  requirement.commodities.reserve(figures.commodities.size());
  for (const CommodityFigures& each : figures.commodities)
    requirement.commodities.push_back({commodity_code(each.commodity), each.amounts, each.source, each.caveats.all()});
  requirement.notes = notes(figures.source, figures.caveats);
  return requirement;
}

MarginSource MarginDay::best_source() const {
  if (!files().empty()) return MarginSource::span_file;
  return inputs_.rates.empty() ? MarginSource::history : MarginSource::rates;
}

std::vector<std::string> MarginDay::notes(MarginSource source, Caveats caveats) const {
  std::vector<std::string> sentences;
  if (source == MarginSource::history)
    sentences.emplace_back("This is an estimate from the book's price history. The broker's figure will differ.");
  for (const Caveat caveat : caveats.all()) {
    if (caveat != Caveat::old_file) sentences.emplace_back(caveat_in_words(caveat));
  }
  for (const KeptRiskFile* kept : files()) {
    const Date day = kept->file.business_day;
    if (caveats.has(Caveat::old_file) && day < date_)
      sentences.push_back(fmt::format("The risk file is of {}, and {} old.", day, counted(date_ - day, "day")));
  }
  return sentences;
}

std::string MarginDay::why_none(const Instrument& instrument) {
  const auto reason = [&]() -> std::string {
    if (!instrument.is_option()) return futures_.why_none(instrument.contract());
    const auto modelled = view_.model(instrument);
    if (!modelled) return fmt::format("the rules know of no {}.", instrument);
    for (const Contract& leg : {modelled->underlying.leg1, modelled->underlying.leg2}) {
      if (!leg.future.empty() && futures_.of(leg) == nullptr) return futures_.why_none(leg);
    }
    return fmt::format("{} cannot be valued, since a future under it has no settlement. Add one.", instrument);
  };
  return "There is no margin figure: " + reason();
}

}  // namespace sheaf
