// The part of the page that is about one account, or about all of them together.
#pragma once

#include <string>
#include <vector>

#include "output/page/month.hpp"
#include "output/page/overview.hpp"

namespace sheaf::page {

struct CashShown {
  Date date;
  std::string account;
  CashKind kind = CashKind::premium;
  Instrument instrument;
  Money amount;

  SHEAF_FIELDS(date, account, kind, instrument, amount)
};

struct PositionShown {
  PositionValue value;
  std::optional<Quote> mark;  ///< as in the chain
  std::optional<Price> tick;

  SHEAF_FIELDS(value, mark, tick)
};

struct ProfitPoint {
  Date date;
  Money total;
  Money change;

  SHEAF_FIELDS(date, total, change)
};

/// The change in worth as two legs move: a row for each move of leg 1, and a column for each of leg 2.
struct StressMap {
  std::string leg1;
  std::string leg2;
  std::vector<Price> moves;
  std::vector<Money> changes;

  SHEAF_FIELDS(leg1, leg2, moves, changes)
};

struct Shock {
  StressKind kind = StressKind::volatility;
  std::string move;  ///< `+25%` of each volatility, or `-0.1` on each correlation
  Money change;

  SHEAF_FIELDS(kind, move, change)
};

struct AccountPage {
  AccountLine line;
  bool brief = false;  ///< it has only the largest positions and limits
  Listing<PositionShown> positions;
  std::vector<LegDelta> deltas;
  Listing<LimitUse> limits;
  std::vector<ProfitPoint> profits;
  std::vector<Payoff> payoffs;
  std::vector<StressMap> stress;
  std::vector<Shock> shocks;
  std::int64_t unmodelled = 0;  ///< the most positions that any scenario had to count at their intrinsic value
  Listing<CashShown> cash;      ///< these two have the latest first
  Listing<TradeShown> trades;

  SHEAF_FIELDS(line, brief, positions, deltas, limits, profits, payoffs, stress, shocks, unmodelled, cash, trades)
};

/// Finds every account's latest rows in one pass, since a large book has millions.
class AccountPages {
 public:
  explicit AccountPages(const View& view);

  AccountPage of(AccountId account, bool brief) const;
  /// For a reader who sees all.
  AccountPage of_all() const;

 private:
  struct Rows {
    Listing<const CashLine*> cash;
    Listing<const TradeLine*> trades;
    std::vector<const LimitRow*> limits;
  };

  AccountPage page(AccountLine line, const AccountValuation* valued, const Rows& rows, bool brief) const;

  const View& view_;
  Rows all_;
  std::vector<Rows> by_account_;
};

}  // namespace sheaf::page
