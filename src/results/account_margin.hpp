// The last day's margin: in brief for all accounts, and line by line for one.
#pragma once

#include <string>
#include <vector>

#include "analytics/margin/margin_day.hpp"
#include "results/results.hpp"

namespace sheaf {

struct MarginLine {
  std::string account;
  AccountClass account_class = AccountClass::speculator;
  bool has_funds = false;  ///< it has had a deposit or an opening balance; if not, a call means little
  MarginStanding standing;
  std::vector<std::string> notes;

  bool has_call() const { return has_funds && standing.call.is_positive(); }
  SHEAF_FIELDS(account, account_class, has_funds, standing, notes)
};

/// The results must be of ReportSet::all, and the account not the house's.
MarginLine margin_line(const Results& results, AccountId account);
/// Of the accounts that need margin, have a call or have no figure, by name. None in ReportSet::clearing.
std::vector<MarginLine> margin_lines(const Results& results);

/// For previews that were made apart from those of the results.
void add_margin_after_expiry(const Results& results, std::vector<MonthPreview>& previews);

/// All three are of initial margin.
struct PositionMargin {
  Instrument instrument;
  Quantity quantity;
  Money alone;      ///< what it would need if nothing else were held
  Money share;      ///< the account's requirement, divided among its positions in proportion to that
  Money if_closed;  ///< how the requirement would change without it; positive for a hedge

  SHEAF_FIELDS(instrument, quantity, alone, share, if_closed)
};

struct AccountMargin {
  MarginLine line;
  std::vector<CommodityMargin> commodities;
  MarginWorking working;
  std::vector<PositionMargin> positions;  ///< the largest share first
  Money alone;                            ///< the sum of theirs
  Money saved;                            ///< that, less the initial requirement

  SHEAF_FIELDS(line, commodities, working, positions, alone, saved)
};

/// Explains one account after another, from arrays that it finds once.
class MarginExplainer {
 public:
  /// The results must be of ReportSet::all, and outlive this.
  explicit MarginExplainer(const Results& results);

  AccountMargin explain(AccountId account);

 private:
  void add_positions(const std::vector<MarginPosition>& held, AccountMargin& explained);

  const Results& results_;
  MarginDay day_;
};

}  // namespace sheaf
