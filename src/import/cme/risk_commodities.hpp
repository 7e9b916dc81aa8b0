// The records of a risk file that give a combined commodity its terms, and the spreads between commodities.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "import/cme/risk_line.hpp"

namespace sheaf {

/// One of the products that record `2` puts in a combined commodity.
struct RiskMember {
  std::string exchange;
  std::string product;
  std::string type;
  int loss_decimals = 0;  ///< in records 83 and 84
};
std::vector<RiskMember> read_risk_members(const RiskLine& line);

struct RiskCommodity {
  CombinedCommodity terms;
  int exponent = 0;  ///< its arrays are in dollars over ten to this
  char combination_method = ' ';
  std::map<std::int64_t, Tier> credit_tiers;
};

/// From all the records `2`, `3`, `C`, `E`, `4` and `S` of one commodity. What Sheaf cannot follow goes to `warnings`.
RiskCommodity read_risk_commodity(std::span<const RiskLine> lines, std::vector<Problem>& warnings);

/// Null for a commodity that is not wanted.
using FindRiskCommodity = std::function<const RiskCommodity*(std::string_view code)>;

/// From the file's records `6`: the spreads that the wanted commodities can form, in their order of priority.
std::vector<CommoditySpread> read_risk_spreads(std::span<const RiskLine> lines, const FindRiskCommodity& find,
                                               std::vector<Problem>& warnings);

}  // namespace sheaf
