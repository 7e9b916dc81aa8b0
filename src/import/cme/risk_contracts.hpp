// The records of a risk file that describe products and single contracts.
#pragma once

#include <array>
#include <string>

#include "import/cme/risk_line.hpp"

namespace sheaf {

/// Record `0`.
struct RiskHeader {
  std::string clearing_house;
  Date business_day;
  bool at_settlement = true;
  std::string cycle;
  std::string made_at;  ///< `202506201407`
};
RiskHeader read_risk_header(const RiskLine& line);

/// How a product's prices or strikes are written.
struct RiskNotation {
  int decimals = 0;
  char alignment = ' ';  ///< `0` where the last digit stands for eighths of the one before it

  /// In the unit that the product's value factor turns into dollars.
  double read(std::int64_t written, const RiskLine& line) const;
};

/// Record `P`.
struct RiskProduct {
  RiskNotation prices;
  RiskNotation strikes;
  double value_factor = 0;
  double cabinet_value = 0;
};
RiskProduct read_risk_product(const RiskLine& line);

/// Record `B`: what the contracts of one month share.
struct RiskSeries {
  Month future_month;
  Month option_month;  ///< unset for a future
  bool has_day_code = false;
  double volatility = 0;
  Fixed volatility_scan;  ///< a fraction of the volatility; zero where it is given otherwise
  double price_scan = 0;
  double extreme_multiple = 0;
  double extreme_cover = 0;
  double years = 0;
  Fixed delta_scale;
};
RiskSeries read_risk_series(const RiskLine& line);

/// The columns that name a contract, the same in both halves of its array.
struct RiskContractName {
  std::string_view underlying;
  Right right = Right::none;
  Month future_month;
  Month option_month;
  bool has_day_code = false;
  std::int64_t strike = 0;  ///< as written. Only the second half has its sign.
};
RiskContractName read_risk_contract_name(const RiskLine& line);

/// Records `81` and `82`, or the wider `83` and `84`. The figures are as written.
struct RiskValues {
  std::array<std::int64_t, 16> losses{};
  bool wide = false;  ///< the losses then have the decimals that record `2` gives
  Fixed composite_delta;
  std::int64_t price = 0;
  bool at_cabinet = false;
};
void read_first_half(const RiskLine& line, RiskValues& values);
void read_second_half(const RiskLine& line, RiskValues& values);

/// Record `X`.
struct RiskCombination {
  std::string code;
  char method = ' ';        ///< `S` split, `D` delta split or `M` modified split
  std::int64_t offset = 0;  ///< written as a price, and taken from its prices and strikes
};
RiskCombination read_risk_combination(const RiskLine& line);

/// Record `Z`.
struct RiskCombinationLeg {
  std::string product;
  std::string type;
  Month month;
  Fixed contracts;  ///< negative where it is sold as the combination is bought
};
RiskCombinationLeg read_risk_combination_leg(const RiskLine& line);

}  // namespace sheaf
