// One account's money on one day, in the book and on the statement.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "results/reconcile/likeliest.hpp"
#include "results/reconcile/suspects.hpp"

namespace sheaf {

/// What is known beside the account's own figures.
struct Circumstances {
  const PriceEvidence& prices;
  std::span<PositionDifference> positions;  ///< its own, whose causes the money may correct
  const std::set<StatedPrice>& trade_prices;
  std::set<std::string> other_markets;
  std::string_view incomplete;    ///< why the book's account is, if it is
  std::vector<Suspect>& lasting;  ///< the slips of its last statement, which this one's then replace
};

class AccountDay {
 public:
  /// All of these must outlive this.
  AccountDay(Date date, const std::string& name, const StatedAccount& stated, const AccountHistory& history,
             const std::map<Instrument, Quote>& stated_prices);

  /// Adds what this account shows about the settlements of the futures that it holds.
  void testify(PriceEvidence& evidence) const;
  /// Each figure that differs, with its causes.
  std::vector<CashDifference> differences(const Circumstances& known);
  /// Held options whose value the book could not check, having no settlement for them.
  std::vector<Instrument> unsettled_options() const;

 private:
  struct Verdict {
    Matching matching = Matching::oldest_first;
    std::vector<Suspect> slips;
    std::vector<RivalSlips> rivals;
    double chance = 0;
    bool covers_positions = false;  ///< its first slips are those of the positions that differ
  };

  Money in_the_book(MoneyFigure figure, Matching matching) const;
  std::vector<Matching> matchings() const;
  MoneyGap gap_of(const std::map<MoneyFigure, Money>& figures, Matching matching) const;
  std::vector<Suspect> stated_slips(const Circumstances& known);
  Lineup lineup_for(const MoneyGap& gap, const Circumstances& known, Matching matching);
  Verdict judge(const std::map<MoneyFigure, Money>& figures, const Circumstances& known, Matching matching);
  static void judge_parts(const MoneyGap& gap, const Lineup& lineup, Verdict& verdict);
  Verdict best_verdict(const std::map<MoneyFigure, Money>& figures, const Circumstances& known);

  Date date_;  ///< the last business day, where the statement is of a weekend
  Date stated_date_;
  const std::string& name_;
  const StatedAccount& stated_;
  OpenPositions book_;
};

}  // namespace sheaf
