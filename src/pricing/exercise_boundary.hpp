// Where an American option on a future should be exercised.
//
// A put is exercised below strike x exp(-depth x deviation), and a call above strike x exp(depth x deviation). The
// depth depends only on the `interest`, rate x years, and the `variance`, vol^2 x years, so one surface serves every
// option at every moment of its life.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace sheaf::pricing::detail {

/// With less interest than this, early exercise is worth nothing that a double can hold.
inline constexpr double kLeastInterest = 1e-14;
/// With less variance than this, the future is taken to stand still.
inline constexpr double kLeastVariance = 1e-20;
inline constexpr std::size_t kMostBoundaryTerms = 44;

/// The depth is the sum of terms[row][column] x T_row(down) x T_column(across), where T is Chebyshev's polynomial,
///   across = interest_scale / (interest_pole - ln(interest)) - interest_shift, and
///   down = variance_scale x variance / (variance + variance_pole) - 1.
struct BoundaryTable {
  double most_interest;
  double most_variance;
  double interest_pole;
  double interest_scale;
  double interest_shift;
  double variance_pole;
  double variance_scale;
  std::span<const std::size_t> lengths;  ///< of each row: even, and none longer than the first
  std::span<const double> terms;
};

/// Short, and enough for any listed option.
const BoundaryTable& ordinary_boundary();
/// For all else that the models take.
const BoundaryTable& wide_boundary();

inline bool is_ordinary(double interest, double variance) {
  return interest <= ordinary_boundary().most_interest && variance <= ordinary_boundary().most_variance;
}

/// Moments in an option's life, from its expiry back toward today, and their weights in an integral over that life.
struct LifeRule {
  std::vector<double> weight;
  std::vector<double> gone;  ///< the share of the life that has passed by then
  std::vector<double> root_gone;
  std::vector<double> per_root_gone;
  std::vector<double> left;  ///< the share that remains
  std::vector<double> root_left;
  std::vector<double> log_left;
};

/// A rule has a multiple of this many moments.
inline constexpr std::size_t kLifeRuleStride = 8;

const LifeRule& ordinary_life_rule();
const LifeRule& wide_life_rule();

}  // namespace sheaf::pricing::detail
