#include "pricing/boundary.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "pricing/gaussian.hpp"

namespace sheaf::pricing::detail {
namespace {

/// Deviations beyond which a normal's mass is lost in a double.
constexpr double kReach = 8.5;

struct Interval {
  double low, high;
};

class CarefulIntegral {
 public:
  explicit CarefulIntegral(const Boundary& boundary)
      : b_(boundary), range_{std::min(0.0, b_.a) - kReach, std::max(b_.a, b_.s2) + kReach} {
    if (slope(range_.low) >= 0) {
      lowest_ = range_.low;
    } else if (slope(range_.high) <= 0) {
      lowest_ = range_.high;
    } else {
      lowest_ = std::clamp(std::log(b_.a * b_.strike / ((b_.s2 - b_.a) * b_.f2)) / b_.s2 + b_.s2 / 2, range_.low,
                           range_.high);
    }
  }

  Masses masses() {
    if (b_.c < 1e-13 && std::abs(slope(range_.low)) + std::abs(slope(range_.high)) < 1e-13) return without_risk();
    // Where the boundary is this thin, its two crossings give the limit to the last digit.
    if (b_.c <= 1e-9 * std::max(b_.s2, std::abs(b_.a)) || b_.c < 1e-13) {
      const Interval exercised = under(0);
      add_certain(exercised);
      if (exercised.low == exercised.high) return sums_;
      if (exercised.low > range_.low) add_crossing(exercised.low);
      if (exercised.high < range_.high) add_crossing(exercised.high);
      return sums_;
    }
    const Interval certain = under(-kReach * b_.c);
    const Interval possible = under((kReach + b_.c) * b_.c);
    add_certain(certain);
    add_strip({possible.low, certain.low});
    add_strip({certain.high, possible.high});
    return sums_;
  }

 private:
  double leg2(double z) const { return b_.f2 * std::exp(b_.s2 * (z - b_.s2 / 2)); }
  double slope(double z) const { return b_.s2 / (1 + b_.strike / leg2(z)) - b_.a; }

  /// G(z), written so that small deviations lose no digits.
  double height(double z) const {
    const double excess = (b_.f2 * std::expm1(b_.s2 * (z - b_.s2 / 2)) + (b_.f2 - b_.f1 + b_.strike)) / b_.f1;
    const double ratio = std::abs(excess) < 0.5 ? std::log1p(excess) : std::log((leg2(z) + b_.strike) / b_.f1);
    return ratio + (b_.a * b_.a + b_.c * b_.c) / 2 - b_.a * z;
  }

  /// Newton's method from outside cannot overshoot on a convex curve.
  double crossing(double level, double z) const {
    for (int step = 0; step < 100; ++step) {
      const double excess = height(z) - level;
      if (excess <= 0) break;
      const double move = excess / slope(z);
      z -= move;
      if (std::abs(move) < 1e-14) break;
    }
    return z;
  }

  /// Where G is under `level`; if nowhere, its lowest point.
  Interval under(double level) const {
    if (height(lowest_) >= level) return {lowest_, lowest_};
    return {std::clamp(crossing(level, range_.low), range_.low, lowest_),
            std::clamp(crossing(level, range_.high), lowest_, range_.high)};
  }

  Masses without_risk() const {
    const double gain = b_.f1 - b_.f2 - b_.strike;
    const double exercised = gain == 0 ? 0.5 : gain > 0 ? 1 : 0;
    return {exercised, exercised, exercised};
  }

  void add_certain(Interval in) {
    const auto mass = [&](double mean) { return mass_below(in.high - mean) - mass_below(in.low - mean); };
    sums_.p0 += mass(0);
    sums_.p1 += mass(b_.a);
    sums_.p2 += mass(b_.s2);
  }

  void add_gammas(double z, double weight) {
    const double second = leg2(z);
    sums_.g11 += weight * (second + b_.strike);
    sums_.g12 += weight * second;
    sums_.g22 += weight * second / (1 + b_.strike / second);
  }

  void add_crossing(double z) {
    if (slope(z) != 0) add_gammas(z, density(z) / std::abs(slope(z)));
  }

  void add_strip(Interval in) {
    static const std::vector<Node> rule = gauss_legendre(16);
    if (in.high <= in.low) return;
    const double steepest = std::max(std::abs(slope(in.low)), std::abs(slope(in.high))) / b_.c;
    const int panels =
        1 + static_cast<int>(std::min(400.0, (in.high - in.low) * std::max({1.0, 2 * b_.s2, steepest}) / 4));
    const double half = (in.high - in.low) / (2 * panels);
    for (int panel = 0; panel < panels; ++panel) {
      for (const Node& node : rule) {
        const double z = in.low + half * (2 * panel + 1 + node.x);
        const double y = height(z) / b_.c;
        const double weight = half * node.weight;
        sums_.p0 += weight * density(z) * mass_below(-y);
        sums_.p1 += weight * density(z - b_.a) * mass_below(b_.c - y);
        sums_.p2 += weight * density(z - b_.s2) * mass_below(-y);
        add_gammas(z, weight * density(z) * density(y) / b_.c);
      }
    }
  }

  Boundary b_;
  Interval range_;
  double lowest_ = 0;
  Masses sums_;
};

}  // namespace

Masses integrate_carefully(const Boundary& boundary) { return CarefulIntegral(boundary).masses(); }

}  // namespace sheaf::pricing::detail
