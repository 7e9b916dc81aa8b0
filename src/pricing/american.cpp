#include "pricing/american.hpp"

#include <algorithm>
#include <cmath>

#include "pricing/domain.hpp"
#include "pricing/exercise_boundary.hpp"
#include "pricing/price.hpp"

namespace sheaf::pricing {
namespace detail {
namespace {

/// The trapezoid rule in ln(gone / left). An option near its boundary changes fastest in the first moments, and the
/// boundary itself in the last; on this scale both are smooth. The steps lengthen toward expiry, where little is left.
LifeRule life_rule(double step) {
  constexpr double kFirstLogOdds = -36;
  LifeRule rule;
  const auto log_odds_at = [](double place) { return 0.6 * place + 0.1 * std::exp(0.3 * place); };
  for (int i = 0; log_odds_at(15 - i * step) > kFirstLogOdds || i % kLifeRuleStride != 0; ++i) {
    const double place = 15 - i * step;
    const double odds = std::exp(log_odds_at(place));
    const double gone = odds / (1 + odds);
    const double left = 1 / (1 + odds);
    rule.weight.push_back(step * (0.6 + 0.03 * std::exp(0.3 * place)) * gone * left);
    rule.gone.push_back(gone);
    rule.root_gone.push_back(std::sqrt(gone));
    rule.per_root_gone.push_back(1 / std::sqrt(gone));
    rule.left.push_back(left);
    rule.root_left.push_back(std::sqrt(left));
    rule.log_left.push_back(std::log(left));
  }
  return rule;
}

double boundary_depth(double interest, double variance) {
  const BoundaryTable& table = is_ordinary(interest, variance) ? ordinary_boundary() : wide_boundary();
  const auto angle = [](double cosine) { return std::acos(std::clamp(cosine, -1.0, 1.0)); };
  const double across = angle(table.interest_scale / (table.interest_pole - std::log(interest)) - table.interest_shift);
  const double down = angle(table.variance_scale * variance / (variance + table.variance_pole) - 1);
  const double* term = table.terms.data();
  double depth = 0;
  for (std::size_t row = 0; row < table.lengths.size(); ++row) {
    for (std::size_t column = 0; column < table.lengths[row]; ++column)
      depth += *term++ * std::cos(static_cast<double>(row) * down) * std::cos(static_cast<double>(column) * across);
  }
  return depth;
}

}  // namespace

const LifeRule& ordinary_life_rule() {
  static const LifeRule rule = life_rule(1);
  return rule;
}

const LifeRule& wide_life_rule() {
  static const LifeRule rule = life_rule(0.4);
  return rule;
}

}  // namespace detail

Checked<VanillaGreeks> price_american(const Vanilla& option) {
  if (auto faults = detail::vanilla_faults(option, Model::american); !faults.found.empty())
    return std::unexpected(faults.found[0]);
  const auto greeks = price(
      {option.forward, 0, option.strike, option.vol, 0, 0, option.years, option.rate, option.call}, Model::american);
  if (!greeks) return std::unexpected(greeks.error());
  return VanillaGreeks{greeks->price, greeks->delta1, greeks->gamma11, greeks->vega1, greeks->theta, greeks->rho};
}

Checked<std::optional<double>> exercise_boundary(const Vanilla& option) {
  if (auto faults = detail::vanilla_faults(option, Model::american); !faults.found.empty())
    return std::unexpected(faults.found[0]);
  if (option.rate <= 0) return std::optional<double>();
  const double variance = option.vol * option.vol * option.years;
  const double distance = detail::boundary_depth(option.rate * option.years, variance) * std::sqrt(variance);
  return std::optional(option.strike * std::exp(option.call ? distance : -distance));
}

}  // namespace sheaf::pricing
