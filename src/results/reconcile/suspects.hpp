// The slips that could explain a difference in money.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "results/reconcile/likeliest.hpp"
#include "results/reconcile/open_positions.hpp"
#include "results/reconcile/suspect.hpp"

namespace sheaf {

/// What the day's other accounts tell of the book's settlements.
struct PriceEvidence {
  std::map<Instrument, Quote> stated;
  std::set<Instrument> held_in_agreement;                       ///< by an account whose figures agree
  std::map<std::pair<Instrument, Price>, int> accounts_fitted;  ///< whose whole difference that price would explain
};

/// The price at which a position would be worth `change` more; nothing if that is off the tick or absurd.
std::optional<Price> price_that_fits(const BookPosition& held, Money change);

/// Cash that the book has and the statement lacks or has twice, and a balance that was never carried in.
void suspect_cash_lines(const OpenPositions& book, const StatedAccount& stated, std::vector<Suspect>& suspects);

void suspect_trade_prices(const OpenPositions& book, Matching matching, const std::set<StatedPrice>& listed,
                          std::vector<Suspect>& suspects);

/// For a position that the statement holds in `quantity`, and gives no price for. `gap` is what is to be explained.
void suspect_settlements(const Instrument& instrument, const BookPosition& held, Quantity quantity, Date date,
                         Money gap, const PriceEvidence& evidence, double share, std::vector<Suspect>& suspects);

/// The statement has marked `quantity` at `price`. `is_stated` where it says so itself.
Suspect settlement_at(const Instrument& instrument, const BookPosition& held, Quantity quantity, Date date, Price price,
                      bool is_stated);

/// The ways in which one difference in a position may have come about. One of them must have.
std::vector<Suspect> suspects_for(const PositionDifference& difference, OpenPositions& book, Matching matching,
                                  const std::set<StatedPrice>& listed);

/// The prices at which the statement lists an instrument on the side of `quantity`, and the book does not.
std::vector<Price> prices_not_in_book(const std::set<StatedPrice>& listed, const Instrument& instrument,
                                      Quantity quantity, const AccountHistory& history);

/// What the statement's totals of fees and of transfers exceed the book's by, for each period that they may be of.
void compare_movements(const OpenPositions& book, const StatedAccount& stated, CashClues& clues);

}  // namespace sheaf
