#include "pricing/boundary.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "pricing/gaussian.hpp"

namespace sheaf::pricing::detail {
namespace {

struct Interval {
  double low, high;
};

/// G, over the values of z within `reach` deviations of any of the three means.
class Curve : public Boundary {
 public:
  Curve(const Boundary& boundary, double reach)
      : Boundary(boundary), range{std::min(0.0, a) - reach, std::max(a, s2) + reach} {
    if (a <= 0 || (strike == 0 && a < s2)) {
      lowest_ = range.low;
    } else if (a >= s2) {
      lowest_ = range.high;
    } else {
      lowest_ = std::clamp(std::log(a / (s2 - a) * (strike / f2)) / s2 + s2 / 2, range.low, range.high);
    }
  }

  struct Point {
    double leg2, height, slope;
  };

  /// Written so that small deviations lose no digits.
  Point at(double z) const {
    const double exponent = s2 * (z - s2 / 2);
    const bool small = std::abs(exponent) < 1e-2;
    const double gain = small ? f2 * std::expm1(exponent) : 0;
    const double leg2 = small ? f2 + gain : f2 * std::exp(exponent);
    const double excess = (gain + (f2 - f1 + strike)) / f1;
    const double ratio = small && std::abs(excess) < 1e-2 ? std::log1p(excess) : std::log((leg2 + strike) / f1);
    return {leg2, ratio + (a * a + c * c) / 2 - a * z, s2 * (leg2 / (leg2 + strike)) - a};
  }

  /// Where G is under `level`, or up to about `slack` wider; if nowhere, its lowest point.
  Interval under(double level, double slack = 1e-14) const {
    if (at(lowest_).height >= level) return {lowest_, lowest_};
    return {std::clamp(crossing(level, range.low, slack), range.low, lowest_),
            std::clamp(crossing(level, range.high, slack), lowest_, range.high)};
  }

  Interval range;

 private:
  /// Newton's method from outside cannot overshoot on a convex curve.
  double crossing(double level, double z, double slack) const {
    for (int step = 0; step < 100; ++step) {
      const Point point = at(z);
      if (point.height <= level) break;
      const double move = (point.height - level) / point.slope;
      z -= move;
      if (std::abs(move) < slack) break;
    }
    return z;
  }

  double lowest_ = 0;
};

/// Where exercise is certain the masses have a closed form. On each side of that lies a strip to integrate.
class CarefulIntegral {
 public:
  explicit CarefulIntegral(const Boundary& boundary) : curve_(boundary, kReach) {}

  Masses masses() {
    const double c = curve_.c;
    if (c < kNoDeviation && steepest(curve_.range) < kNoDeviation) return without_risk();
    // With strips this thin, the crossings give the limit to the last digit.
    if (c < kNoDeviation || c <= 1e-9 * std::max(curve_.s2, std::abs(curve_.a))) return on_one_factor();
    const Interval certain = curve_.under(-kReach * c);
    const Interval possible = curve_.under((kReach + c) * c);
    add_certain(certain);
    add_strip({possible.low, certain.low});
    add_strip({certain.high, possible.high});
    return sums_;
  }

 private:
  /// Deviations beyond which a normal's mass is lost in a double.
  static constexpr double kReach = 8.5;
  static constexpr double kNoDeviation = 1e-13;

  double steepest(Interval in) const {
    return std::max(std::abs(curve_.at(in.low).slope), std::abs(curve_.at(in.high).slope));
  }

  Masses without_risk() const {
    const double gain = curve_.f1 - curve_.f2 - curve_.strike;
    const double exercised = gain == 0 ? 0.5 : static_cast<double>(gain > 0);
    return {exercised, exercised, exercised};
  }

  Masses on_one_factor() {
    const Interval exercised = curve_.under(0);
    if (exercised.low == exercised.high) return sums_;
    add_certain(exercised);
    for (const double z : {exercised.low, exercised.high}) {
      const Curve::Point point = curve_.at(z);
      const bool crosses = z > curve_.range.low && z < curve_.range.high && std::abs(point.slope) > 1e-100;
      if (crosses) add_gammas(point, density(z) / std::abs(point.slope));
    }
    return sums_;
  }

  void add_certain(Interval in) {
    const auto mass = [&](double mean) { return mass_below(in.high - mean) - mass_below(in.low - mean); };
    sums_.p0 += mass(0);
    sums_.p1 += mass(curve_.a);
    sums_.p2 += mass(curve_.s2);
  }

  void add_gammas(const Curve::Point& point, double weight) {
    const double leg1 = point.leg2 + curve_.strike;
    sums_.g11 += weight * leg1;
    sums_.g12 += weight * point.leg2;
    sums_.g22 += weight * point.leg2 * (point.leg2 / leg1);
  }

  void add_strip(Interval in) {
    static const std::vector<Node> rule = gauss_legendre(16);
    if (in.high <= in.low) return;
    const double pace = std::max({1.0, 2 * curve_.s2, steepest(in) / curve_.c});
    const int panels = 1 + static_cast<int>(std::min(2000.0, (in.high - in.low) * pace / 4));
    const double half = (in.high - in.low) / (2 * panels);
    for (int panel = 0; panel < panels; ++panel) {
      for (const Node& node : rule) {
        const double z = in.low + half * (2 * panel + 1 + node.x);
        const Curve::Point point = curve_.at(z);
        const double y = point.height / curve_.c;
        const double width = half * node.weight;
        const double weight = width * density(z);
        const double exercised = weight * mass_below(-y);
        sums_.p0 += exercised;
        sums_.p1 += width * density(z - curve_.a) * mass_below(curve_.c - y);
        sums_.p2 += exercised * (point.leg2 / curve_.f2);
        add_gammas(point, weight * density(y) / curve_.c);
      }
    }
  }

  Curve curve_;
  Masses sums_;
};

}  // namespace

Masses integrate_carefully(const Boundary& boundary) { return CarefulIntegral(boundary).masses(); }

std::optional<Grid> even_grid(const Boundary& boundary, std::uint32_t most) {
  constexpr double kReach = 7.3;
  const Curve curve(boundary, kReach);
  const Interval in = curve.under((kReach + curve.c) * curve.c, 1);
  if (in.high <= in.low) return Grid{};
  // On a Gaussian, a step of 0.85 deviations errs by 3e-12. The boundary is steepest at an end, and the logarithm in it
  // is singular pi / s2 from the real line.
  const double slope = std::max(std::abs(curve.at(in.low).slope), std::abs(curve.at(in.high).slope)) / curve.c;
  const double step = 0.8 / std::sqrt(1 + slope * slope + 3 * curve.s2 * curve.s2);
  const double nodes = 8 * std::ceil(((in.high - in.low) / step + 1) / 8);
  if (nodes > most) return std::nullopt;
  return Grid{in.low, (in.high - in.low) / (nodes - 1), static_cast<std::uint32_t>(nodes)};
}

}  // namespace sheaf::pricing::detail
