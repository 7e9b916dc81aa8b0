// The unit of work of the SIMD kernels: a few rows, by column, small enough to stay in the first-level cache.
#pragma once

#include <array>
#include <cstddef>

#include "pricing/batch.hpp"
#include "pricing/option.hpp"

namespace sheaf::pricing::detail {

inline constexpr std::size_t kBlockRows = 64;
using Cells = std::array<double, kBlockRows>;

struct alignas(64) Block {
  Cells f1, f2, strike, vol1, vol2, corr, years, rate;
  Cells put;  ///< 1 for a put, 0 for a call.
  Cells price, delta1, delta2, gamma11, gamma12, gamma22, vega1, vega2, dcorr, theta, rho;
  std::size_t rows;

  /// Takes `count` rows of `batch` from `first`.
  void load(const Batch& batch, std::size_t first, std::size_t count);
  void set(std::size_t row, const Option& option);
  /// Writes the results to `outputs`, from its row `first`.
  void store(const Outputs& outputs, std::size_t first) const;
};

/// Fills in the results on the best instruction set, or returns false if some row is invalid.
bool price_block(Block& block, Model model);

}  // namespace sheaf::pricing::detail
