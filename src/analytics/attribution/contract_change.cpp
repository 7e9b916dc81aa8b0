#include "analytics/attribution/contract_change.hpp"

#include <array>
#include <cmath>
#include <map>

#include "analytics/valuation/revalue.hpp"
#include "pricing/price.hpp"

namespace sheaf {
namespace {

constexpr std::array kCauseSteps{&ContractChange::leg1, &ContractChange::leg2, &ContractChange::time,
                                 &ContractChange::volatility, &ContractChange::correlation};

bool is_priced(const Modelled* modelled) { return modelled != nullptr && modelled->mark.source != MarkSource::none; }

/// Options of any models, priced a batch to each model.
class MixedBatch {
 public:
  void add(const Modelled& modelled) {
    Batch& batch = batches_[modelled.model()];
    batch.inputs.push_back(modelled.model_inputs());
    batch.places.push_back(size_++);
  }

  /// In the order added.
  std::vector<double> prices() const {
    std::vector<double> all(size_);
    for (const auto& [model, batch] : batches_) {
      std::vector<double> own(batch.inputs.size());
      or_broken(pricing::price(pricing::batch_of(batch.inputs), {.price = own.data()}, {model}));
      for (std::size_t i = 0; i < own.size(); ++i) all[batch.places[i]] = own[i];
    }
    return all;
  }

 private:
  struct Batch {
    std::vector<pricing::Option> inputs;
    std::vector<std::size_t> places;
  };

  std::map<pricing::Model, Batch> batches_;
  std::size_t size_ = 0;
};

/// Yesterday's model, and then one for each of kCauseSteps.
void add_steps(Modelled step, const Modelled& now, MixedBatch& batch) {
  batch.add(step);
  step.option.f1 = now.option.f1;
  batch.add(step);
  step.option.f2 = now.option.f2;
  batch.add(step);
  step.option.years = now.option.years;
  batch.add(step);
  // A volatility that is first known today, or no longer known, has not moved.
  const bool has_volatilities = step.mark.model != RiskModel::none && now.mark.model != RiskModel::none;
  if (has_volatilities) {
    if (step.mark.model != now.mark.model) step.option.corr = now.option.corr;
    step.mark.model = now.mark.model;
    step.option.vol1 = now.option.vol1;
    step.option.vol2 = now.option.vol2;
    step.normal_vol = now.normal_vol;
  }
  batch.add(step);
  if (has_volatilities) step.option.corr = now.option.corr;
  batch.add(step);
}

}  // namespace

std::vector<ContractChange> explain_changes(std::span<const ModelledPair> pairs) {
  std::vector<ContractChange> changes(pairs.size());
  std::vector<std::size_t> options;
  MixedBatch batch;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [before, now] = pairs[i];
    if (!is_priced(before) || !is_priced(now)) continue;
    if (now->mark.series.is_future()) {
      changes[i].leg1 = (now->mark.premium - before->mark.premium) * Quantity(1);
    } else if (before->mark.spread && now->mark.spread) {
      options.push_back(i);
      add_steps(*before, *now, batch);
    }
  }
  const std::vector<double> prices = batch.prices();
  auto price = prices.begin();
  for (const std::size_t i : options) {
    // Each value is rounded as a mark is, so that the steps add up to the change in the marks.
    const Underlying& underlying = pairs[i].now->underlying;
    Premium last = underlying.premium_at(*price++);
    for (const auto step : kCauseSteps) {
      const Premium next = underlying.premium_at(*price++);
      changes[i].*step = (next - last) * Quantity(1);
      last = next;
    }
  }
  return changes;
}

std::optional<Premium> closing_value(const Modelled& now) {
  if (!is_priced(&now)) return std::nullopt;
  const bool expiring = now.mark.series.is_option() && now.mark.spread && now.option.years == 0;
  return expiring ? Premium(std::llround(model_value(now) * 100)) : now.mark.premium;
}

}  // namespace sheaf
