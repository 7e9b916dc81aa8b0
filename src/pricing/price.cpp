#include "pricing/price.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "pricing/boundary.hpp"
#include "pricing/domain.hpp"
#include "pricing/gaussian.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf::pricing {
namespace {

Greeks exact(Option o) {
  const bool swapped = o.strike < 0;
  if (swapped) o = {o.f2, o.f1, -o.strike, o.vol2, o.vol1, o.corr, o.years, o.rate, !o.call};
  const double root = std::sqrt(o.years), s1 = o.vol1 * root, df = std::exp(-o.rate * o.years), put = o.call ? 0 : 1;
  const auto m = detail::integrate_carefully(
      {o.f1, o.f2, o.strike, o.corr * s1, s1 * std::sqrt(1 - o.corr * o.corr), o.vol2 * root});
  const double value = df * std::max(0.0, o.f1 * (m.p1 - put) - o.f2 * (m.p2 - put) - o.strike * (m.p0 - put));
  const double v1 = df * (o.vol1 * m.g11 - o.corr * o.vol2 * m.g12),
               v2 = df * (o.vol2 * m.g22 - o.corr * o.vol1 * m.g12);
  Greeks g{value,
           df * (m.p1 - put),
           df * (put - m.p2),
           df * m.g11 / (o.f1 * o.f1),
           -df * m.g12 / (o.f1 * o.f2),
           df * m.g22 / (o.f2 * o.f2),
           o.years * v1,
           o.years * v2,
           -df * o.years * o.vol1 * o.vol2 * m.g12,
           o.rate * value - (o.vol1 * v1 + o.vol2 * v2) / 2,
           -o.years * value};
  if (swapped) {
    std::swap(g.delta1, g.delta2);
    std::swap(g.gamma11, g.gamma22);
    std::swap(g.vega1, g.vega2);
  }
  return g;
}

double approximate(const Option& o, Model model) {
  if (model == Model::normal)
    return price_normal({o.f1 - o.f2, o.strike, normal_vol(o), o.years, o.rate, o.call})->price;
  const double a = o.f2 + o.strike, root = std::sqrt(o.years), s1 = o.vol1 * root, s2 = o.vol2 * root,
               b = o.f2 / a * s2, sign = o.call ? 1 : -1;
  const double s = std::sqrt(std::max(1e-200, s1 * s1 - 2 * o.corr * s1 * b + b * b)),
               d1 = std::log(o.f1 / a) / s + s / 2;
  const double d3 = model == Model::kirk ? d1 - s : d1 - (s1 * s1 - o.corr * s1 * b) / s,
               d2 = model == Model::kirk ? d3 : d3 + s2 * (o.corr * s1 - b) / s;
  using detail::mass_below;
  return std::exp(-o.rate * o.years) * sign *
         (o.f1 * mass_below(sign * d1) - o.f2 * mass_below(sign * d2) - o.strike * mass_below(sign * d3));
}

Greeks by_differences(const Option& o, Model model) {
  const auto slope = [](auto of, double Option::* field) {
    return [=](Option at) {
      const double h = 1e-4 * std::max(std::abs(at.*field), 1e-3), mid = at.*field;
      at.*field = mid + h;
      const double up = of(at);
      at.*field = std::max(mid - h, field == &Option::corr ? -1.0 : 0.0);
      return (up - of(at)) / (mid + h - at.*field);
    };
  };
  const auto value = [=](const Option& at) { return approximate(at, model); };
  const auto d1 = slope(value, &Option::f1), d2 = slope(value, &Option::f2);
  return {value(o),
          d1(o),
          d2(o),
          slope(d1, &Option::f1)(o),
          slope(d1, &Option::f2)(o),
          slope(d2, &Option::f2)(o),
          slope(value, &Option::vol1)(o),
          slope(value, &Option::vol2)(o),
          slope(value, &Option::corr)(o),
          -slope(value, &Option::years)(o),
          -o.years * value(o)};
}

std::unexpected<Invalid> in_row(Invalid invalid, std::size_t row) {
  invalid.row = row;
  return std::unexpected(invalid);
}

}  // namespace

Batch batch_of(std::span<const Option> options) {
  if (options.empty()) return {};
  const Option& o = options[0];
  constexpr std::ptrdiff_t n = sizeof(Option);
  return {options.size(), {&o.f1, n},   {&o.f2, n},    {&o.strike, n}, {&o.vol1, n},
          {&o.vol2, n},   {&o.corr, n}, {&o.years, n}, {&o.rate, n},   {&o.call, n}};
}

double normal_vol(const Option& o) {
  const double first = o.f1 * o.vol1, second = o.f2 * o.vol2;
  return std::sqrt((first - second) * (first - second) + 2 * (1 - o.corr) * first * second);
}

std::string_view instruction_set() { return "scalar"; }

Checked<Greeks> price(const Option& o, Model model) {
  if (const auto found = faults(o, model); !found.empty()) return std::unexpected(found[0]);
  if (model != Model::black76) return model == Model::exact ? exact(o) : by_differences(o, model);
  const VanillaGreeks g = *price_black76({o.f1, o.strike, o.vol1, o.years, o.rate, o.call});
  return Greeks{
      .price = g.price, .delta1 = g.delta, .gamma11 = g.gamma, .vega1 = g.vega, .theta = g.theta, .rho = g.rho};
}

Checked<void> price(const Batch& batch, const Outputs& out, Settings settings) {
  for (std::size_t row = 0; row < batch.rows; ++row) {
    const auto g = price(batch[row], settings.model);
    if (!g) return in_row(g.error(), row);
    for (const auto& [to, value] : {std::pair{out.price, g->price},
                                    {out.delta1, g->delta1},
                                    {out.delta2, g->delta2},
                                    {out.gamma11, g->gamma11},
                                    {out.gamma12, g->gamma12},
                                    {out.gamma22, g->gamma22},
                                    {out.vega1, g->vega1},
                                    {out.vega2, g->vega2},
                                    {out.dcorr, g->dcorr},
                                    {out.theta, g->theta},
                                    {out.rho, g->rho}}) {
      if (to != nullptr) to[row * out.step] = value;
    }
  }
  return {};
}

Checked<std::vector<Greeks>> price(std::span<const Option> options, Settings settings) {
  std::vector<Greeks> all;
  for (const Option& option : options) {
    const auto g = price(option, settings.model);
    if (!g) return in_row(g.error(), all.size());
    all.push_back(*g);
  }
  return all;
}

std::string_view name_of(Fit fit) {
  return fit == Fit::found      ? "found"
         : fit == Fit::too_low  ? "too-low"
         : fit == Fit::too_high ? "too-high"
                                : "undetermined";
}

Checked<Implied> implied_correlation(const Option& option, double target, Model model) {
  Option o = option;
  o.corr = 0;
  detail::Faults found{faults(o, model)};
  if (!found.check("price", target, detail::kAmount).found.empty()) return std::unexpected(found.found[0]);
  const auto at = [&](double corr) {
    o.corr = corr;
    return price(o, model)->price;
  };
  if (target < at(1) - 1e-9) return Implied{Fit::too_low, 1, at(1)};
  if (target > at(-1) + 1e-9) return Implied{Fit::too_high, -1, at(-1)};
  if (at(-1) - at(1) < 1e-9) return Implied{Fit::undetermined, 0, at(1)};
  double corr = 0;
  for (int i = 1; i < 44; ++i) corr += std::ldexp(at(corr) > target ? 1 : -1, -i);
  return Implied{.value = corr};
}

Checked<void> implied_correlation(const Batch& batch, Column<double> prices, std::span<Implied> results,
                                  Settings settings) {
  for (std::size_t row = 0; row < batch.rows; ++row) {
    const auto one = implied_correlation(batch[row], prices[row], settings.model);
    if (!one) return in_row(one.error(), row);
    results[row] = *one;
  }
  return {};
}

Checked<void> implied_normal_vol(const Batch& batch, Column<double> prices, std::span<Implied> results, unsigned) {
  for (std::size_t row = 0; row < batch.rows; ++row) {
    const Option o = batch[row];
    const auto one = implied_normal_vol({o.f1 - o.f2, o.strike, 0, o.years, o.rate, o.call}, prices[row]);
    if (!one) return in_row(one.error(), row);
    results[row] = *one;
  }
  return {};
}

}  // namespace sheaf::pricing
