// A month's strikes, with calls and puts side by side.
#pragma once

#include <vector>

#include "analytics/valuation/mark.hpp"
#include "clearing/clearing_house.hpp"

namespace sheaf {

struct ChainRow {
  Strike strike;
  bool at_the_money = false;
  Mark call;
  Mark put;
  Quantity call_open_interest;
  Quantity put_open_interest;

  SHEAF_FIELDS(strike, at_the_money, call, put, call_open_interest, put_open_interest)
};

struct Chain {
  ProductMonth month;
  Date date;
  Date last_trading_day;
  Contract leg1;
  Contract leg2;  ///< no future for an option on one, whose price is then the spread
  std::optional<Price> leg1_price;
  std::optional<Price> leg2_price;
  std::optional<Price> spread;
  std::optional<Date> priced_on;
  double rate = 0;
  std::vector<ChainRow> rows;  ///< ascending
  Unit unit;

  SHEAF_FIELDS(month, date, last_trading_day, leg1, leg2, leg1_price, leg2_price, spread, priced_on, rate, rows, unit)
};

/// The months of an option with no strike ladder that are held or have settled, and have not ended before `date`. With
/// none, those of the next two years whose futures have a price. By last trading day.
std::vector<MonthTerms> months_to_show(const Rulebook& rules, const ClearingHouse& house, const Product& product,
                                       Date date);

/// The strikes are those listed, settled or held; and with none listed or settled, some each side of the money too.
/// From Results: `chain_of(state.rules, state.house, *state.house.month(name), valuation.date)`.
Chain chain_of(const Rulebook& rules, const ClearingHouse& house, const ListedMonth& month, Date date);

}  // namespace sheaf
