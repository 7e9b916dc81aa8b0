// A risk table made by hand, and the margin of positions in it.
#pragma once

#include <gmock/gmock.h>

#include <cmath>

#include "analytics/margin/calculator.hpp"
#include "support/values.hpp"

namespace sheaf::test {

inline Fixed fixed(double figure) { return Fixed(std::llround(figure * kMillion)); }
inline Tier months(std::string_view first, std::string_view last) { return {month(first), month(last)}; }
inline Tier months(std::string_view only) { return months(only, only); }

inline CalendarSpread calendar(Tier a, Tier b, double charge) {
  return {fixed(charge), {{a, kFixedOne, true}, {b, kFixedOne, false}}};
}

inline CommoditySpread credit(std::string a, double ratio_a, std::string b, double ratio_b, double rate) {
  return {.legs = {{std::move(a), {}, fixed(ratio_a), true, true, fixed(rate)},
                   {std::move(b), {}, fixed(ratio_b), false, true, fixed(rate)}}};
}

struct MadeTable {
  RiskTable table;
  MarginCalculator calculator{table};
  MarginWorking working;

  std::uint32_t commodity(const std::string& code) {
    const auto known = table.find(code);
    return known ? *known : table.add(CombinedCommodity{code});
  }

  const ContractRisk* future(const std::string& code, double range, std::string_view delivery = "2020-07") {
    return &table.add(ContractRisk{.losses = future_array(range),
                                   .delta = 1,
                                   .commodity = commodity(code),
                                   .month = month(delivery),
                                   .price_scan = range});
  }

  const ContractRisk* option(const std::string& code, Right right, const RiskArray& losses, double delta, double value,
                             double range = 0) {
    return &table.add(ContractRisk{.losses = losses,
                                   .delta = delta,
                                   .value = value,
                                   .commodity = commodity(code),
                                   .month = month("2020-07"),
                                   .right = right,
                                   .price_scan = range});
  }

  MarginFigures figures(const std::vector<RiskPosition>& positions, AccountClass account = AccountClass::speculator) {
    return calculator.calculate(positions, account, &working);
  }
  Money maintenance(const std::vector<RiskPosition>& positions) { return figures(positions).maintenance; }
};

}  // namespace sheaf::test
