// Many options as columns that point into the caller's memory, so that nothing is copied.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>

#include "base/tasks.hpp"
#include "pricing/option.hpp"

namespace sheaf::pricing {

/// A value for each row, `stride` bytes apart, as in NumPy. A stride of 0 repeats one value; with no data, all are 0.
template <class T>
struct Column {
  const T* data = nullptr;
  std::ptrdiff_t stride = sizeof(T);

  T operator[](std::size_t row) const {
    T value{};
    if (data == nullptr) return value;
    std::memcpy(&value, reinterpret_cast<const char*>(data) + stride * static_cast<std::ptrdiff_t>(row), sizeof(T));
    return value;
  }
};

struct Batch {
  std::size_t rows = 0;
  Column<double> f1, f2, strike, vol1, vol2, corr, years, rate;
  Column<bool> call;

  Option operator[](std::size_t row) const {
    return {f1[row], f2[row], strike[row], vol1[row], vol2[row], corr[row], years[row], rate[row], call[row]};
  }
};

/// A view of `options`, which must outlive it.
Batch batch_of(std::span<const Option> options);

/// Where results go: each is room for `rows` values, or null if it is not wanted.
struct Outputs {
  double* price = nullptr;
  double* delta1 = nullptr;
  double* delta2 = nullptr;
  double* gamma11 = nullptr;
  double* gamma12 = nullptr;
  double* gamma22 = nullptr;
  double* vega1 = nullptr;
  double* vega2 = nullptr;
  double* dcorr = nullptr;
  double* theta = nullptr;
  double* rho = nullptr;
  std::size_t step = 1;  ///< Doubles from one row to the next.
};

struct Settings {
  Model model = Model::exact;
  Threads threads;  ///< A small batch stays on the caller's thread.
};

}  // namespace sheaf::pricing
