#include "analytics/margin/margin_after_expiry.hpp"

#include <map>

namespace sheaf {
namespace {

class AccountAtExpiry {
 public:
  AccountAtExpiry(MarginDay& day, const MonthPreview& preview, AccountClass account)
      : day_(day), preview_(preview), class_(account) {}

  void fill(const std::vector<MarginPosition>& held, AccountPreview& shown) {
    std::vector<RiskPosition> all;
    for (const auto& [instrument, quantity] : held) {
      all.push_back({day_.risk_of(instrument), static_cast<double>(quantity.units())});
      if (all.back().contract == nullptr) return;
      if (instrument.product_month() != preview_.month) staying_.push_back(all.back());
    }
    const MarginFigures& now = day_.calculate(all, class_);
    shown.initial_margin = now.initial;
    MarginSource source = now.source;
    // Most cases deliver the same futures as a neighbour.
    std::map<Quantity, std::optional<Money>> by_futures;
    for (PreviewCase& each : shown.cases) {
      const auto [known, is_new] = by_futures.try_emplace(each.futures);
      if (is_new) known->second = initial_with(each.futures, source);
      each.initial_margin = known->second;
    }
    shown.margin_source = to_string(source);
  }

 private:
  std::optional<Money> initial_with(Quantity futures, MarginSource& source) {
    std::vector<RiskPosition> after = staying_;
    for (const auto& [leg, quantity] : {std::pair(preview_.leg1, futures), std::pair(preview_.leg2, -futures)}) {
      if (leg.future.empty() || quantity.is_zero()) continue;
      after.push_back({day_.risk_of(Instrument::of(leg)), static_cast<double>(quantity.units())});
      if (after.back().contract == nullptr) return std::nullopt;
    }
    const MarginFigures& figures = day_.calculate(after, class_);
    source = std::max(source, figures.source);
    return figures.initial;
  }

  MarginDay& day_;
  const MonthPreview& preview_;
  AccountClass class_;
  std::vector<RiskPosition> staying_;
};

}  // namespace

void add_margin_after_expiry(MarginDay& day, const ClearingHouse& house, const MarginInputs& inputs,
                             std::vector<MonthPreview>& previews) {
  if (previews.empty()) return;
  std::vector<std::vector<MarginPosition>> held(house.accounts.all().size());
  for (const Holders* holders : house.positions.all()) {
    for (const Holding& holding : holders->holdings()) {
      if (!holding.quantity.is_zero())
        held[index_of(holding.account)].push_back({holders->instrument(), holding.quantity});
    }
  }
  for (MonthPreview& preview : previews) {
    for (AccountPreview& shown : preview.accounts) {
      AccountAtExpiry(day, preview, inputs.class_of(shown.account))
          .fill(held[index_of(house.accounts.find(shown.account).value())], shown);
    }
  }
}

}  // namespace sheaf
