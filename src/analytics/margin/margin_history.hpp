// Every account's margin at the end of every day.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "analytics/margin/requirement.hpp"
#include "base/problem.hpp"
#include "clearing/accounts.hpp"

namespace sheaf {

/// One account against its requirement, as the foot of a broker's statement has it.
struct MarginStanding {
  Date date;
  /// Empty where there is no figure. Only `cash` is then known.
  std::optional<MarginSource> source;
  Money cash;  ///< with the futures marked to that day's prices
  Money option_value;
  Money equity;  ///< the sum of those two
  Money maintenance;
  Money initial;
  Money excess;  ///< over the initial requirement; negative for a shortfall
  Money call;    ///< once equity is under maintenance, what would bring it back to initial

  SHEAF_FIELDS(date, source, cash, option_value, equity, maintenance, initial, excess, call)
};

/// A row of margin.csv. It is kept small, since a large book has millions.
struct MarginRow {
  MarginAmounts amounts;
  Date date;
  AccountId account{};
  std::uint32_t commodity = 0;  ///< in MarginHistory::commodities
  MarginSource source = MarginSource::span_file;
  Caveats caveats;
};

struct AccountMarginHistory {
  /// Each day on which it held something, the day after, and the last day.
  std::vector<MarginStanding> days;
  std::vector<std::string> notes;  ///< on the last day's figure
  /// It has had a deposit or an opening balance. If not, the book knows only a part of its cash.
  bool has_funds = false;
};

struct MarginHistory {
  Date date;                   ///< the last day
  std::deque<MarginRow> rows;  ///< by date, account's name and commodity
  std::vector<std::string> commodities;
  std::vector<AccountMarginHistory> accounts;  ///< by AccountId; none in ReportSet::clearing
  std::vector<Problem> warnings;

  /// Null for the house's own accounts.
  const AccountMarginHistory* find(AccountId account) const {
    return index_of(account) < accounts.size() && !accounts[index_of(account)].days.empty()
               ? &accounts[index_of(account)]
               : nullptr;
  }
};

}  // namespace sheaf
