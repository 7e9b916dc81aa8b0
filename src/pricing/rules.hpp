// The quadrature rules of the exact model's kernels, laid end to end for vector loads.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace sheaf::pricing::detail {

/// How many ways there are in which a boundary can be hard to integrate along. `ExactKernel::fit` measures each.
inline constexpr std::size_t kTroubles = 9;

/// A Gauss-Hermite rule. It may take a row whose troubles, times `weights`, sum to under 1.
struct GaussRule {
  int order;
  std::uint32_t nodes;  ///< The middle ones; the rest weigh nothing.
  std::array<double, kTroubles> weights;
};

/// docs/contributors/models.md says how the weights were found. After any change here, run the long sweep in
/// docs/contributors/testing.md.
inline constexpr std::array kGaussRules{
    GaussRule{8, 8, {11.9, 1.65, 4.39, 0.609, 26.3, 14.7, 8.06, 28.2, 0.0768}},
    GaussRule{12, 12, {5.29, 2.3, 3.95, 0.764, 9.68, 1.78, 2.12, 1.84, 0.012}},
    GaussRule{16, 16, {3.81, 1.57, 1.83, 0.304, 7.28, 0, 5.28, 0, 0.014}},
    GaussRule{26, 24, {2.35, 0.96, 2.04, 0.332, 8.32, 0, 4.17, 0, 0.0176}},
    GaussRule{36, 32, {1.76, 0.749, 1.73, 0.312, 6.09, 0, 5.99, 0, 0.0215}},
};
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
