#include "pricing/block.hpp"

#include <algorithm>
#include <cstring>

namespace sheaf::pricing {

Batch batch_of(std::span<const Option> options) {
  if (options.empty()) return {};
  const Option& first = options.front();
  constexpr std::ptrdiff_t stride = sizeof(Option);
  return {options.size(),        {&first.f1, stride},   {&first.f2, stride},   {&first.strike, stride},
          {&first.vol1, stride}, {&first.vol2, stride}, {&first.corr, stride}, {&first.years, stride},
          {&first.rate, stride}, {&first.call, stride}};
}

namespace detail {

void Block::load(const Batch& batch, std::size_t first, std::size_t count) {
  rows = count;
  const auto take = [=](Column<double> column, Cells& cells) {
    if (column.data != nullptr && column.stride == sizeof(double)) {
      std::memcpy(cells.data(), column.data + first, count * sizeof(double));
      return;
    }
    for (std::size_t row = 0; row < count; ++row) cells[row] = column[first + row];
  };
  take(batch.f1, f1);
  take(batch.f2, f2);
  take(batch.strike, strike);
  take(batch.vol1, vol1);
  take(batch.vol2, vol2);
  take(batch.corr, corr);
  take(batch.years, years);
  take(batch.rate, rate);
  const Column<bool> call = batch.call;
  for (std::size_t row = 0; row < count; ++row) put[row] = 1 - static_cast<int>(call[first + row]);
}

void Block::set(std::size_t row, const Option& option) {
  f1[row] = option.f1;
  f2[row] = option.f2;
  strike[row] = option.strike;
  vol1[row] = option.vol1;
  vol2[row] = option.vol2;
  corr[row] = option.corr;
  years[row] = option.years;
  rate[row] = option.rate;
  put[row] = 1 - static_cast<int>(option.call);
}

void Block::store(const Outputs& outputs, std::size_t first) const {
  const auto give = [first, count = rows, step = outputs.step](const Cells& cells, double* column) {
    if (column == nullptr) return;
    if (step == 1) {
      std::memcpy(column + first, cells.data(), count * sizeof(double));
      return;
    }
    for (std::size_t row = 0; row < count; ++row) column[(first + row) * step] = cells[row];
  };
  give(price, outputs.price);
  give(delta1, outputs.delta1);
  give(delta2, outputs.delta2);
  give(gamma11, outputs.gamma11);
  give(gamma12, outputs.gamma12);
  give(gamma22, outputs.gamma22);
  give(vega1, outputs.vega1);
  give(vega2, outputs.vega2);
  give(dcorr, outputs.dcorr);
  give(theta, outputs.theta);
  give(rho, outputs.rho);
}

}  // namespace detail
}  // namespace sheaf::pricing
