// The book against a broker's statement.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/broker_statement.hpp"
#include "results/reconcile/margin_comparison.hpp"
#include "results/results.hpp"

namespace sheaf {

enum class Cause : std::uint8_t {
  unknown,
  missing_trade,
  repeated_trade,
  wrong_side,
  wrong_series,
  wrong_account,
  reversed_spread,
  assignment,
  exercise,
  expiry,
  fee,
  price,
  deposit,
  timing,
  settlement,
  matching,
  other_markets,
  incomplete,
};
constexpr auto names_of(Cause) {
  return std::array{"unknown",       "missing-trade",   "repeated-trade", "wrong-side", "wrong-series",
                    "wrong-account", "reversed-spread", "assignment",     "exercise",   "expiry",
                    "fee",           "price",           "deposit",        "timing",     "settlement",
                    "matching",      "other-markets",   "incomplete"};
}

/// One cause of a difference in money, and its part of that difference.
struct Finding {
  Cause cause = Cause::unknown;
  std::optional<Instrument> instrument;
  Money amount;
  std::optional<Quote> price;  ///< the settlement or the trade's price that would fit
  std::string explanation;

  SHEAF_FIELDS(cause, instrument, amount, price, explanation)
};

/// Other causes that make up the same difference to the cent.
struct OtherExplanation {
  bool as_likely = false;  ///< the statement gives no good reason to prefer the first
  std::vector<Finding> causes;

  SHEAF_FIELDS(as_likely, causes)
};

/// Of a position, in contracts, or of money.
template <class Amount>
struct Difference {
  Date date;
  std::string account;
  std::optional<Instrument> instrument;  ///< nothing for cash
  Amount book;
  Amount statement;
  Amount difference;             ///< the statement less the book
  Cause cause = Cause::unknown;  ///< the likeliest, and no more than that
  std::string explanation;
  std::optional<MoneyFigure> figure;      ///< nothing for a position
  std::vector<Finding> causes;            ///< of money, whose amounts add up to the difference; `cause` is the first
  std::vector<OtherExplanation> or_else;  ///< the likeliest first

  SHEAF_FIELDS(date, account, instrument, book, statement, difference, cause, explanation, figure, causes, or_else)
};
using PositionDifference = Difference<Quantity>;
using CashDifference = Difference<Money>;

struct Reconciliation {
  bool agrees = true;
  std::int64_t positions_compared = 0;
  std::int64_t balances_compared = 0;
  std::vector<PositionDifference> positions;  ///< by date, account and instrument
  std::vector<CashDifference> cash;
  std::vector<std::string> accounts_not_stated;  ///< the book's, which the statement does not name
  std::vector<std::string> balances_not_stated;  ///< accounts that it names without a balance
  std::vector<BookFile> files;                   ///< the book's and then the statement's
  std::vector<Problem> warnings;
  std::vector<MarginComparison> margin;

  SHEAF_FIELDS(agrees, positions_compared, balances_compared, positions, cash, accounts_not_stated, balances_not_stated,
               files, warnings, margin)
};

/// Compares each account on each day that the statement has it. Throws BadInput unless the results have closed
/// its last day.
Reconciliation reconcile(const Results& results, const BrokerStatement& statement);

}  // namespace sheaf
