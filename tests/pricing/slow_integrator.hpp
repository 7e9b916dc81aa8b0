// A witness for the exact model that shares nothing with it. It conditions on leg 1, never swaps or turns anything, and
// integrates Black's formula for leg 2 by the tanh-sinh rule between every place where the integrand is not smooth.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "pricing/option.hpp"

namespace sheaf::test {

class SlowIntegrator {
 public:
  explicit SlowIntegrator(const pricing::Option& option)
      : option_(option),
        s1_(option.vol1 * std::sqrt(option.years)),
        along_(option.corr * option.vol2 * std::sqrt(option.years)),
        across_(option.vol2 * std::sqrt(option.years * (1 - option.corr) * (1 + option.corr))) {}

  /// Only the price and the deltas.
  pricing::Greeks greeks() const {
    static const std::vector<Node> rule = tanh_sinh();
    const std::vector<double> edges = breaks();
    pricing::Greeks sum;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const double width = edges[i] - edges[i - 1];
      for (const Node& node : rule) add(edges[i - 1] + width * node.place, width * node.weight, sum);
    }
    return sum;
  }

 private:
  struct Node {
    double place, weight;
  };

  static std::vector<Node> tanh_sinh() {
    constexpr double kStep = 1.0 / 40;
    std::vector<Node> rule;
    for (int i = -124; i <= 124; ++i) {
      const double inner = std::numbers::pi / 2 * std::sinh(i * kStep);
      rule.push_back({(1 + std::tanh(inner)) / 2,
                      kStep * std::numbers::pi / 4 * std::cosh(i * kStep) / std::pow(std::cosh(inner), 2)});
    }
    return rule;
  }

  double leg1(double x) const { return option_.f1 * std::exp(s1_ * (x - s1_ / 2)); }
  double leg2(double x) const { return option_.f2 * std::exp(along_ * (x - along_ / 2)); }
  bool in_the_money(double x) const { return leg1(x) - leg2(x) > option_.strike; }

  std::vector<double> breaks() const {
    const double low = std::min(0.0, along_) - 9;
    const double high = std::max(s1_, along_) + 9;
    const double turning = std::log(along_ * option_.f2 / (s1_ * option_.f1)) / (s1_ - along_) + (s1_ + along_) / 2;
    const double worthless = std::log(option_.strike / option_.f1) / s1_ + s1_ / 2;
    std::vector<double> edges{low, high};
    for (const double x : {turning, worthless, 0.0}) {
      if (x > low && x < high) edges.push_back(x);
    }
    std::ranges::sort(edges);
    for (std::size_t i = edges.size() - 1; i > 0; --i) {
      double left = edges[i - 1];
      double right = edges[i];
      const bool on_left = in_the_money(left);
      if (on_left == in_the_money(right)) continue;
      for (int halving = 0; halving < 60; ++halving)
        (in_the_money((left + right) / 2) == on_left ? left : right) = (left + right) / 2;
      edges.push_back(left);
    }
    std::ranges::sort(edges);
    return edges;
  }

  void add(double x, double width, pricing::Greeks& sum) const {
    const double weight = width * std::exp(-x * x / 2 - option_.rate * option_.years) / std::sqrt(2 * std::numbers::pi);
    const double sign = option_.call ? 1 : -1;
    const double first = leg1(x);
    const double second = leg2(x);
    const double room = first - option_.strike;
    double chance = sign * (room - second) > 0 ? 1 : 0;
    double weighted_chance = chance;
    if (room > 0 && across_ > 0) {
      const double d = std::log(room / second) / across_ + across_ / 2;
      chance = std::erfc(-sign * d / std::numbers::sqrt2) / 2;
      weighted_chance = std::erfc(-sign * (d - across_) / std::numbers::sqrt2) / 2;
    }
    sum.price += weight * sign * (room * chance - second * weighted_chance);
    sum.delta1 += weight * sign * chance * first / option_.f1;
    sum.delta2 -= weight * sign * weighted_chance * second / option_.f2;
  }

  pricing::Option option_;
  double s1_, along_, across_;
};

}  // namespace sheaf::test
