// A run's purchases and sales, matched first in, first out.
#pragma once

#include <vector>

#include "analytics/lots/fifo.hpp"
#include "results/history.hpp"

namespace sheaf {

struct Results;

/// One account's lots in one instrument. `Movement::trade` is a place in History::trades.
struct MatchedLots {
  AccountId account{};
  Instrument instrument;
  std::vector<Lot> lots;
};

/// How a lot was opened or closed.
struct LotEnd {
  Date date;
  LotCause cause = LotCause::trade;
  std::optional<Price> price;
  std::string id;  ///< of a trade

  SHEAF_FIELDS(date, cause, price, id)
};

struct LotLine {
  std::string account;
  Instrument instrument;
  Quantity quantity;  ///< negative for a lot that was opened by a sale
  LotEnd opened;
  std::optional<LotEnd> closed;
  Money cost;
  Money profit;  ///< realised, or of an open lot at its mark

  SHEAF_FIELDS(account, instrument, quantity, opened, closed, cost, profit)
};

/// Those closed in the results' period, and then those still open.
std::vector<LotLine> lot_lines(const Results& results, const MatchedLots& matched);

/// By account name and instrument, without MARKET. The results are of ReportSet::all.
std::vector<MatchedLots> match_lots(const Results& results);

/// Divides each day's profit anew between realised and open, and gives each position the cost of its open lots. No
/// total changes.
void restate_at_lot_cost(Results& results, const std::vector<MatchedLots>& matched);

}  // namespace sheaf
