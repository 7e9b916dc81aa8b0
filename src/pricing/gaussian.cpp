#include "pricing/gaussian.hpp"

#include <utility>

namespace sheaf::pricing::detail {

std::vector<Node> gauss_legendre(int count) {
  std::vector<Node> nodes;
  for (int i = 0; i < count; ++i) {
    double x = -std::cos(std::numbers::pi * (i + 0.75) / (count + 0.5));
    double slope = 0;
    for (int newton = 0; newton < 6; ++newton) {
      double value = 1;
      double before = 0;
      for (int n = 1; n <= count; ++n) before = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
      slope = count * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    nodes.push_back({x, 2 / ((1 - x * x) * slope * slope)});
  }
  return nodes;
}

std::vector<Node> gauss_hermite(int count) {
  // Newton's method from above finds the greatest root that has not yet been divided out.
  std::vector<Node> nodes(count);
  double x = 2 * std::sqrt(count);
  for (int found = 0; found < count / 2; ++found) {
    double slope = 0;
    for (double move = 1; std::abs(move) > 1e-14; x -= move) {
      double value = 1;
      double before = 0;
      for (int n = 1; n <= count; ++n) before = std::exchange(value, x * value - (n - 1) * before);
      slope = count * before;
      double poles = 0;
      for (int i = 0; i < found; ++i) poles += 2 * x / (x * x - nodes[i].x * nodes[i].x);
      move = value / (slope - value * poles);
    }
    const double weight = std::tgamma(count + 1) / (slope * slope);
    nodes[found] = {-x, weight};
    nodes[count - 1 - found] = {x, weight};
    x -= 0.1;
  }
  return nodes;
}

}  // namespace sheaf::pricing::detail
