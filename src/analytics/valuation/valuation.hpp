// What a book is worth: marks, profit and loss, deltas, stress, and the months about to expire.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "analytics/valuation/early_exercise.hpp"
#include "analytics/valuation/mark.hpp"
#include "analytics/valuation/preview.hpp"
#include "base/find_account.hpp"

namespace sheaf {

/// Since the book began, at the end of one day. Fees are negative.
struct DayProfit {
  Date date;
  Money realised;
  Money open;
  Money fees;
  Money total;         ///< the sum of those three
  Money change;        ///< in the total, since the day before
  Money option_value;  ///< the open options at their marks; negative for shorts

  SHEAF_FIELDS(date, realised, open, fees, total, change, option_value)
};

/// An option or a future that is open on the last day.
struct PositionValue {
  Instrument instrument;
  Quantity quantity;
  MarkSource source = MarkSource::none;
  std::optional<double> price;  ///< the mark, in the quoted unit
  Money cost;                   ///< at average cost, or that of the open lots; negative for a short
  Money value;
  Money open;         ///< value less cost
  double delta1 = 0;  ///< in full-sized contracts of leg 1, or of the future itself
  double delta2 = 0;
  std::optional<Price> entry;   ///< the cost, as a price; these two are not given for accounts together
  std::optional<Date> entered;  ///< the day that it was opened

  SHEAF_FIELDS(instrument, quantity, source, price, cost, value, open, delta1, delta2, entry, entered)
};

/// In full-sized contracts.
struct LegDelta {
  Contract contract;
  double options = 0;
  double futures = 0;
  double contracts = 0;      ///< their sum
  std::int64_t bushels = 0;  ///< or tons or pounds, as `measure` says
  Measure measure = Measure::bushel;

  SHEAF_FIELDS(contract, options, futures, contracts, bushels, measure)
};

enum class StressKind : std::uint8_t { prices, volatility, correlation, calendar };
constexpr auto names_of(StressKind) { return std::array{"prices", "volatility", "correlation", "calendar"}; }

/// A shock, all at once. Those of kind `prices` make a square grid for each pair of legs, row by row of `move1`,
/// or one row with no `leg2` for a future that is no leg of a spread.
struct Scenario {
  StressKind kind = StressKind::prices;
  Code leg1;  ///< every month of this future moves by `move1`, in whichever product it is a leg
  Code leg2;
  Price move1;
  Price move2;
  int volatility_percent = 0;    ///< 25 makes every volatility a quarter larger
  double correlation = 0;        ///< added to every correlation
  std::optional<Month> through;  ///< of kind `calendar`: the last month of `leg1` that moves

  SHEAF_FIELDS(kind, leg1, leg2, move1, move2, volatility_percent, correlation, through)
};

struct StressResult {
  Money change;
  /// Positions for which there is no model of what the scenario moves. They count at their intrinsic value.
  std::int64_t unmodelled = 0;

  SHEAF_FIELDS(change, unmodelled)
};

struct PayoffPoint {
  Price spread;
  Money value;
  Money profit;  ///< value less cost

  SHEAF_FIELDS(spread, value, profit)
};

/// What the options of one month would be worth at expiry: straight between the points, and beyond the ends.
struct Payoff {
  ProductMonth month;
  Date last_trading_day;
  std::optional<Price> spread;      ///< now
  std::vector<PayoffPoint> points;  ///< ascending: each strike held, and one beyond each end
  std::vector<double> break_evens;  ///< spreads, in the quoted unit

  SHEAF_FIELDS(month, last_trading_day, spread, points, break_evens)
};

struct AccountValuation {
  std::string account;
  std::vector<DayProfit> days;           ///< from its first trade, but for days on which it held and did nothing
  std::vector<PositionValue> positions;  ///< these and the rest are of the last day
  std::vector<LegDelta> deltas;
  std::vector<StressResult> stress;  ///< one for each of Valuation::scenarios; none if it holds nothing
  std::vector<Payoff> payoffs;

  /// Null unless it is open.
  const PositionValue* position(const Instrument& instrument) const;

  SHEAF_FIELDS(account, days, positions, deltas, stress, payoffs)
};

struct Valuation {
  Date date;                 ///< the last day valued
  bool provisional = false;  ///< that day has not closed
  std::deque<Mark> marks;    ///< of each open series on each day, by date and series
  std::vector<Scenario> scenarios;
  std::vector<AccountValuation> accounts;      ///< by name: those that have traded, without MARKET
  AccountValuation total;                      ///< of those accounts together, with no name
  std::vector<MonthPreview> previews;          ///< by last trading day
  std::vector<EarlyExercise> early_exercises;  ///< by account and series

  /// Null for an account that has never traded.
  const AccountValuation* find(std::string_view account) const { return find_account(accounts, account); }

  SHEAF_FIELDS(date, provisional, marks, scenarios, accounts, total, previews, early_exercises)
};

}  // namespace sheaf
