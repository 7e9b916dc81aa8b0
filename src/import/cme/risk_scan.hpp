// One pass over a risk file. It checks the order of every array, and keeps only what the wanted contracts may need.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "import/cme/risk_contracts.hpp"

namespace sheaf {

/// Hands a file to `take`, piece by piece. It may be called again.
using PieceStream = std::function<void(const std::function<void(std::string_view)>& take)>;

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

struct ScannedArray {
  std::int64_t line = 0;
  std::string product;  ///< a risk_product_key
  std::string underlying;
  Month future_month;
  RiskValues values;
  double value = 0;  ///< of an option, in dollars
};

struct RiskScan {
  RiskHeader header;
  std::int64_t lines = 0;
  std::int64_t arrays = 0;
  std::map<Instrument, ScannedArray> contracts;
  std::map<std::pair<std::string, Month>, ScannedArray> combination_arrays;  ///< by code and month
  std::map<ProductMonth, RiskSeries> series;
  std::map<std::string, std::vector<KeptRiskLine>, std::less<>> commodity_lines;  ///< by combined commodity
  std::vector<KeptRiskLine> spread_lines;
  std::map<std::string, RiskCombination, std::less<>> combinations;
  std::map<std::pair<std::string, Month>, std::vector<KeptRiskLine>> leg_lines;  ///< by combination and month
};

/// Throws BadInput for a file that is cut, out of order or of another kind.
RiskScan scan_risk_file(const std::string& name, const PieceStream& stream, const RiskWants& wants);

}  // namespace sheaf
