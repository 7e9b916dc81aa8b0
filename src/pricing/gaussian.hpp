// The standard normal distribution, and Gauss's rules for integrating.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

namespace sheaf::pricing::detail {

inline constexpr double kPeakDensity = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

inline double density(double x) { return kPeakDensity * std::exp(-0.5 * x * x); }
inline double mass_below(double x) { return 0.5 * std::erfc(-x / std::numbers::sqrt2); }

struct Node {
  double x;
  double weight;
};

/// Integrates over [-1, 1].
std::vector<Node> gauss_legendre(int count);

}  // namespace sheaf::pricing::detail
