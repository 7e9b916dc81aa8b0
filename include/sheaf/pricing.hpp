// Prices, Greeks and implied values. Prices are in any one unit (Sheaf uses cents per bushel); volatilities,
// correlation and rates are decimals (0.25 is 25%). An invalid input throws BadInput, which names its row and field.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sheaf/common.hpp"

namespace sheaf::v1 {

enum class Model {
  exact,                ///< two lognormal legs
  normal,               ///< Bachelier on the spread, at the normal volatility that the legs give
  kirk,                 ///< an approximation to `exact`, for comparison
  bjerksund_stensland,  ///< likewise
  black76,              ///< a standard option on leg 1; `f2`, `vol2` and `corr` are not read
  american,             ///< the same, but it may be exercised at any time
};

enum class Right : bool { put, call };

/// An option on `f1 - f2`.
struct Option {
  double f1 = 0;
  double f2 = 0;
  double strike = 0;
  double vol1 = 0;
  double vol2 = 0;
  double corr = 0;
  double years = 0;
  double rate = 0;  ///< continuously compounded
  Right right = Right::call;
};

/// The discounted price and its derivatives, each for a whole unit: a vega is for 1.00 of volatility, theta for a year.
struct Greeks {
  double price = 0;
  double delta1 = 0;
  double delta2 = 0;
  double gamma11 = 0;
  double gamma12 = 0;
  double gamma22 = 0;
  double vega1 = 0;
  double vega2 = 0;
  double dcorr = 0;
  double theta = 0;
  double rho = 0;
};

struct PriceOptions {
  Model model = Model::exact;
  unsigned threads = 0;  ///< at most; 0 is one a core. A small batch stays on the caller's thread
};

SHEAF_API Greeks price(const Option& option, Model model = Model::exact);
/// Much the faster way to price many. A row's result is the same as if it were priced alone.
SHEAF_API std::vector<Greeks> price(std::span<const Option> batch, PriceOptions options = {});
/// The same into your own memory, which has a place for each option.
SHEAF_API void price_into(std::span<const Option> batch, std::span<Greeks> greeks, PriceOptions options = {});

enum class Fit {
  found,
  too_low,       ///< the price is under the least that the model can give
  too_high,      ///< or over the most
  undetermined,  ///< every value gives this price, as at expiry
};

struct Implied {
  Fit fit = Fit::found;
  double value = 0;  ///< unless found, the end of the range that comes nearest, or 0 where there is none
  double bound = 0;  ///< unless found, the nearest price that the model can give
};

/// The correlation at which the model gives `price`. `corr` is not read.
SHEAF_API Implied implied_correlation(const Option& option, double price, Model model = Model::exact);
SHEAF_API std::vector<Implied> implied_correlation(std::span<const Option> batch, std::span<const double> prices,
                                                   PriceOptions options = {});

/// The spread's own volatility, in price units over a year. `vol1`, `vol2` and `corr` are not read.
SHEAF_API Implied implied_normal_vol(const Option& option, double price);
SHEAF_API std::vector<Implied> implied_normal_vol(std::span<const Option> batch, std::span<const double> prices,
                                                  unsigned threads = 0);

/// The volatility of an option on `f1` alone, in the model `american` or `black76`. `vol1` is not read.
SHEAF_API Implied implied_vol(const Option& option, double price, Model model = Model::american);
SHEAF_API std::vector<Implied> implied_vol(std::span<const Option> batch, std::span<const double> prices,
                                           PriceOptions options = {Model::american});

/// The price of `f1` at or past which an American option should be exercised now. Nothing at a rate of 0 or less.
SHEAF_API std::optional<double> exercise_boundary(const Option& option);

}  // namespace sheaf::v1
