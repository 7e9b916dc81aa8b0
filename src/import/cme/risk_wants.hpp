// Which of a risk file's products Sheaf knows, and which of their contracts are wanted.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>

#include "rulebook/rulebook.hpp"

namespace sheaf {

/// Another exchange may use one of our codes for something else.
bool is_grain_exchange(std::string_view exchange);

struct KnownRiskProduct {
  Code product;
  Money point_value;
  /// Its code says which week it is, so a day code adds nothing. Elsewhere one marks a contract of another day.
  bool named_by_week = false;
};

struct RiskWants {
  /// What a clearing code means as a future or as an option. Nothing for a product that Sheaf does not know.
  std::function<std::optional<KnownRiskProduct>(std::string_view code, bool is_option)> known;
  /// Every known future is kept beside these.
  std::set<Instrument> options;

  /// The same for a product as a record names it.
  std::optional<KnownRiskProduct> find(std::string_view exchange, std::string_view code, std::string_view type) const;
};

/// A product's exchange, code and type, as in `CBT C FUT`.
std::string risk_product_key(std::string_view exchange, std::string_view code, std::string_view type);

/// The clearing codes of the rules' futures and options. The rules must outlive the result.
RiskWants risk_wants(const Rulebook& rules);

}  // namespace sheaf
