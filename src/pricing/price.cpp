#include "pricing/price.hpp"

#include <algorithm>
#include <cmath>

#include "pricing/block.hpp"
#include "pricing/domain.hpp"
#include "pricing/parallel.hpp"

namespace sheaf::pricing {
namespace {

Outputs outputs_into(Greeks& first) {
  return {&first.price, &first.delta1, &first.delta2, &first.gamma11, &first.gamma12, &first.gamma22,
          &first.vega1, &first.vega2,  &first.dcorr,  &first.theta,   &first.rho,     sizeof(Greeks) / sizeof(double)};
}

Checked<void> price_rows(const Batch& batch, const Outputs& outputs, Model model, std::size_t first, std::size_t last) {
  detail::Block block;
  for (; first < last; first += detail::kBlockRows) {
    block.load(batch, first, std::min(detail::kBlockRows, last - first));
    if (!price_block(block, model)) {
      for (std::size_t row = first;; ++row) {
        if (auto valid = detail::first_of(faults(batch[row], model), row); !valid) return valid;
      }
    }
    block.store(outputs, first);
  }
  return {};
}

}  // namespace

Checked<Greeks> price(const Option& option, Model model) {
  Greeks greeks;
  const auto done = price_rows(batch_of({&option, 1}), outputs_into(greeks), model, 0, 1);
  if (!done) return std::unexpected(done.error());
  return greeks;
}

Checked<void> price(const Batch& batch, const Outputs& outputs, Settings settings) {
  return detail::share_out(batch.rows, settings.threads, [&](std::size_t first, std::size_t last) {
    return price_rows(batch, outputs, settings.model, first, last);
  });
}

Checked<std::vector<Greeks>> price(std::span<const Option> options, Settings settings) {
  std::vector<Greeks> greeks(options.size());
  if (options.empty()) return greeks;
  const auto done = price(batch_of(options), outputs_into(greeks.front()), settings);
  if (!done) return std::unexpected(done.error());
  return greeks;
}

double normal_vol(const Option& option) {
  const double first = option.f1 * option.vol1;
  const double second = option.f2 * option.vol2;
  return std::sqrt((first - second) * (first - second) + 2 * (1 - option.corr) * first * second);
}

}  // namespace sheaf::pricing
