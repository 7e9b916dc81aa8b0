// The batch as C++ prices it. batch.py loads this, so that both sides are timed in turn on the same arrays.
#include <chrono>
#include <cstddef>
#include <memory>

#include "base/long_vector.hpp"
#include "pricing/price.hpp"

/// `inputs` is 8 columns, end to end. The results go to the 11 columns of `results`, or if that is null, to new memory.
extern "C" [[gnu::visibility("default")]] double seconds_to_price(std::size_t rows, const double* inputs,
                                                                  const bool* call, double* results) {
  using namespace sheaf::pricing;
  const auto start = std::chrono::steady_clock::now();
  const auto fresh = std::make_unique_for_overwrite<double[]>(results == nullptr ? 11 * rows : 0);
  // As NumPy does for its large arrays.
  if (results == nullptr) sheaf::prefer_huge_pages(fresh.get(), 11 * rows * sizeof(double));
  const auto in = [&](std::size_t column) { return sheaf::pricing::Column<double>{inputs + column * rows}; };
  const auto out = [&](std::size_t column) { return (results == nullptr ? fresh.get() : results) + column * rows; };
  price({rows, in(0), in(1), in(2), in(3), in(4), in(5), in(6), in(7), {call}},
        {out(0), out(1), out(2), out(3), out(4), out(5), out(6), out(7), out(8), out(9), out(10)})
      .value();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
