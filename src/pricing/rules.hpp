// The quadrature rules of the exact model's kernels, laid end to end for vector loads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace sheaf::pricing::detail {

/// A Gauss-Hermite rule, and the rows that it may take: those whose `bend + stretch_weight * stretch^4` is under
/// `limit` (see `ExactKernel::fit`). Each limit is a little under the least figure at which the rule missed by 3e-9
/// cents on legs of 1,300, among millions of seeded cases. After any change here, run the long sweep in
/// docs/reference/pricing.md.
struct GaussRule {
  int order;
  std::uint32_t nodes;  ///< The middle ones; the rest weigh nothing.
  double stretch_weight;
  double limit;
};

inline constexpr std::array kGaussRules{GaussRule{8, 8, 14.9, 0.077}, GaussRule{12, 12, 2.8, 0.143},
                                        GaussRule{16, 16, 2.1, 0.198}, GaussRule{36, 32, 5.9, 0.48}};
inline constexpr std::uint32_t kMostGaussNodes = 32;
inline constexpr std::uint32_t kMostEvenNodes = 512;

/// Weights are for dx. Gauss rule i starts at `i * kMostGaussNodes`, padded with nodes of no weight.
struct alignas(64) Rules {
  static constexpr std::uint32_t weightless = kGaussRules.size() * kMostGaussNodes;
  static constexpr std::uint32_t even = weightless + kMostGaussNodes;  ///< The trapezoid rule on 0, 1, 2...

  std::array<double, even + kMostEvenNodes> x{}, weight{};
};

const Rules& rules();

}  // namespace sheaf::pricing::detail
