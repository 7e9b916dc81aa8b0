// The part of the page that is about one account, or about all of them together.
#pragma once

#include <string>
#include <vector>

#include "output/page/month.hpp"
#include "output/page/overview.hpp"
#include "output/page/stress_shown.hpp"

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

struct AccountPage {
  AccountLine line;
  bool brief = false;  ///< it has only the largest positions and limits
  Listing<PositionShown> positions;
  std::vector<LegDelta> deltas;
  Listing<LimitUse> limits;
  std::vector<ProfitPoint> profits;
  std::vector<Payoff> payoffs;
  StressShown stress;
  Listing<CashShown> cash;  ///< these two have the latest first
  Listing<TradeShown> trades;

  SHEAF_FIELDS(line, brief, positions, deltas, limits, profits, payoffs, stress, cash, trades)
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
