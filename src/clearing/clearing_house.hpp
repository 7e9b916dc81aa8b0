#pragma once

#include <map>
#include <set>

#include "clearing/accounts.hpp"
#include "clearing/assumptions.hpp"
#include "clearing/instruction.hpp"
#include "clearing/listed_month.hpp"
#include "clearing/positions.hpp"
#include "clearing/prices.hpp"

namespace sheaf {

/// The assignments that an account has really received in one series.
struct NotedAssignment {
  Quantity quantity;
  std::vector<Origin> origins;

  SHEAF_FIELDS(quantity, origins)
};

/// Why an account's figures in one product are not whole: the first reason, and how many there are.
struct Gap {
  Problem first;
  std::int64_t count = 0;

  SHEAF_FIELDS(first, count)
};

/// Everything that the Clearing House keeps.
struct ClearingHouse {
  Accounts accounts;
  Positions positions;
  Prices prices;
  std::map<ProductMonth, ListedMonth> months;  ///< expired ones too
  std::map<Instrument, std::map<AccountId, StandingInstruction>> instructions;
  std::map<Instrument, std::map<AccountId, NotedAssignment>> assignments;
  std::set<Contract> missed_marks;  ///< futures that have been warned of once
  Assumptions assumptions;
  std::map<Instrument, std::map<AccountId, NotedAssignment>> early_assignments;  ///< for the next close
  std::map<std::string, std::map<Code, Gap>> gaps;  ///< by the account as it was written, which may be no account

  const ListedMonth* month(const ProductMonth& name) const {
    const auto found = months.find(name);
    return found == months.end() ? nullptr : &found->second;
  }

  SHEAF_FIELDS(accounts, positions, prices, months, instructions, assignments, missed_marks, assumptions,
               early_assignments, gaps)
};

/// A listed month's own terms, and else those that the rules would give it. Also for an option that is only counted.
Checked<MonthTerms> terms_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name);

/// The last moment for an instruction, inclusive (xx02.A). Nothing for a month that settles in cash.
std::optional<Time> exercise_deadline(const Rulebook& rules, const ListedMonth& month);

}  // namespace sheaf
