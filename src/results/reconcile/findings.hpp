// Puts the slips that were found into a difference's own words.
#pragma once

#include <set>
#include <span>

#include "results/reconcile/account_history.hpp"
#include "results/reconcile/suspect.hpp"

namespace sheaf {

/// What may account for money that no slip does.
struct LooseEnds {
  std::span<const PositionDifference> positions;
  const std::set<std::string>& other_markets;
  std::string_view incomplete;  ///< why the book's account is, if it is
  bool statement_adds_up;
  const AccountHistory& history;
};

/// Gives a difference each slip that moves its figure, says what is left over, and adds what else would fit.
void give_findings(CashDifference& difference, const std::vector<Suspect>& slips, const std::vector<RivalSlips>& rivals,
                   const LooseEnds& loose);

/// The money may show that a position differs for another reason than its size suggested. The first slips are those
/// of the positions.
void correct_positions(std::span<PositionDifference> positions, const std::vector<Suspect>& slips);

/// The markets whose trades the files' notes say were passed over. A ledger keeps no more of them than that.
std::set<std::string> other_markets_in(const std::vector<BookFile>& files);

/// So much of the realised cash is open trade equity on the statement.
Suspect matching_slip(Money open);

}  // namespace sheaf
