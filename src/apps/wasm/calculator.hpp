// The price of one option, or what its premium implies, from what the user has typed.
#pragma once

#include "import/tables/header.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf::wasm {

struct CalculatedFigure {
  std::string name;  ///< as `sheaf price` heads it
  double value = 0;

  SHEAF_FIELDS(name, value)
};

struct Calculation {
  std::optional<Date> last_trading_day;  ///< where a product was named
  std::vector<CalculatedFigure> figures;

  SHEAF_FIELDS(last_trading_day, figures)
};

/// The fields are those of `sheaf price`, with `model`, and `days` in place of `years`. Given a `price`, it first finds
/// the correlation or the volatility. Throws BadInput, with the field at fault.
Calculation calculate(const Constants& typed, const Rulebook& rules);

struct CalculableProduct {
  Code id;
  std::string name;
  OptionKind kind = OptionKind::spread;
  bool has_two_legs = false;

  SHEAF_FIELDS(id, name, kind, has_two_legs)
};

std::vector<CalculableProduct> calculable_products(const Rulebook& rules);

}  // namespace sheaf::wasm
