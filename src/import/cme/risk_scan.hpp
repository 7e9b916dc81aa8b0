// One pass over a risk file. It checks the order of every array, and keeps only what the wanted contracts may need.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "import/cme/risk_contracts.hpp"
#include "import/cme/risk_wants.hpp"

namespace sheaf {

/// Hands a file to `take`, piece by piece. It may be called again.
using PieceStream = std::function<void(const std::function<void(std::string_view)>& take)>;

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
