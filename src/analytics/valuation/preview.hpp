// What an expiry would do, at today's spread and a few cents each side of it. For an option on one future, the
// spread is that future's price, and there is no leg 2.
#pragma once

#include <string>
#include <vector>

#include "clearing/expiry.hpp"

namespace sheaf {

enum class SpreadBasis : std::uint8_t {
  final_settlement,  ///< of the last trading day: the spread that decides
  settlement,
  spread_trade,  ///< the last in the spread itself, later than any settlement
  none,          ///< a leg has no price, so there are no cases
};
constexpr auto names_of(SpreadBasis) { return std::array{"final-settlement", "settlement", "spread-trade", "none"}; }

/// What would become of some of one account's contracts in a series.
struct PreviewLine {
  Right right = Right::call;
  Strike strike;
  Outcome outcome = Outcome::expired;
  bool by_lot = false;  ///< only some shorts are assigned, so this is one draw of many (xx02.B)
  Quantity quantity;    ///< positive for a long, negative for a short
  Quantity futures;     ///< of leg 1; leg 2's are the opposite
  Money cash;           ///< the cash settlement, or the futures' first variation

  SHEAF_FIELDS(right, strike, outcome, by_lot, quantity, futures, cash)
};

/// One account at one spread. The counts are positive.
struct PreviewCase {
  Price spread;
  Quantity exercised;
  Quantity assigned;
  Quantity futures;  ///< of leg 1, net; leg 2's are the opposite
  Money cash;
  std::vector<PreviewLine> lines;
  std::optional<Money> initial_margin;  ///< of the whole account, once those futures have replaced the options

  SHEAF_FIELDS(spread, exercised, assigned, futures, cash, lines, initial_margin)
};

struct AccountPreview {
  std::string account;
  std::vector<PreviewCase> cases;       ///< one for each of MonthPreview::shifts
  std::optional<Money> initial_margin;  ///< now; nothing where there is no figure
  std::string margin_source;

  SHEAF_FIELDS(account, cases, initial_margin, margin_source)
};

struct MonthPreview {
  ProductMonth month;
  Contract leg1;
  Contract leg2;
  SettlementMethod settlement = SettlementMethod::cash;
  Date last_trading_day;
  std::optional<Time> deadline;  ///< for instructions; none where the month settles in cash
  SpreadBasis basis = SpreadBasis::none;
  std::optional<Price> spread;
  std::optional<Date> spread_of;
  Price margin;                          ///< a strike this near the spread is too close to call
  std::vector<Strike> too_close;         ///< of those held
  std::vector<Price> shifts;             ///< ascending, with zero in the middle
  std::vector<AccountPreview> accounts;  ///< by name, without MARKET
  Unit unit;

  SHEAF_FIELDS(month, leg1, leg2, settlement, last_trading_day, deadline, basis, spread, spread_of, margin, too_close,
               shifts, accounts, unit)
};

/// Each held month within five business days of its end and, on a day still open, those that end first.
std::vector<MonthPreview> preview_expiries(const Rulebook& rules, const ClearingHouse& house, Date date, bool intraday,
                                           std::uint64_t seed);

}  // namespace sheaf
