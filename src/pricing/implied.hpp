// The correlation or volatility at which a model gives a price. The field solved for is not read.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "pricing/batch.hpp"
#include "pricing/option.hpp"

namespace sheaf::pricing {

enum class Fit : std::uint8_t {
  found,
  too_low,       ///< Under the least the model can give: the price at correlation 1, or at no volatility.
  too_high,      ///< Over the most it can give: the price at correlation -1, or at boundless volatility.
  undetermined,  ///< Every value gives this price, as at expiry.
};

/// "found", "too-low", "too-high" or "undetermined".
std::string_view name_of(Fit fit);

struct Implied {
  Fit fit = Fit::found;
  double value = 0;  ///< Unless found, the end of the range that comes nearest, or 0 where there is none. Never NaN.
  double bound = 0;  ///< Unless found, the nearest price that the model can give.

  bool found() const { return fit == Fit::found; }
};

/// A model with one leg has no correlation, and is invalid here.
Checked<Implied> implied_correlation(const Option& option, double price, Model model = Model::exact);
/// `results` has room for every row.
Checked<void> implied_correlation(const Batch& batch, Column<double> prices, std::span<Implied> results,
                                  Settings settings = {});

Checked<Implied> implied_normal_vol(const Vanilla& option, double price);
/// Of the spread `f1 - f2`; the legs' volatilities and correlation are not read.
Checked<void> implied_normal_vol(const Batch& batch, Column<double> prices, std::span<Implied> results,
                                 Threads threads = {});

Checked<Implied> implied_black76_vol(const Vanilla& option, double price);
/// A price equal to the intrinsic value is `undetermined` if the rate is above 0: exercise is best at any low
/// volatility.
Checked<Implied> implied_american_vol(const Vanilla& option, double price);
/// The `vol1` of options on `f1`, in the model `black76` or `american`.
Checked<void> implied_vol(const Batch& batch, Column<double> prices, std::span<Implied> results, Settings settings);

}  // namespace sheaf::pricing
