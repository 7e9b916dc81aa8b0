// American options on a future by a tree, which shares nothing with the kernels.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "pricing/option.hpp"

namespace sheaf::test {

inline double plain_black76(double future, double strike, double deviation, double discount, bool call) {
  const double sign = call ? 1 : -1;
  const double d1 = std::log(future / strike) / deviation + deviation / 2;
  const auto below = [](double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; };
  return discount * sign * (future * below(sign * d1) - strike * below(sign * (d1 - deviation)));
}

/// Cox, Ross and Rubinstein's tree, with Black's formula for the last step.
inline double tree_of(const pricing::Vanilla& option, int steps) {
  const double deviation = option.vol * std::sqrt(option.years / steps);
  const double discount = std::exp(-option.rate * option.years / steps);
  const double up = discount / (1 + std::exp(deviation));
  const double down = discount - up;
  std::vector<double> gain_cells(2 * steps + 1);
  std::vector<double> value_cells(steps);
  // Through plain pointers, since the tests are not optimised.
  double* gains = gain_cells.data() + steps;
  double* values = value_cells.data();
  for (int i = -steps; i <= steps; ++i)
    gains[i] = (option.call ? 1 : -1) * (option.forward * std::exp(i * deviation) - option.strike);
  for (int i = 0, level = 1 - steps; i < steps; ++i, level += 2) {
    const double future = option.forward * std::exp(level * deviation);
    values[i] = std::max(gains[level], plain_black76(future, option.strike, deviation, discount, option.call));
  }
  for (int step = steps - 2; step >= 0; --step) {
    for (int i = 0; i <= step; ++i) {
      const double held = down * values[i] + up * values[i + 1];
      values[i] = held > gains[2 * i - step] ? held : gains[2 * i - step];
    }
  }
  return values[0];
}

/// Extrapolated from two trees, after Broadie and Detemple (1996).
inline double american_by_tree(const pricing::Vanilla& option, int steps = 1000) {
  return 2 * tree_of(option, steps) - tree_of(option, steps / 2);
}

}  // namespace sheaf::test
