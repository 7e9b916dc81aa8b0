// Finds the likeliest few slips that together make up a gap, to the cent.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "results/reconcile/suspect.hpp"

namespace sheaf {

/// What is to be explained. Only the parts that the statement gives are known.
struct MoneyGap {
  std::optional<Money> total;  ///< realised and open together
  std::optional<Money> realised;
  std::optional<Money> open;
  std::optional<Money> options;
  bool total_has_options = false;  ///< the statement gives its net liquidating value and not its equity

  MoneyGap less(const Effect& effect) const;
  /// That no slip which Sheaf knows made it, and it came to just these amounts.
  double chance_of_no_cause() const;
};

/// What tells how large a fee or a transfer could be.
struct CashClues {
  Quantity lots;  ///< all that the account has traded
  Money charged;  ///< positive
  // In cents, what the statement's own totals would make of each.
  std::set<std::int64_t> fee_gaps;
  std::set<std::int64_t> transfer_gaps;
};

struct Lineup {
  std::vector<std::vector<Suspect>> required;  ///< one from each list
  std::vector<Suspect> possible;
  CashClues cash;
};

struct Explanation {
  std::vector<Suspect> slips;      ///< first those that were required, in their order
  double chance = 0;               ///< zero, with no slips, if no cause is likelier than none at all
  std::vector<RivalSlips> rivals;  ///< the few that are not much less likely, best first

  explicit operator bool() const { return chance > 0; }
};

/// Takes up to two of the possible slips, and a fee and a round sum of any size.
Explanation likeliest(const MoneyGap& gap, const Lineup& lineup);

}  // namespace sheaf
