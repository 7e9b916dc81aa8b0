// What the models take and give. Prices are in any one unit (Sheaf uses cents per bushel); volatilities, correlation
// and rates are decimals (0.25 is 25%); time is in years.
#pragma once

#include <cstddef>
#include <cstdint>
#include <expected>
#include <optional>
#include <string>
#include <string_view>

namespace sheaf::pricing {

enum class Model : std::uint8_t {
  exact,                ///< Two lognormal legs, integrated to about 1e-9 cents.
  normal,               ///< Bachelier on the spread, at the normal volatility that the legs give (`normal_vol`).
  kirk,                 ///< Kirk's approximation to `exact`, for comparison.
  bjerksund_stensland,  ///< Bjerksund and Stensland's approximation to `exact`, for comparison.
  black76,              ///< A standard option on leg 1; `f2`, `vol2` and `corr` are not read.
  american,             ///< The same, but it may be exercised at any time.
};

/// Whether the model is of an option on `f1` alone.
constexpr bool has_one_leg(Model model) { return model == Model::black76 || model == Model::american; }

/// "exact", "normal", "kirk", "bjerksund-stensland", "black76" or "american".
std::string_view name_of(Model model);
/// Takes those names whatever their case and punctuation, and "lognormal", "bachelier", "bjerksund" and "black".
std::optional<Model> model_named(std::string_view name);

/// An option on `f1 - f2`.
struct Option {
  double f1 = 0;
  double f2 = 0;
  double strike = 0;
  double vol1 = 0;
  double vol2 = 0;
  double corr = 0;
  double years = 0;
  double rate = 0;  ///< Continuously compounded.
  bool call = true;
};

/// The discounted price and its derivatives, each per whole unit: a vega is for 1.00 of volatility, not 1%.
/// With no uncertainty left and the spread on the strike, a delta is one half and the unbounded gammas are given as 0.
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
  double theta = 0;  ///< For a year that passes, so mostly negative.
  double rho = 0;    ///< With the futures held still.
};

/// An option on one price: a spread in the normal model, or a future in Black-76 and the American model.
struct Vanilla {
  double forward = 0;
  double strike = 0;
  double vol = 0;  ///< In the normal model, price units per square root of a year.
  double years = 0;
  double rate = 0;
  bool call = true;
};

struct VanillaGreeks {
  double price = 0;
  double delta = 0;
  double gamma = 0;
  double vega = 0;
  double theta = 0;
  double rho = 0;
};

/// An input that no model can take.
struct Invalid {
  std::size_t row = 0;  ///< From 0; always 0 for a single option.
  std::string field;    ///< "corr"
  std::string reason;   ///< "corr is 1.5; it must be from -1 to 1"
};

template <class T>
using Checked = std::expected<T, Invalid>;

}  // namespace sheaf::pricing
