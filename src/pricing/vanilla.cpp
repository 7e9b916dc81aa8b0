#include "pricing/vanilla.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "pricing/domain.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/implied.hpp"

namespace sheaf::pricing {
namespace {

using detail::density;
using detail::mass_below;

/// Undiscounted, with derivatives by the forward and by the deviation, vol x sqrt(years).
struct Forward {
  double value = 0;
  double delta = 0;
  double gamma = 0;
  double vega = 0;
};

double sign_of(const Vanilla& option) { return option.call ? 1 : -1; }

Forward certain(const Vanilla& option, double vega_on_the_strike) {
  const double gain = sign_of(option) * (option.forward - option.strike);
  if (gain == 0) return {.delta = sign_of(option) / 2, .vega = vega_on_the_strike};
  return gain > 0 ? Forward{.value = gain, .delta = sign_of(option)} : Forward{};
}

constexpr double kNoDeviation = 1e-100;

Forward bachelier(const Vanilla& option, double deviation) {
  if (deviation < kNoDeviation) return certain(option, detail::kPeakDensity);
  const double d = sign_of(option) * (option.forward - option.strike) / deviation;
  const double exercised = mass_below(d);
  const double edge = density(d);
  return {deviation * (d * exercised + edge), sign_of(option) * exercised, edge / deviation, edge};
}

Forward black(const Vanilla& option, double deviation) {
  if (deviation < kNoDeviation || option.strike <= 0) return certain(option, option.forward * detail::kPeakDensity);
  const double sign = sign_of(option);
  const double d1 = std::log(option.forward / option.strike) / deviation + deviation / 2;
  const double delta = sign * mass_below(sign * d1);
  return {option.forward * delta - sign * option.strike * mass_below(sign * (d1 - deviation)), delta,
          density(d1) / (option.forward * deviation), option.forward * density(d1)};
}

Forward forward_value(const Vanilla& option, Model model, double deviation) {
  return model == Model::normal ? bachelier(option, deviation) : black(option, deviation);
}

Checked<VanillaGreeks> price_vanilla(const Vanilla& option, Model model) {
  if (auto faults = detail::vanilla_faults(option, model); !faults.found.empty())
    return std::unexpected(faults.found[0]);
  const double root = std::sqrt(option.years);
  const double discount = std::exp(-option.rate * option.years);
  const Forward at = forward_value(option, model, option.vol * root);
  const double value = discount * std::max(at.value, 0.0);
  const double decay = root > 0 ? discount * at.vega * option.vol / (2 * root) : 0;
  return VanillaGreeks{value,
                       discount * at.delta,
                       discount * at.gamma,
                       discount * at.vega * root,
                       option.rate * value - decay,
                       -option.years * value};
}

/// The deviation at which an option out of the money is worth `value`, between two that bracket it.
/// Newton's method on the logarithms of both, which are nearly in line even far from the money.
double deviation_for(const Vanilla& option, Model model, double value, double low, double high) {
  const double scale = model == Model::normal ? 1 : std::sqrt(option.forward * option.strike);
  const double guess = detail::rough_normal_deviation(std::abs(option.forward - option.strike), value) / scale;
  double deviation = guess > low && guess < high ? guess : high;
  for (int step = 0; step < 200; ++step) {
    const Forward at = forward_value(option, model, deviation);
    (at.value > value ? high : low) = deviation;
    const double move = std::log(value / at.value) * at.value / (at.vega * deviation);
    const double next = deviation * std::exp(move);
    if (std::abs(move) < 1e-9) return next;
    deviation = next > low && next < high ? next : std::sqrt(low) * std::sqrt(high);
    if (high - low <= 1e-15 * high) break;
  }
  return deviation;
}

Checked<Implied> european_vol(Vanilla option, double price, Model model) {
  option.vol = 0;
  auto faults = detail::vanilla_faults(option, model);
  if (!faults.check("price", price, detail::kAmount).found.empty()) return std::unexpected(faults.found[0]);

  const double discount = std::exp(-option.rate * option.years);
  const double intrinsic = certain(option, 0).value;
  const double time_value = price / discount - intrinsic;
  // A price at its intrinsic value may miss it by the rounding of forward - strike.
  const double rounding =
      8 * std::numeric_limits<double>::epsilon() * (std::abs(option.forward) + std::abs(option.strike));
  if (time_value < -rounding) return Implied{Fit::too_low, 0, discount * intrinsic};
  if (option.years == 0 || (model == Model::black76 && option.strike <= 0)) {
    return Implied{time_value > rounding ? Fit::too_high : Fit::undetermined, 0, discount * intrinsic};
  }
  if (time_value <= (intrinsic > 0 ? rounding : 0)) return Implied{};

  option.call = option.strike >= option.forward;  // By parity, the time value is the price of this option.
  const double root = std::sqrt(option.years);
  double low = 2 * time_value;
  double high = 3 * time_value + 2 * std::abs(option.forward - option.strike);
  if (model == Model::black76) {
    low /= option.forward;
    high = std::min(detail::kMaxDeviation, detail::kVol.high * root);
    const double most = black(option, high).value;
    if (time_value > most) return Implied{Fit::too_high, high / root, discount * (intrinsic + most)};
  }
  return Implied{.value = deviation_for(option, model, time_value, low, high) / root};
}

}  // namespace

Checked<VanillaGreeks> price_normal(const Vanilla& option) { return price_vanilla(option, Model::normal); }
Checked<VanillaGreeks> price_black76(const Vanilla& option) { return price_vanilla(option, Model::black76); }

Checked<Implied> implied_normal_vol(const Vanilla& option, double price) {
  return european_vol(option, price, Model::normal);
}
Checked<Implied> implied_black76_vol(const Vanilla& option, double price) {
  return european_vol(option, price, Model::black76);
}

}  // namespace sheaf::pricing
