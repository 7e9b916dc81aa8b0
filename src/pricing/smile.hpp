// One expiry's volatility by strike, free of arbitrage between strikes.
#pragma once

#include <vector>

#include "pricing/option.hpp"

namespace sheaf::pricing {

struct SmilePoint {
  double strike = 0;
  double vol = 0;
};

/// The volatility runs straight between the points and level beyond them. Wherever that would make a butterfly or a
/// vertical spread worth less than nothing, the price is raised to a straight line, which is the least that is safe.
class Smile {
 public:
  /// The same volatility at every strike.
  explicit Smile(double vol) : knots_{{0, vol}} {}

  /// `model` is `normal` or `black76`. There is at least one point, no two share a strike, and each volatility is above
  /// 0 and in the model's range. Points that contradict the others are left out: first any that is wrong by more than
  /// `tick`, and then those that rounding has left too high.
  Smile(Model model, double forward, double years, double tick, std::vector<SmilePoint> points);

  double vol_at(double strike) const;

  /// The same points at another price and time to expiry, made free of arbitrage again.
  Smile moved_to(double forward, double years) const;

 private:
  struct Knot {
    double strike = 0;
    double vol = 0;
    double call = 0;        ///< undiscounted
    double slope = 0;       ///< of a line through the call that lies under the whole curve
    bool straight = false;  ///< the price itself runs straight to the next knot
  };

  double call_at(double strike, double vol) const;
  double slope_at(const Knot& knot, double vol_slope) const;
  double excess(const std::vector<Knot>& knots, std::size_t i) const;
  void drop_contradictions(double tick);
  bool is_convex_between(const Knot& low, const Knot& high) const;
  void find_slopes();

  Model model_ = Model::normal;
  double forward_ = 0;
  double years_ = 0;
  std::vector<Knot> knots_;  ///< ascending
};

}  // namespace sheaf::pricing
